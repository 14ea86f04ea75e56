using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>What a scenario's changes do to the rates and the immigrants of one year.</summary>
internal sealed class ScenarioFactors(int year, IReadOnlyList<RateChange> changes)
{
    private readonly List<(RateChange Change, double Factor)> inForce =
    [
        .. changes.Select(change => (change, Factor: change.FactorIn(year))).Where(path => path.Factor != 1),
    ];

    public YearlyRate Changed(RateKind kind, Rate row, int parity)
    {
        var rate = row.Value * Factor(kind, row.Age, row.Status, row.To, parity);
        if (!YearlyRate.Allows(rate))
            throw Overflow(row.Source, "rate");
        return new(rate);
    }

    public WomenCount Changed(WomenCount immigrants)
    {
        var factor = Factor(RateKind.Immigration, immigrants.Age, immigrants.Status, to: null, immigrants.Parity);
        var women = immigrants.Women * factor;
        if (!Count.Allows(women))
            throw Overflow(immigrants.Source, "women");
        return immigrants with { Women = women };
    }

    private static InvalidInputException Overflow(SourceRow source, string column) =>
        new(
            new Fault(
                source.OrTable("scenarios.csv"),
                column,
                Messages.Projection.FactorsOverflow,
                Messages.Projection.SmallerFactors
            )
        );

    private double Factor(RateKind kind, int age, string status, string? to, int parity)
    {
        var product = 1.0;
        foreach (var (change, factor) in inForce)
        {
            if (change.Covers(kind, age, status, to, parity))
                product *= factor;
        }

        return product;
    }
}
