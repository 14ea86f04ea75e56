namespace FamilyEstimates.Formats;

/// <summary>The years and regions that a study's censuses and population cover, and those that they lack.</summary>
internal sealed class StudyGaps(Func<string, StudyTable?> table)
{
    private readonly List<StudyRow> censuses = table("census_families")?.Rows ?? [];
    private readonly List<StudyRow> population = table("population")?.Rows ?? [];

    public string Settings(ImportDate date) => StartedSettings.Text(YearsOf(censuses), YearsOf(Counted()), date);

    public IEnumerable<string> Notes()
    {
        if (censuses.Count == 0)
            yield return "The study still needs a census: a Census Profile, or a 98-10 table.";
        if (population.Count == 0)
            yield return "The study still needs a population by age, from table 17-10-0005.";
        if (censuses.Count == 0)
            yield break;

        var regions = Regions();
        foreach (var census in censuses.GroupBy(row => row.Year).OrderBy(census => census.Key))
        {
            if (Lacking(regions, census) is { Length: > 0 } absent)
                yield return $"The study still needs the census of {census.Key} for {absent}.";
            var counted = Counted().Where(row => row.Year == census.Key);
            if (population.Count > 0 && Lacking(regions, counted) is { Length: > 0 } uncounted)
                yield return $"The study still needs the population of {census.Key} for {uncounted}.";
        }
    }

    private static HashSet<int> YearsOf(IEnumerable<StudyRow> rows) => [.. rows.Select(row => row.Year)];

    private static string Lacking(RegionNames regions, IEnumerable<StudyRow> rows) =>
        MemberLabels.Listed(regions.All.Except(rows.Select(row => regions.Find(row.Region) ?? "")));

    private RegionNames Regions() => new(censuses.Select(row => row.Region));

    /// <summary>The rows with a figure, other than those of the nation in a study of its regions.</summary>
    private IEnumerable<StudyRow> Counted()
    {
        var isRegional = censuses.Count > 0 && !Regions().IsNational;
        return population.Where(row => !double.IsNaN(row.Figure) && !(isRegional && row.IsNation));
    }
}
