namespace FamilyEstimates.LfsRecode;

/// <summary>The full rules: every link that is neither reported nor stated is weighed against its rivals.</summary>
internal sealed class WeighedLinks(FamilyDefinition definition, RecodeOdds odds) : ILinkRules
{
    private static readonly double DoubtfulFamily = RecodeParameters.Factor("doubtful_family");
    private static readonly SearchLimits[] Extremes =
    [
        SearchLimits.Usual with
        {
            FamilyOdds = DoubtfulFamily,
        },
        SearchLimits.Usual with
        {
            FamilyOdds = 1 / DoubtfulFamily,
        },
    ];

    public IEnumerable<(Kinship Links, double Share)> Link(Person[] persons, List<ReviewReason> reasons) =>
        Search(persons, SearchLimits.Usual).ConvertAll(found => (found.Links, found.Share));

    /// <summary>The best readings once every doubtful family is dropped, and once every plausible one is formed.</summary>
    public IEnumerable<Kinship> FewestAndMost(Person[] persons) =>
        Extremes.Select(limits => Search(persons, limits).MaxBy(found => found.Share)!.Links);

    private List<FoundLinks> Search(Person[] persons, SearchLimits limits) =>
        new Search(persons, definition, odds, limits).Run();
}
