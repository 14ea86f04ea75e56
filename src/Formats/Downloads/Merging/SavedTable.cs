using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a table that is already in a study, with every column and any cell that is no number.</summary>
internal static class SavedTable
{
    public static StudyTable Read(string name, InputFile file, char? decimalMark)
    {
        StudyTable saved = new(name, []);
        ReadOptions options = new(new(), decimalMark);
        using var table = TableFile.Open(file, options, YearColumn.Names, "region", saved.FigureColumn);
        var year = table.Optional("year");
        var calendarYear = table.Optional("calendar_year");
        var region = table.Required("region");
        var figure = table.Required(saved.FigureColumn);
        var source = table.Optional(StudyTable.SourceColumn);
        var details = DetailColumns(table);
        var rows = table.Rows(() =>
        {
            var isCalendarYear = calendarYear is not null && table.Text(year) == "";
            if (table.Value(isCalendarYear ? calendarYear! : year!, CellTypes.FlowYear) is not { } when)
                return null;
            var count = table.Numbers.Read(figure, NumberKind.Any, out var expected);
            if (expected is not null && table.Text(figure).Any(char.IsDigit))
                table.Refuse(figure, expected);
            return new StudyRow(when, table.Text(region), expected is null ? count : double.NaN)
            {
                IsCalendarYear = isCalendarYear,
                Details = details.ToDictionary(column => column.Key, column => table.Text(column.Value)),
                Symbol = table.Text(figure),
                Source = table.Text(source),
                Line = table.Line,
            };
        });
        options.Findings.ThrowIfFaulty();
        return saved with { Rows = rows };
    }

    private static Dictionary<string, Column> DetailColumns(TableReader table)
    {
        Dictionary<string, Column> details = [];
        foreach (var name in StudyTable.Divisions)
        {
            if (table.Optional(name) is { } column)
                details[name] = column;
        }

        SourceRow header = new(table.FileName, table.Header.Line);
        foreach (var other in table.OtherColumns)
        {
            if (!details.TryAdd(other.Name, other))
                table.Options.Findings.Refuse(header, other.Name, Messages.Import.TwoColumns, Messages.Table.OnlyOne);
        }

        return details;
    }
}
