namespace FamilyEstimates.Distribution;

/// <summary>
/// Offers the publishable cells one at a time, the most valuable first, and hides each that would let a confidential
/// cell be worked out from those before it.
/// </summary>
internal static class Suppression
{
    /// <summary>
    /// The smallest regions, up to this many, give way to the nation's cells. The others are settled first, each within
    /// its own block, which keeps the elimination sparse however many they are.
    /// </summary>
    private const int RegionsAfterNation = 32;

    /// <summary>Marks the further cells as confidential. False if that takes more steps than allowed.</summary>
    public static bool Protect(LinkedTables tables, long mostSteps)
    {
        var readers = tables.Readings.Select(scales => new Leeway(tables, scales)).ToList();

        // What follows already is an independent total under another name, and holds nothing of the sample.
        foreach (var (row, column) in Exposed(tables, readers[0]))
            tables.Hide(row, column, Quality.Unreliable);

        foreach (var (row, column) in Offered(tables))
        {
            if (readers.Exists(reader => reader.WouldReveal(row, column)))
                tables.Hide(row, column, Quality.Confidential);
            else
                readers.ForEach(reader => reader.State(row, column));
            if (readers.Exists(reader => reader.Steps > mostSteps))
                return false;
        }

        return true;
    }

    private static List<(int Row, int Column)> Exposed(LinkedTables tables, Leeway reader) =>
        [
            .. tables.Cells.Where(cell =>
                tables.StandingOf(cell.Row, cell.Column) == Standing.Confidential
                && reader.Follows(cell.Row, cell.Column)
            ),
        ];

    /// <summary>Totals come before categories, the nation before regions, families first, and large before small.</summary>
    private static List<(int Row, int Column)> Offered(LinkedTables tables)
    {
        var bySize = Enumerable.Range(0, tables.Nation).OrderBy(region => tables.SampleSize(region, 0));
        var settledFirst = bySize.Skip(RegionsAfterNation).ToHashSet();

        // Categories with the same sample, such as no child and no youngest child, are hidden together or not at all.
        var twins = Enumerable.Range(0, tables.Columns).CountBy(Sample).ToDictionary();
        return
        [
            .. tables
                .Cells.Where(cell => tables.StandingOf(cell.Row, cell.Column) == Standing.Published)
                .OrderBy(cell => settledFirst.Contains(cell.Row) ? cell.Row : tables.Nation)
                .ThenByDescending(cell => tables.IsTotal(cell.Column))
                .ThenByDescending(cell => cell.Row == tables.Nation)
                .ThenBy(cell => tables.UnitOf(cell.Column))
                .ThenByDescending(cell => twins[Sample(cell.Column)])
                .ThenByDescending(cell => tables.SampleSize(cell.Row, cell.Column)),
        ];

        (int Unit, int Size) Sample(int column) => (tables.UnitOf(column), tables.SampleSize(tables.Nation, column));
    }
}
