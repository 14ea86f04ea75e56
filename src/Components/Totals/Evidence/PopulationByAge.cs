using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The population of every region by age, in the years that have one.</summary>
internal sealed class PopulationByAge
{
    public const string File = "population.csv";

    private readonly SortedList<int, AgeStructure[]> byYear = [];

    public IList<int> Years => byYear.Keys;

    /// <summary>The lowest age that the table covers.</summary>
    public int Youngest { get; private init; }

    public AgeStructure[] this[int year] => byYear[year];

    /// <summary>A year that lacks a region or some ages is a fault, and is left out.</summary>
    /// <param name="table">Rows that count each person once.</param>
    /// <param name="regions">The study's regions.</param>
    /// <param name="findings">Where faults go.</param>
    public static PopulationByAge Of(EventTable? table, IReadOnlyList<string> regions, Findings findings)
    {
        var rows = table?.Rows.Where(row => row.Region is not null).ToList() ?? [];
        if (rows.Count == 0)
            return new();

        var covered = rows.Select(row => row.Persons.Age).Aggregate((ages, more) => ages.Span(more));
        PopulationByAge population = new() { Youngest = covered.From };
        foreach (var year in rows.GroupBy(row => row.Year))
        {
            var byRegion = year.ToLookup(row => row.Region);
            var missing = regions.Where(region => !byRegion.Contains(region)).ToList();
            if (missing.Count > 0)
            {
                findings.Refuse(
                    new(table!.File),
                    "region",
                    Messages.Totals.NoPopulation(Names.Few(missing), year.Key),
                    Messages.Totals.EveryRegionEachYear
                );
                continue;
            }

            var structures = regions.Select(region => Structure([.. byRegion[region]], covered, findings)).ToList();
            if (!structures.Contains(null))
                population.byYear[year.Key] = [.. structures!];
        }

        return population;
    }

    public bool Has(int year) => byYear.ContainsKey(year);

    /// <summary>Whether every region has more than one age group in a year.</summary>
    public bool HasAges(int year) => Array.TrueForAll(this[year], region => region.LowestAges.Length > 1);

    public double[] Totals(int year) => Array.ConvertAll(this[year], region => region.Total);

    /// <summary>Measures each region's change between two years, on the age groups that both years have.</summary>
    public double[] Change(int from, int to, Func<AgeStructure, AgeStructure, double> measure) =>
        [
            .. this[from]
                .Zip(this[to], (before, after) => measure(before.ComparableWith(after), after.ComparableWith(before))),
        ];

    /// <summary>Each region's ratio of a weighted population in a later year to that in an earlier one.</summary>
    public double[] Growth(int from, int to, AgeSchedule weights) =>
        Change(from, to, (before, after) => weights.Over(after) / weights.Over(before));

    private static AgeStructure? Structure(List<EventCount> rows, AgeGroup covered, Findings findings)
    {
        var men = LowestAges(rows, Sexes.Male, covered, findings);
        var women = men is null ? null : LowestAges(rows, Sexes.Female, covered, findings);
        if (women is null)
            return null;

        int[] shared = [.. men!.Intersect(women)];
        var persons = new double[shared.Length];
        foreach (var row in rows.OrderBy(row => row.Persons.SortKey))
        {
            var group = Array.BinarySearch(shared, row.Persons.Age.From);
            persons[group >= 0 ? group : ~group - 1] += row.Count;
        }

        if (persons.Sum() > 0)
            return new(shared, persons);
        findings.Refuse(
            rows[0].Source,
            "count",
            Messages.Totals.Nobody(rows[0].Region, rows[0].Year),
            Messages.Totals.PopulationAboveZero
        );
        return null;
    }

    /// <summary>Where the groups of one sex start. Null, with a fault, if some ages have no row.</summary>
    private static List<int>? LowestAges(List<EventCount> rows, Sexes sex, AgeGroup covered, Findings findings)
    {
        var groups = rows.Where(row => row.Persons.Sex.HasFlag(sex)).Select(row => row.Persons.Age);
        List<int> lowestAges = [];
        var next = covered.From;
        var gapEnd = covered.To;
        foreach (var group in groups.OrderBy(group => group.From))
        {
            if (group.From > next)
            {
                gapEnd = group.From - 1;
                break;
            }

            if (group.From == next)
                lowestAges.Add(next);
            next = Math.Max(next, group.To + 1);
        }

        if (next > covered.To)
            return lowestAges;
        AgeGroup gap = new(next, gapEnd);
        var missing = rows.Exists(row => row.Persons.Sex != Sexes.All) ? $"{sex.Code()}, {gap}" : $"{gap}";
        findings.Refuse(
            rows[0].Source,
            "age_group",
            Messages.Totals.NoRowForAges(missing, rows[0].Region, rows[0].Year),
            Messages.Totals.SameAgesEverywhere
        );
        return null;
    }
}
