using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>The years and regions that a study's censuses and population cover, and those that they lack.</summary>
internal sealed class StudyGaps(Func<string, StudyTable?> table)
{
    private readonly List<StudyRow> censuses = table("census_families")?.Rows ?? [];
    private readonly List<StudyRow> population = table("population")?.Rows ?? [];

    public string Settings(ImportDate date) => StartedSettings.Text(YearsOf(censuses), YearsOf(Counted()), date);

    public IEnumerable<Phrase> Notes()
    {
        if (censuses.Count == 0)
            yield return Messages.Import.NeedsCensus;
        if (population.Count == 0)
            yield return Messages.Import.NeedsPopulation;
        if (censuses.Count == 0)
            yield break;

        var regions = Regions();
        foreach (var census in censuses.GroupBy(row => row.Year).OrderBy(census => census.Key))
        {
            if (Lacking(regions, census) is { } absent)
                yield return Messages.Import.NeedsCensusOf(census.Key, absent);
            var counted = Counted().Where(row => row.Year == census.Key);
            if (population.Count > 0 && Lacking(regions, counted) is { } uncounted)
                yield return Messages.Import.NeedsPopulationOf(census.Key, uncounted);
        }
    }

    private static HashSet<int> YearsOf(IEnumerable<StudyRow> rows) => [.. rows.Select(row => row.Year)];

    /// <summary>The regions that have none of the rows, or null if all have some.</summary>
    private static Phrase? Lacking(RegionNames regions, IEnumerable<StudyRow> rows)
    {
        var lacking = regions.All.Except(rows.Select(row => regions.Find(row.Region) ?? "")).ToList();
        return lacking.Count == 0 ? null : MemberLabels.Listed(lacking);
    }

    private RegionNames Regions() => new(censuses.Select(row => row.Region));

    /// <summary>The rows with a figure, other than those of the nation in a study of its regions.</summary>
    private IEnumerable<StudyRow> Counted()
    {
        var isRegional = censuses.Count > 0 && !Regions().IsNational;
        return population.Where(row => !double.IsNaN(row.Figure) && !(isRegional && row.IsNation));
    }
}
