using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// The work of <see cref="UniqueRows{TKey}"/>, with each key known by its place in the order first met. It is not generic,
/// so that it is not compiled anew for each kind of key as a run starts.
/// </summary>
internal sealed class RowParts(TableReader table, Phrase keyColumns, bool canAdd)
{
    private readonly IReadOnlyList<Column> others = canAdd ? table.OtherColumns : [];
    private readonly List<Part> firsts = [];

    // Most keys have one row, and need neither of these.
    private readonly Dictionary<int, List<Part>> repeated = [];
    private readonly Dictionary<(int, string), long> lines = [];

    public SourceRow SourceOf(int key) => new(table.FileName, firsts[key].Line);

    public void Add(int key, double value)
    {
        Part part = new(value, table.Line, others.Count == 0 ? [] : [.. others.Select(table.Text)]);
        if (key == firsts.Count)
        {
            firsts.Add(part);
            return;
        }

        if (repeated.TryAdd(key, [firsts[key]]))
            lines[(key, firsts[key].Identity)] = firsts[key].Line;

        if (lines.TryAdd((key, part.Identity), part.Line))
        {
            repeated[key].Add(part);
        }
        else
        {
            table.Options.Findings.Refuse(
                table.Source,
                null,
                Messages.Table.DuplicateOf(lines[(key, part.Identity)]),
                Messages.Table.OneRowForEach(keyColumns)
            );
        }
    }

    /// <summary>Reads the table, and gives the figure of each key.</summary>
    public double[] Read(Action readRow)
    {
        var grandTotals = table.Rows(() =>
        {
            if (canAdd && GrandTotal() is { } column)
                return new GrandTotalRow(table.Source, column.Name, table.Number(column, NumberKind.Count));
            readRow();
            return null;
        });
        var sums = new double[firsts.Count];
        for (var key = 0; key < sums.Length; key++)
        {
            sums[key] = repeated.TryGetValue(key, out var parts) ? Sum(parts) : firsts[key].Value;
            if (parts is not null)
                NoteSum(parts);
        }

        DoubtUnnamedTotal();
        foreach (var (source, column, total) in grandTotals)
            StatedTotal.Check(source, column, total, ExactSum.Of(sums), table.Options.Findings);
        return sums;
    }

    /// <summary>
    /// The column of the figure, if the row is a spreadsheet's last line: the word "Total", empty keys and a sum.
    /// </summary>
    private Column? GrandTotal()
    {
        var columns = table.Header.Columns;
        if (columns.Count < 3 || !table.Bytes(columns[1]).IsEmpty || !Vocabulary.IsTotal(table.Text(columns[0])))
            return null;
        var filled = columns.Skip(1).Where(column => table.Text(column) != "").ToList();
        return filled.Count == 1 ? filled[0] : null;
    }

    /// <summary>
    /// A row that says "total" in a column where others give the detail is checked against them and left out.
    /// </summary>
    private double Sum(List<Part> parts)
    {
        if (parts is [var only])
            return only.Value;
        var detailed = Enumerable.Range(0, others.Count).Where(i => parts.Exists(part => !IsTotal(part, i))).ToList();
        var isTotal = parts.ToLookup(part => detailed.Exists(i => IsTotal(part, i)));
        var sum = ExactSum.Of(isTotal[false], part => part.Value);
        if (!isTotal[false].Any())
        {
            table.Options.Findings.Refuse(
                new(table.FileName, parts[0].Line),
                null,
                Messages.Table.TotalsWithoutParts,
                Messages.Table.EachEventOnce
            );
        }
        else if (isTotal[true].Any())
        {
            var total = isTotal[true].MaxBy(part => part.Value);
            StatedTotal.Check(new(table.FileName, total.Line), "count", total.Value, sum, table.Options.Findings);
        }

        foreach (var total in isTotal[true])
            table.Options.Findings.Inputs.LeaveOut(new SourceRow(table.FileName, total.Line), Reasons.Total);
        return sum;
    }

    private void NoteSum(List<Part> parts)
    {
        table.Options.Findings.Inputs.AddUp(new(table.FileName, parts[0].Line), parts.Select(part => part.Line));
        var differing = others.Where((_, i) => parts.Exists(part => part.Details[i] != parts[0].Details[i]));
        table.ColumnUse.AddedOver.UnionWith(differing);
    }

    private bool IsTotal(Part part, int column) => TotalLabels.IsTotal(others[column], part.Details[column]);

    /// <summary>A label is likely a total if, under every key that has it, its figure is the sum of the others.</summary>
    private void DoubtUnnamedTotal()
    {
        const double NotByChance = 100;
        var labels =
            from parts in repeated.Values
            let sum = parts.Sum(part => part.Value)
            from part in parts
            let isSum = parts.Count > 2 && !StatedTotal.Disagree(part.Value, sum - part.Value)
            group (Part: part, IsSum: isSum) by part.Identity;
        foreach (var label in labels.Where(label => label.All(row => row.IsSum)))
        {
            var first = label.First().Part;
            var isNamed = Enumerable.Range(0, others.Count).Any(i => IsTotal(first, i));
            if (isNamed || label.Sum(row => row.Part.Value) < NotByChance)
                continue;
            SourceRow source = new(table.FileName, first.Line);
            table.Options.Findings.Doubt(
                Messages.Parts.LooksLikeTotal(source, Fault.Quote(string.Join(", ", first.Details)))
            );
        }
    }

    private readonly record struct Part(double Value, long Line, string[] Details)
    {
        public string Identity => string.Join('\0', Details);
    }

    private sealed record GrandTotalRow(SourceRow Source, string Column, double Total);
}
