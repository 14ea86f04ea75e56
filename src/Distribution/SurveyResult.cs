using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>What one roster gave: its tables, ready to release, and what a report must say about them.</summary>
internal sealed record SurveyResult(
    int? Year,
    string File,
    RecodeSummary Recode,
    DistributionOptions Options,
    ReleasePolicy Policy
)
{
    public required IReadOnlyList<ReleaseTable> Families { get; init; }

    public required IReadOnlyList<ReleaseTable> EconomicFamilies { get; init; }

    public required IReadOnlyList<ReleaseTable> Households { get; init; }

    /// <summary>The tables of each kind of unit, under the name that files give it.</summary>
    public IReadOnlyList<(string Name, IReadOnlyList<ReleaseTable> Tables)> Units =>
        [("families", Families), ("economic_families", EconomicFamilies), ("households", Households)];

    /// <summary>Why nothing may be released, if so. Every cell is then hidden.</summary>
    public Phrase? Withheld { get; private init; }

    public required double WeightShareInReview { get; init; }

    public required int Replicates { get; init; }

    public ReplicateDesign ReplicateDesign { get; init; } = ReplicateDesign.Unstated;

    public bool HasModelledMargins { get; init; }

    public required int Strata { get; init; }

    public required int Clusters { get; init; }

    public required int SingleClusterStrata { get; init; }

    public required bool IsCalibrated { get; init; }

    /// <summary>The regions of a study that have no row, and no part in the total.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>
    /// The units whose tables are shares of an independent total. The others' are the survey's own weighted counts.
    /// </summary>
    public required IReadOnlyCollection<string> WithTotals { get; init; }

    /// <summary>The tables, still to be protected, so that a caller may do other work meanwhile.</summary>
    public static UnprotectedSurvey Unprotected(
        int? year,
        SurveySample sample,
        RecodeSummary recode,
        IReadOnlyDictionary<CountedUnit, IReadOnlyDictionary<string, double>> totals,
        Func<string, string> regionOf,
        ReleasePolicy policy,
        Raking? raking
    )
    {
        var families = totals[CountedUnit.Families];
        var undecided = sample.Count.Undecided.MostlyUndecided(regionOf);
        SurveyDoubts.OfScale(sample, families, regionOf);
        SurveyDoubts.OfReplicateScale(sample);
        SurveyDoubts.OfUnknownCouples(sample);
        SurveyDoubts.OfMinimumSizes(sample, families.Keys, policy);
        SurveyResult result = new(year, sample.File, recode, sample.Options, policy)
        {
            Families = Released(FamilyDistribution.Families(sample, families, regionOf, raking)),
            EconomicFamilies = Others(sample.EconomicFamilies, CountedUnit.EconomicFamilies),
            Households = Others(sample.Households, CountedUnit.Households),
            WithTotals = [.. totals.Keys.Select(unit => unit.Code())],
            WeightShareInReview = sample.WeightShareInReview,
            Replicates = sample.Families.Replicates,
            ReplicateDesign = sample.ReplicateDesign,
            HasModelledMargins = raking is { IsModelled: true },
            Strata = sample.Design.Strata.Count,
            Clusters = sample.Design.Clusters,
            SingleClusterStrata = sample.Design.Strata.Count(stratum => stratum.Clusters == 1),
            IsCalibrated = raking is not null,
        };
        return new(result, sample, regionOf);

        List<ReleaseTable> Others(UnitSample? units, CountedUnit unit)
        {
            if (units is null)
                return [];
            var ownTotals = totals.GetValueOrDefault(unit);
            return Released(FamilyDistribution.Others(units, sample, [.. families.Keys], regionOf, ownTotals));
        }

        List<ReleaseTable> Released(List<SurveyTable> tables) =>
            tables.ConvertAll(table => new ReleaseTable(table, policy, undecided));
    }

    /// <summary>A run's surveys are released together or not at all.</summary>
    public static List<SurveyResult> ReleasedTogether(List<SurveyResult> surveys) =>
        surveys.Find(survey => survey.Withheld is not null) is { Withheld: { } reason }
            ? surveys.ConvertAll(survey => survey.Withhold(reason))
            : surveys;

    public SurveyResult Withhold(Phrase reason)
    {
        foreach (var table in Units.SelectMany(unit => unit.Tables))
            table.HideAll();
        return this with { Withheld = reason };
    }
}
