using ClosedXML.Excel;

namespace FamilyEstimates.Reports;

/// <summary>A column that is filled in from a list.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="Choices">A row's choices with commas between them, or null if it has no list.</param>
internal sealed record DropDown(string Column, Func<IReadOnlyList<object?>, string?> Choices)
{
    /// <summary>Rows with the same choices share one rule, and neighbours one range, which keeps a long sheet quick.</summary>
    public void AddTo(IXLWorksheet sheet, Sheet table, int firstRow)
    {
        var column = 1 + table.Header.ToList().IndexOf(Column);
        var rows = table.Rows.Select((cells, i) => (Number: firstRow + i, Choices: Choices(cells)));
        foreach (var alike in rows.Where(row => row.Choices is not null).GroupBy(row => row.Choices, row => row.Number))
        {
            var runs = alike.Index().GroupBy(row => row.Item - row.Index, row => row.Item);
            var ranges = runs.Select(run => sheet.Range(run.First(), column, run.Last(), column)).ToList();
            var rule = ranges[0].CreateDataValidation();
            rule.AddRanges(ranges.Skip(1));
            rule.List($"\"{alike.Key}\"", inCellDropdown: true);
        }
    }
}
