using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A category of the breakdown: a family type, or an age group of the head or of the spouse.</summary>
internal readonly record struct BreakdownCategory(
    FamilyType? Type,
    AgeGroup? HeadAge = null,
    AgeGroup? SpouseAge = null
)
{
    public string Characteristic =>
        this switch
        {
            { Type: not null } => "family_type",
            { HeadAge: not null } => "head_age",
            _ => "spouse_age",
        };

    public string Name => Type?.Code() ?? $"{HeadAge ?? SpouseAge}";

    public IReadOnlyList<Member> Members =>
        this switch
        {
            { Type: { } type } => [FamilyStock.HeadOf(type)],
            { HeadAge: not null } => FamilyStock.Heads,
            _ => [Member.Wife],
        };

    public AgeGroup Ages => HeadAge ?? SpouseAge ?? AgeGroup.All;
}

/// <summary>Families by type and, where the census gives them, by the ages of head and spouse.</summary>
internal sealed class FamilyBreakdown(CensusDetail census, bool followsFlows)
{
    private readonly Dictionary<(int, string, BreakdownCategory), double> families = [];

    /// <summary>The census that it starts from.</summary>
    public CensusDetail Census => census;

    /// <summary>
    /// Whether it allocates the flows of the component method. Otherwise it keeps the census's rates.
    /// </summary>
    public bool FollowsFlows => followsFlows;

    public IReadOnlyList<BreakdownCategory> Categories => census.Categories;

    public double this[int year, string region, BreakdownCategory category] => families[(year, region, category)];

    /// <summary>Sets a category in every region, and in their total.</summary>
    public void Record(
        int year,
        BreakdownCategory category,
        IReadOnlyList<string> regions,
        Func<string, double> familiesIn
    )
    {
        foreach (var region in regions)
            families[(year, region, category)] = familiesIn(region);
        families[(year, Regions.Total, category)] = ExactSum.Of(regions, region => families[(year, region, category)]);
    }

    /// <summary>A type's families, with the error of the total and that of a share that is some years old.</summary>
    public Bounded Bounds(TotalsEstimate totals, int year, string region, FamilyType type)
    {
        var all = totals[year, region];
        var count = this[year, region, new(type)];
        var assumed = totals.Basis.Assumed;
        var elapsed = (year - census.Year) / RegionalNoise.StandardYears;
        var chance = assumed["type_share_events"] / Math.Max(1, count);
        var oddsVariance = elapsed * (Math.Pow(assumed["type_share_spread"], 2) + chance);
        var shareError = all.Value > 0 ? (1 - (count / all.Value)) * Math.Sqrt(oddsVariance) : 0;
        return new(count, double.Hypot(all.Error, shareError));
    }
}
