using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>What one roster gave: its tables, ready to release, and what a report must say about them.</summary>
internal sealed record SurveyResult(int? Year, string File, RecodeSummary Recode, DistributionOptions Options, ReleasePolicy Policy)
{
    public required IReadOnlyList<ReleaseTable> Families { get; init; }

    public required IReadOnlyList<ReleaseTable> EconomicFamilies { get; init; }

    public required IReadOnlyList<ReleaseTable> Households { get; init; }

    /// <summary>The tables of each kind of unit, under the name that files give it.</summary>
    public IReadOnlyList<(string Name, IReadOnlyList<ReleaseTable> Tables)> Units => [("families", Families), ("economic_families", EconomicFamilies), ("households", Households)];

    public required double WeightShareInReview { get; init; }

    public required int Replicates { get; init; }

    public required int Strata { get; init; }

    public required int Clusters { get; init; }

    public required int SingleClusterStrata { get; init; }

    public required bool IsCalibrated { get; init; }

    public static SurveyResult Of(
        int? year, SurveySample sample, RecodeSummary recode, IReadOnlyDictionary<string, double> totals, Func<string, string> regionOf, ReleasePolicy policy, Raking? raking) =>
        new(year, sample.File, recode, sample.Options, policy)
        {
            Families = FamilyDistribution.Families(sample, totals, regionOf, raking).ConvertAll(table => new ReleaseTable(table, policy)),
            EconomicFamilies = Counts(sample.EconomicFamilies, sample, totals, regionOf, policy),
            Households = Counts(sample.Households, sample, totals, regionOf, policy),
            WeightShareInReview = sample.WeightShareInReview,
            Replicates = sample.Families.Replicates,
            Strata = sample.Design.Strata.Count,
            Clusters = sample.Design.Clusters,
            SingleClusterStrata = sample.Design.Strata.Count(stratum => stratum.Clusters == 1),
            IsCalibrated = raking is not null,
        };

    private static List<ReleaseTable> Counts(
        UnitSample? units, SurveySample sample, IReadOnlyDictionary<string, double> totals, Func<string, string> regionOf, ReleasePolicy policy) =>
        units is null ? [] : FamilyDistribution.Counts(units, [.. totals.Keys], regionOf, sample.Options).ConvertAll(table => new ReleaseTable(table, policy));
}
