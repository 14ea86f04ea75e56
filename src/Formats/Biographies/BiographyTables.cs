using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The tables of persons and of changes, with every time as an age, or as years since an origin that is a date.</summary>
internal sealed class BiographyTables
{
    private const int MidMonth = 15;

    private readonly Dictionary<string, DateOnly> births = [];
    private readonly DateOnly? origin;

    private BiographyTables(DateOnly? origin) => this.origin = origin;

    public IReadOnlyList<string> FixedColumns { get; private set; } = [];

    public List<Observation> Periods { get; private set; } = [];

    public List<StateChange> Changes { get; private set; } = [];

    public static BiographyTables Read(InputFile persons, InputFile changes, DateOnly? origin, ReadOptions options)
    {
        BiographyTables tables = new(origin);
        options.Findings.Try(() => tables.Periods = tables.ReadPeriods(persons, options));
        options.Findings.Try(() => tables.Changes = tables.ReadChanges(changes, options));
        options.Findings.ThrowIfFaulty();
        return tables;
    }

    /// <summary>A date as 1990-06-30, or a month as 1990-06, which stands for its middle.</summary>
    public static DateOnly? ParseDate(string text) =>
        text.Length < 7 || text[4] is not ('-' or '/') ? null
        : DateOnly.TryParseExact(
            text.Length == 7 ? $"{text}{text[4]}{MidMonth}" : text.Split(' ', 'T')[0],
            ["yyyy-MM-dd", "yyyy/MM/dd"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        ) && date.Year is > 1000 and < 9000
            ? date
        : null;

    /// <summary>A covariate as it was typed, except that a number takes a decimal point.</summary>
    private static string? Value(TableReader table, Column column)
    {
        var text = table.Text(column);
        if (Symbols.IsMissing(text))
            return null;
        if (!text.Contains(',', StringComparison.Ordinal) || !NumberReader.LooksLikeNumber(table.Bytes(column)))
            return text;
        var tidy = NumberReader.Tidy(text);
        return (NumberReader.Parse(tidy, ',') ?? NumberReader.Parse(tidy, '.')) is null
            ? text
            : table.Number(column, NumberKind.Any).ToString(CultureInfo.InvariantCulture);
    }

    private List<Observation> ReadPeriods(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "id", "exit");
        var id = table.Required("id");
        var entry = table.Optional("entry");
        var exit = table.Required("exit");
        var eventAt = table.Optional("event_at");
        if (eventAt is null)
            options.Findings.Doubt($"{file.Name} has no column event_at.", $"{file.Name} n'a pas de colonne event_at.");
        var others = table.OtherColumns;
        var birth = table.Optional("birth_date");
        FixedColumns = [.. others.Select(column => column.Name)];
        var periods = table.Rows(() =>
        {
            if (table.Name(id) is not { } person)
                return null;
            if (
                birth is not null
                && ParseDate(table.Text(birth)) is { } born
                && !births.TryAdd(person, born)
                && births[person] != born
            )
            {
                table.Refuse(birth, $"the same date of birth on each row of id {Fault.Quote(person)}");
            }

            var happened = OptionalTime(table, eventAt, person);
            var left =
                happened is not null && Symbols.IsMissing(table.Text(exit))
                    ? double.PositiveInfinity
                    : Time(table, exit, person);
            return new Observation(
                person,
                OptionalTime(table, entry, person),
                left,
                happened,
                [.. others.Select(column => Value(table, column))]
            )
            {
                Source = table.Source,
            };
        });
        if (periods.Count == 0)
            options.Findings.Refuse(new(file.Name), null, "no rows", "a row for each person");
        return periods;
    }

    private List<StateChange> ReadChanges(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "id", "at", "variable", "value");
        var id = table.Required("id");
        var at = table.Required("at");
        var variable = table.Required("variable");
        var value = table.Required("value");
        return table.Rows(() =>
            (table.Name(id), table.Name(variable)) is ({ } person, { } name)
                ? new StateChange(person, Time(table, at, person), name, Value(table, value)) { Source = table.Source }
                : null
        );
    }

    private double? OptionalTime(TableReader table, Column? column, string person) =>
        column is null || Symbols.IsMissing(table.Text(column)) ? null : Time(table, column, person);

    private double Time(TableReader table, Column column, string person)
    {
        if (ParseDate(table.Text(column)) is { } date)
        {
            if (origin is { } start)
                return Times.YearsBetween(start, date);
            if (births.TryGetValue(person, out var born) && born <= date)
                return Times.YearsBetween(born, date);
            table.Refuse(
                column,
                $"an age; a date needs an earlier birth_date for id {Fault.Quote(person)}, or an origin that is a date"
            );
            return double.NaN;
        }

        var age = table.Numbers.Read(column, NumberKind.Any, out var expected);
        if (origin is not null)
        {
            table.Refuse(column, "a date such as 1990-06-30, since the origin is one");
        }
        else if (expected is not null)
        {
            table.Refuse(
                column,
                expected == NumberKind.Any.Expected ? "an age, or a date such as 1990-06-30" : expected
            );
        }

        return age;
    }
}
