using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>The figures of a status table that a scenario can state.</summary>
internal enum PeriodMeasure
{
    TotalFertilityRate,
    LifeExpectancy,
}

/// <summary>A figure that the status table of a year is to give.</summary>
internal sealed record StatedFigure(PeriodMeasure Measure, int Year, double Value, SourceRow Source);

/// <summary>Changes to the rates, as factors or as the figures that they must lead to.</summary>
internal sealed record Scenario(string Name, IReadOnlyList<RateChange> Changes, IReadOnlyList<StatedFigure> Figures);

/// <summary>The factor that takes a year's measure from what it would have been to what a scenario states.</summary>
internal sealed record SolvedFactor(
    string Scenario,
    int Year,
    PeriodMeasure Measure,
    double Stated,
    double Otherwise,
    double Factor
)
{
    public RateKind Kind => Measure == PeriodMeasure.LifeExpectancy ? RateKind.Mortality : RateKind.Fertility;

    /// <summary>The factors of successive years, as a path for each kind of rate.</summary>
    public static IEnumerable<RateChange> AsChanges(IEnumerable<SolvedFactor> solved) =>
        solved
            .GroupBy(factor => factor.Kind, factor => (factor.Year, factor.Factor))
            .Select(path => new RateChange(path.Key, [.. path]));
}
