using System.Globalization;
using CsvHelper;

namespace FamilyEstimates.Tables;

/// <summary>Picks a table's header, and so its separator, out of its first rows.</summary>
internal static class HeaderSearch
{
    /// <summary>The first row that names all the wanted columns, or else the likeliest header, so that it can be quoted.</summary>
    public static TableHeader? Find(byte[] start, IReadOnlyList<string> wanted)
    {
        List<Row> candidates = [];
        foreach (var separator in TableHeader.Separators + ' ')
        {
            var rows = FirstRows(start, separator);
            if (separator == ' ' && !AreSeparatedBySpaces(rows))
                break;
            foreach (var (index, row) in rows.Index())
            {
                if (wanted.All(row.Header.Has))
                    return WithRowNames(row, rows[(index + 1)..]);
            }

            candidates.AddRange(PossibleHeaders(rows, wanted));
        }

        return candidates.MaxBy(row => (wanted.Count(row.Header.Has), row.Words, row.Filled > 1))?.Header;
    }

    private static List<Row> FirstRows(byte[] start, char separator)
    {
        using var csv = CsvReader.Create(
            start,
            new()
            {
                Separator = separator,
                HasHeader = false,
                TrackLineNumbers = true,
                TrimWhitespace = separator != ' ',
            }
        );
        List<Row> rows = [];
        while (rows.Count < Limits.TitleRows && csv.Read())
        {
            var cells = Enumerable.Range(0, Math.Min(csv.FieldCount, Limits.Columns + 1)).ToArray();
            rows.Add(
                new(
                    Array.ConvertAll(cells, i => TextBytes.Decode(csv.GetSpan(i))),
                    csv.LineNumber,
                    separator,
                    Numbers: cells.Count(i => NumberReader.LooksLikeNumber(csv.GetSpan(i))),
                    StartsWithQuote: csv.RawRecord is [(byte)'"', ..],
                    IsAllQuoted: csv.RawRecord.Count((byte)'"') >= 2 * cells.Length
                )
            );
        }

        return rows;
    }

    /// <summary>As R's write.table saves by default: a header on the first line, and rows of one width under it.</summary>
    private static bool AreSeparatedBySpaces(List<Row> rows) =>
        rows is [{ Filled: > 1 } header, var first, ..]
        && !header.Cells.Any(name => name == "" || name.AsSpan().ContainsAny(TableHeader.Separators))
        && first.Cells.Length - header.Cells.Length is 0 or 1
        && rows[1..^1].TrueForAll(row => row.Cells.Length == first.Cells.Length);

    /// <summary>
    /// The rows above the data, which start at a row with numbers under one as wide. What comes later may be a footnote,
    /// and counts only if it names a wanted column.
    /// </summary>
    private static IEnumerable<Row> PossibleHeaders(List<Row> rows, IReadOnlyList<string> wanted)
    {
        var widthAbove = 0;
        var hasData = false;
        foreach (var row in rows.Where(row => row.Filled > 0))
        {
            var isData =
                row.Numbers > 0
                && widthAbove > 1
                && (row.Filled <= widthAbove || row.Cells[0] is [>= '0' and <= '9', ..]);
            hasData |= isData;
            if (!isData && (!hasData || wanted.Any(row.Header.Has)))
                yield return row;
            widthAbove = row.Filled + (row.LeavesRoomForRowNames ? 1 : 0);
        }
    }

    /// <summary>
    /// R's write.table gives no header to its row names. A stray separator also makes a row too long, so they must be in
    /// quotes as R puts them, or else count from 1 in a table that no decimal comma could have split.
    /// </summary>
    private static TableHeader WithRowNames(Row header, List<Row> below)
    {
        // The start of a wide file may end within a row.
        var rows = below.Count > 2 ? below[..^1] : below;
        var areLonger =
            rows.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1)
            && rows.Exists(row => row.Cells[^1] != "");
        if (!areLonger || header.Cells[0] == "" || rows.DistinctBy(row => row.Cells[0]).Count() < rows.Count)
            return header.Header;
        var areQuoted = header.IsAllQuoted && rows.TrueForAll(row => row.StartsWithQuote && !row.IsAllQuoted);
        if (!areQuoted && (header.Separator == ',' || !AreNumberedFromOne(rows)))
            return header.Header;
        return new(["", .. header.Cells], header.Line, header.Separator) { GuessesRowNames = !areQuoted };
    }

    private static bool AreNumberedFromOne(List<Row> rows) =>
        rows.Index().All(row => row.Item.Cells[0] == (row.Index + 1).ToString(CultureInfo.InvariantCulture));

    private sealed record Row(
        string[] Cells,
        long Line,
        char Separator,
        int Numbers,
        bool StartsWithQuote,
        bool IsAllQuoted
    )
    {
        public TableHeader Header => field ??= new(Cells, Line, Separator);

        public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

        public bool LeavesRoomForRowNames => Filled > 1 && Numbers == 0 && (Cells[0] == "" || IsAllQuoted);

        public int Words => Filled - Numbers;
    }
}
