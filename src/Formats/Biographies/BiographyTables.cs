using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// The tables of persons and of changes, with every time as an age, or as years since an origin that is a date.
/// </summary>
internal sealed class BiographyTables
{
    private const int MidMonth = 15;

    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyy/MM/dd"];

    private readonly Dictionary<string, DateOnly> births = [];
    private readonly AgeScale scale = new();
    private readonly DateOnly? origin;
    private bool hasBirths;

    private BiographyTables(DateOnly? origin) => this.origin = origin;

    public IReadOnlyList<string> FixedColumns { get; private set; } = [];

    public List<Observation> Periods { get; private set; } = [];

    public List<StateChange> Changes { get; private set; } = [];

    public static BiographyTables Read(
        InputFile persons,
        InputFile changes,
        DateOnly? origin,
        double originAge,
        ReadOptions options
    )
    {
        BiographyTables tables = new(origin);
        options.Findings.Try(() => tables.Periods = tables.ReadPeriods(persons, options));
        options.Findings.Try(() => tables.Changes = tables.ReadChanges(changes, options));
        tables.scale.Judge(originAge, tables.hasBirths, options.Findings);
        options.Findings.ThrowIfFaulty();
        tables.DoubtLevels(options.Findings);
        return tables;
    }

    /// <summary>A date as 1990-06-30, or a month as 1990-06, which stands for its middle.</summary>
    public static DateOnly? ParseDate(string text)
    {
        if (text.Length < 7 || text[4] is not ('-' or '/'))
            return null;
        var day = text.Length == 7 ? $"{text}{text[4]}{MidMonth}" : text.Split(' ', 'T')[0];
        var isDate = DateOnly.TryParseExact(day, DateFormats, CultureInfo.InvariantCulture, default, out var date);
        return isDate && date.Year is > 1000 and < 9000 ? date : null;
    }

    /// <summary>A covariate as it was typed, except that a number takes a decimal point.</summary>
    private static string? Value(TableReader table, Column column)
    {
        if (table.OptionalName(column) is not { } text)
            return null;
        if (Symbols.IsError(text))
            table.Refuse(column, Messages.EpisodeFile.NotAnError);
        if (!text.Contains(',', StringComparison.Ordinal) || !NumberReader.LooksLikeNumber(table.Bytes(column)))
            return text;
        var tidy = NumberReader.Tidy(text);
        return (NumberReader.Parse(tidy, ',') ?? NumberReader.Parse(tidy, '.')) is null
            ? text
            : table.Number(column, NumberKind.Any).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Looks over the values of each variable that changes, with its initial ones.</summary>
    private void DoubtLevels(Findings findings)
    {
        foreach (var variable in Changes.GroupBy(change => change.Variable, StringComparer.OrdinalIgnoreCase))
        {
            var initial =
                from column in FixedColumns.Index()
                where column.Item.Equals(variable.Key, StringComparison.OrdinalIgnoreCase)
                from period in Periods
                select (period.Values[column.Index], period.Source);
            var later = variable.Select(change => (change.Value, change.Source));
            LevelChecks.Doubt(initial.Concat(later), variable.Key, findings);
        }
    }

    private List<Observation> ReadPeriods(InputFile file, ReadOptions options)
    {
        using var table = TableFile.Open(file, options, "id", "exit");
        var id = table.Required("id");
        var entry = table.Optional("entry");
        var exit = table.Required("exit");
        var eventAt = table.Optional("event_at");
        if (eventAt is null)
            options.Findings.Doubt(Messages.Biography.NoEventColumn(file.Name));
        var others = table.OtherColumns;
        if (entry is null)
            IdleColumns.OfPersons(table);
        table.ColumnUse.Use(others, Messages.Reading.Covariate);
        var birth = table.Optional("birth_date");
        hasBirths = birth is not null;
        FixedColumns = [.. others.Select(column => column.Name)];
        var hasPersons = false;
        var periods = table.Rows(() =>
        {
            if (LevelChecks.Key(table, id) is not { } person)
                return null;
            hasPersons = true;
            if (birth is not null)
                ReadBirth(table, birth, person);

            var happened = OptionalTime(table, eventAt, person);
            var endsAtEvent = happened is not null && Symbols.IsMissing(table.Text(exit));
            var left = endsAtEvent ? double.PositiveInfinity : Time(table, exit, person);
            var entered = OptionalTime(table, entry, person);
            string?[] values = [.. others.Select(column => Value(table, column))];
            if (entered is double.NaN || left is double.NaN || happened is double.NaN)
                return null;
            return new Observation(person, entered, left, happened, values) { Source = table.Source };
        });
        if (!hasPersons)
        {
            options.Findings.Refuse(
                new(file.Name),
                null,
                Messages.Biography.NoRows,
                Messages.Biography.RowForEachPerson
            );
        }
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
        {
            var person = LevelChecks.Key(table, id);
            var name = LevelChecks.Key(table, variable);
            if (person is null || name is null)
                return null;
            var time = Time(table, at, person);
            var newValue = Value(table, value);
            return double.IsNaN(time) ? null : new StateChange(person, time, name, newValue) { Source = table.Source };
        });
    }

    private void ReadBirth(TableReader table, Column column, string person)
    {
        if (ParseDate(table.Text(column)) is not { } born)
            return;
        births.TryAdd(person, born);
        if (births[person] != born)
            table.Refuse(column, Messages.Biography.SameBirthDate(Fault.Quote(person)));
    }

    private double? OptionalTime(TableReader table, Column? column, string person) =>
        column is null || Symbols.IsMissing(table.Text(column)) ? null : Time(table, column, person);

    /// <summary>The time in a cell. A bad one is recorded as a fault, and comes back as NaN.</summary>
    private double Time(TableReader table, Column column, string person)
    {
        if (ParseDate(table.Text(column)) is { } date)
        {
            if (origin is { } start)
                return Times.YearsBetween(start, date);
            if (births.TryGetValue(person, out var born) && born <= date)
                return Times.YearsBetween(born, date);
            table.Refuse(column, Messages.Biography.DateNeedsBirth(Fault.Quote(person)));
            return double.NaN;
        }

        var age = table.Numbers.Read(column, NumberKind.Any, out var expected);
        if (origin is not null)
        {
            table.Refuse(column, Messages.Biography.DateLikeOrigin);
        }
        else if (expected is not null)
        {
            table.Refuse(column, expected == NumberKind.Any.Expected ? Messages.Biography.AgeOrDate : expected);
        }
        else
        {
            scale.Note(table, column, age);
        }

        return age;
    }
}
