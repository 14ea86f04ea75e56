using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the tables of a rates folder.</summary>
internal sealed class RatesFolder
{
    public static NumberKind Yearly { get; } = new("a yearly rate of 0 or more", 0, 1e6);

    private readonly string folder;
    private readonly ReadOptions options;

    public RatesFolder(string folder, ReadOptions options)
    {
        this.folder = folder;
        this.options = options;
        if (!Directory.Exists(folder))
            throw new InvalidInputException(new Fault(new(folder), null, "no such folder", "a folder of rates"));
    }

    /// <summary>An age or group, where −1 is the cohort born during the year.</summary>
    public static CellType<(int From, int To)> Ages { get; } =
        new(
            text =>
                text is "-1" or "−1" ? (-1, -1)
                : CellTypes.Age.Parse(text) is { } group ? (group.From, group.To)
                : null,
            CellTypes.Age.Expected
        );

    public static CellType<int> Parity { get; } =
        new(
            text =>
                CellTypes.Age.Parse(text) is { From: <= RateSchedule.MostParities } number
                && (number.IsOpen || number.From == number.To)
                    ? number.From
                    : null,
            _ => $"a whole number from 0 to {RateSchedule.MostParities}"
        );

    public string Name => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));

    public IEnumerable<string> Files => Directory.GetFiles(folder);

    /// <summary>Statuses are codes, so their case and spaces do not matter.</summary>
    public static string StatusCode(string name) => Vocabulary.Code("marital_status", name) ?? name.ToLowerInvariant();

    public static string? Status(TableReader table, Column column) =>
        table.Name(column) is { } name ? StatusCode(name) : null;

    public FamilyRates ReadRates(bool forProjection)
    {
        var mortality = Table("mortality", "the death rate of every age and status", file =>
            Rates(file, "status", isMortality: true)
        ) ?? [];
        var fertility = Table("fertility", null, file => Rates(file, "status", "parity")) ?? [];
        var statuses = Table("statuses", forProjection ? "which statuses are unions" : null, file =>
            StatusesTable.Read(file, options, StatusCode)
        ) ?? [.. mortality.Select(rate => new ConjugalStatus(rate.Status, false)).Distinct()];
        FamilyRates rates = new(statuses, mortality)
        {
            Fertility = fertility,
            Transitions = Table("transitions", null, file => Rates(file, "from", "to")) ?? [],
            Emigration = forProjection ? Table("emigration", null, file => Rates(file, "status")) ?? [] : [],
            Presence = Table(
                "child_presence",
                fertility.Exists(rate => rate.Value > 0)
                    ? "the chance that a child of each age is with its mother"
                    : null,
                Presence
            ) ?? [],
        };
        string[] expected = statuses.Count > 1 ? ["fertility", "transitions"] : ["fertility"];
        foreach (var name in expected.Where(name => Find(name) is null))
        {
            options.Findings.Doubt(
                $"There is no {name}.csv, so those rates are all zero.",
                $"Il n'y a pas de {name}.csv : ces taux sont tous nuls."
            );
        }

        return rates;
    }

    /// <summary>Reads a table if it is there. If it is not, and something is needed of it, that is a fault.</summary>
    public T? Table<T>(string name, string? neededFor, Func<InputFile, T> read)
        where T : class
    {
        if (Find(name) is { } path)
            return options.Findings.Collect(() => read(InputFile.At(path, Path.GetFileName(path))));
        if (neededFor is not null)
            options.Findings.Refuse(new($"{name}.csv"), null, "no such file", neededFor);
        return null;
    }

    public string? Find(string name) =>
        Files.Where(path => StudyFiles.StemOf(Path.GetFileName(path)) == name).ToList() switch
        {
            [] => null,
            [var path] => path,
            var paths => throw new InvalidInputException(
                new Fault(new(paths[0]), null, $"both this file and {paths[1]}", "one file for each table")
            ),
        };

    private List<Rate> Rates(InputFile file, string statusColumn, string? alsoRequired = null, bool isMortality = false)
    {
        using var table = TableFile.Open(
            file,
            options,
            alsoRequired is null ? ["age", statusColumn, "rate"] : ["age", statusColumn, alsoRequired, "rate"]
        );
        var year = table.Optional("year");
        var age = table.Required("age");
        var status = table.Required(statusColumn);
        var parity = table.Optional("parity");
        var rate = table.Required("rate");
        var to = alsoRequired == "to" ? table.Required("to") : null;
        CachedCell<int> years = new(year, CellTypes.FlowYear, 0);
        CachedCell<int> parities = new(parity, Parity, 0);
        CachedCell<(int From, int To)> ages = new(age, Ages, default);
        Dictionary<string, string?> statuses = [];
        UniqueRows<(int?, int, string, int?, string?)> unique = new(
            table,
            "year, age, status and parity",
            canAdd: false
        );
        return
        [
            .. table
                .Rows(() =>
                {
                    var when = table.IsBlank(year) ? null : years.Read(table);
                    var span = ages.Read(table);
                    var order =
                        table.IsBlank(parity) || Vocabulary.IsTotal(table.Text(parity)) ? null : parities.Read(table);
                    var from = Known(status);
                    var entered = to is null ? null : Known(to);
                    var value = table.Number(rate, Yearly);
                    if (span is not var (first, last) || from is null || (to is not null && entered is null))
                        return null;

                    // An open group of mortality is the table's last age. Any other group stands for each of its ages.
                    var rows = Enumerable
                        .Range(first, isMortality && last == AgeGroup.Oldest && first > 0 ? 1 : last - first + 1)
                        .Select(one => new Rate(when, one, from, order, value) { To = entered, Source = table.Source })
                        .ToList();
                    rows.ForEach(row => unique.Add((when, row.Age, from, order, entered), value));
                    return rows;
                })
                .SelectMany(rows => rows),
        ];

        string? Known(Column column) =>
            table.Text(column) is var text && statuses.GetValueOrDefault(text) is { } known
                ? known
                : statuses[text] = Status(table, column);
    }

    private List<ChildPresence> Presence(InputFile file)
    {
        using var table = TableFile.Open(file, options, "age", "probability");
        var year = table.Optional("year");
        var age = table.Required("age");
        var probability = table.Required("probability");
        UniqueRows<(int? Year, int Age)> unique = new(table, "year and age", canAdd: false);
        var rows = unique.Read(() =>
        {
            var when = table.IsBlank(year) ? null : table.Value(year!, CellTypes.FlowYear);
            var ages = table.Value(age, CellTypes.Age);
            var chance = table.Number(probability, NumberKind.Probability);
            for (var one = ages?.From ?? 0; one <= ages?.To; one++)
                unique.Add((when, one), chance);
        });
        foreach (
            var listed in rows.GroupBy(row => row.Key.Year, row => row.Key.Age)
                .Where(ages => ages.Count() <= ages.Max())
        )
        {
            options.Findings.Refuse(
                new(file.Name),
                "age",
                $"no row for age {Enumerable.Range(0, listed.Max()).Except(listed).First()}",
                "every age from 0 to the last"
            );
        }

        return rows.ConvertAll(row => new ChildPresence(row.Key.Year, row.Key.Age, row.Value));
    }
}
