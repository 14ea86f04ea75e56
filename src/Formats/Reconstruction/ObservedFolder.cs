using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The folder that a reconstruction reads: statuses, two censuses, and the events between them.</summary>
internal sealed record ObservedFolder(
    ObservedPopulation Population,
    IReadOnlyList<ConjugalStatus> Statuses,
    IReadOnlyList<string> Paths
)
{
    private const int LongestPeriod = 100;
    private const int MostStatuses = 30;

    private static readonly CellType<int> ChildAge = new(
        text => CellTypes.Age.Parse(text) is { } age && age.From == age.To ? age.From : null,
        _ => "a single age such as 7"
    );

    public static ObservedFolder Read(string folder, ReadOptions options)
    {
        if (!Directory.Exists(folder))
        {
            throw new InvalidInputException(
                new Fault(
                    new(folder),
                    null,
                    File.Exists(folder) ? "a file" : "nothing",
                    "a folder of censuses and events"
                )
            );
        }

        var findings = options.Findings;
        List<string> paths = [];
        var statuses = ReadStatuses(Input("statuses.csv"), options);
        var names = statuses.ConvertAll(status => status.Name);
        var censuses = Table("censuses.csv", "year", "age", "status", "parity", "women");
        var deaths = Table("deaths.csv", YearColumn.Names, "age", "status", "count");
        var changes =
            names.Count == 1 ? null : Table("status_changes.csv", YearColumn.Names, "age", "from", "to", "count");
        var births = Table("births.csv", YearColumn.Names, "age", "status", "parity", "count");
        var immigrants = Migrants("immigration.csv");
        var emigrants = Migrants("emigration.csv");
        var children = findings.Collect(() => ReadChildren(Input("children_with_mother.csv"), options));
        findings.ThrowIfFaulty();

        var period = Period(censuses!);
        var lastAge = censuses!.Top(row => row.Age);
        var topParity = censuses.Top(row => row.Parity);
        foreach (
            var table in new[] { censuses, deaths, changes, births, immigrants, emigrants }.OfType<ObservedTable>()
        )
        {
            table.CheckOpenGroups("age", row => row.Age, lastAge, findings);
            table.CheckOpenGroups("parity", row => row.Parity, topParity, findings);
        }

        var women = censuses.Rows.ConvertAll(row => new LexisCell(
            row.Year,
            Math.Min(row.Age.From, lastAge),
            row.Status,
            Math.Min(row.Parity.From, topParity),
            row.Count
        ));
        CheckAges(censuses.Name, women.Select(cell => (cell.Year, cell.Age)), Math.Max(1, lastAge), findings);
        CheckChildren(children!, period, findings);
        ObservedPopulation population = new(
            names,
            women,
            Events(deaths)!,
            Events(changes) ?? [],
            Events(births)!,
            children!
        )
        {
            Immigrants = Events(immigrants),
            Emigrants = Events(emigrants),
        };
        findings.ThrowIfFaulty();
        return new(population, statuses, paths);

        InputFile Input(string name)
        {
            paths.Add(Path.Combine(folder, name));
            return InputFile.At(paths[^1], name);
        }

        ObservedTable? Table(string name, params string[] columns) =>
            findings.Collect(() => ObservedTable.Read(Input(name), options, names, columns));

        ObservedTable? Migrants(string name) =>
            Path.Exists(Path.Combine(folder, name))
                ? Table(name, YearColumn.Names, "age", "status", "parity", "count")
                : null;

        List<LexisCell>? Events(ObservedTable? table) => table?.ByCensusYear(period, findings);
    }

    private static List<ConjugalStatus> ReadStatuses(InputFile file, ReadOptions options)
    {
        var rows = StatusesTable.Read(file, options, spelling => spelling);
        if (!rows.Exists(row => row.Name == ObservedPopulation.NewbornStatus))
        {
            options.Findings.Refuse(
                new(file.Name),
                "status",
                $"no {ObservedPopulation.NewbornStatus}",
                "that status, in which girls are born"
            );
        }

        if (rows.Count > MostStatuses)
            options.Findings.Refuse(new(file.Name), "status", $"{rows.Count} statuses", $"at most {MostStatuses}");
        options.Findings.ThrowIfFaulty();
        return rows;
    }

    private static List<ChildShare> ReadChildren(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "year", "age", "proportion");
        var year = table.Required("year");
        var age = table.Required("age");
        var proportion = table.Required("proportion");
        UniqueRows<(int Year, int Age)> unique = new(table, "year and age", canAdd: false);
        return unique
            .Read(() =>
            {
                var row = (
                    table.Value(year, CellTypes.Year),
                    table.Value(age, ChildAge),
                    table.Number(proportion, NumberKind.Probability)
                );
                if (row is ({ } when, { } howOld, var share))
                    unique.Add((when, howOld), share);
            })
            .ConvertAll(row => new ChildShare(row.Key.Year, row.Key.Age, row.Value));
    }

    private static CensusYears Period(ObservedTable censuses)
    {
        var years = censuses.Rows.Select(row => row.Year).Distinct().Order().ToList();
        return years is [var first, var last] && last - first <= LongestPeriod
            ? new(first, last)
            : throw new InvalidInputException(
                new Fault(
                    new(censuses.Name),
                    "year",
                    years.Count == 0 ? "no rows" : string.Join(", ", years),
                    $"two census years, at most {LongestPeriod} years apart"
                )
            );
    }

    private static void CheckChildren(List<ChildShare> children, CensusYears period, Findings findings)
    {
        const string name = "children_with_mother.csv";
        if (!children.Exists(child => child.Year <= period.Census))
            findings.Refuse(new(name), "year", $"no row for {period.Census}", "that year or an earlier one");
        if (!children.Exists(child => child.Year >= period.Last))
            findings.Refuse(new(name), "year", $"no row for {period.Last}", "that year or a later one");
        CheckAges(
            name,
            children.Select(child => (child.Year, child.Age)),
            children.Max(child => (int?)child.Age) ?? 0,
            findings
        );
    }

    private static void CheckAges(string file, IEnumerable<(int Year, int Age)> rows, int lastAge, Findings findings)
    {
        foreach (var year in rows.GroupBy(row => row.Year, row => row.Age))
        {
            foreach (var age in Enumerable.Range(0, lastAge + 1).Except(year))
            {
                findings.Refuse(
                    new(file),
                    "age",
                    $"no row for age {age} in {year.Key}",
                    $"every age from 0 to {lastAge}"
                );
            }
        }
    }
}
