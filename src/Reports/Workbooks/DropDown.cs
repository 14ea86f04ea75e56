namespace FamilyEstimates.Reports;

/// <summary>A column that is filled in from a list.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="Choices">A row's choices with commas between them, or null if it has no list.</param>
internal sealed record DropDown(string Column, Func<IReadOnlyList<object?>, string?> Choices)
{
    /// <summary>Rows with the same choices share one rule, and neighbours one range, which keeps a long sheet quick.</summary>
    public IEnumerable<DropDownRule> Rules(SheetLayout layout)
    {
        var column = 1 + layout.Table.Header.ToList().IndexOf(Column);
        var rows = layout.Rows.Select((cells, i) => (Number: layout.HeaderRow + 1 + i, Choices: Choices(cells)));
        foreach (var alike in rows.Where(row => row.Choices is not null).GroupBy(row => row.Choices, row => row.Number))
        {
            var runs = alike.Index().GroupBy(row => row.Item - row.Index, row => row.Item);
            var ranges = runs.Select(run => Address.Range(run.First(), column, run.Last(), column));
            yield return new(alike.Key!, string.Join(' ', ranges));
        }
    }
}

/// <summary>Some choices, and the ranges of cells that offer them, with spaces between.</summary>
internal sealed record DropDownRule(string Choices, string Ranges);
