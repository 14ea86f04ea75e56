namespace FamilyEstimates.Reports;

/// <summary>Where a table goes on its sheet. Widths are in characters, heights in points, and rows count from 1.</summary>
internal sealed class SheetLayout
{
    public const int LineHeight = 15;

    private const int WidestColumn = 90;
    private const int NarrowestNotes = 80;
    private const int EmptyColumn = 9;
    private const int HeaderPadding = 5;

    public SheetLayout(Sheet table)
    {
        Table = table;
        Rows = [.. table.Rows];
        Widths = new int[table.Header.Count];
        for (var i = 0; i < Widths.Length; i++)
            Widths[i] = WidthOfHeader(table.Header[i]);
        Rows.ForEach(WidenFor);
    }

    public Sheet Table { get; }

    public List<IReadOnlyList<object?>> Rows { get; }

    public int[] Widths { get; }

    public int Width => Widths.Sum();

    public int HeaderRow => Table.Title is null ? 1 : 3;

    public int LastRow => HeaderRow + Rows.Count;

    public int FirstNoteRow => LastRow + 2;

    public int HeaderHeight => LineHeight * Table.Header.Select((header, i) => LinesOfHeader(header, Widths[i])).Max();

    /// <summary>Under a narrow table, the notes run on over empty columns.</summary>
    public int NoteColumns => Widths.Length + EmptyColumns;

    private int EmptyColumns => Math.Max(0, NarrowestNotes - Width) / EmptyColumn;

    /// <summary>Not every spreadsheet program makes a row taller for wrapped text. Null for a row of one line.</summary>
    public static int? HeightOf(IReadOnlyList<object?> row)
    {
        var longest = 0;
        foreach (var cell in row)
            longest = Math.Max(longest, Sheet.TextOf(cell)?.Length ?? 0);
        return longest > WidestColumn ? Math.Min(LineHeight * (1 + (longest / (WidestColumn - 10))), 400) : null;
    }

    public int HeightOfNote(string note) => 13 * (1 + (note.Length / (Width + (EmptyColumns * EmptyColumn))));

    public bool Wraps(int columnIndex) => Widths[columnIndex] == WidestColumn;

    private static int WidthOfHeader(string header) =>
        Math.Min(header.Split(' ').Max(word => word.Length) + HeaderPadding, 30);

    /// <summary>The lines that a heading wraps to, with one to spare where it wraps at all.</summary>
    private static int LinesOfHeader(string header, int width)
    {
        var room = Math.Max(1, width - HeaderPadding);
        return header.Length <= room ? 1 : Math.Min(header.Split(' ').Length, 2 + (header.Length / room));
    }

    private static int WidthOf(object cell)
    {
        if (Sheet.TextOf(cell) is { } text)
            return Math.Min(text.Length + 2, WidestColumn);
        return cell is Formatted { Value: var value } && double.IsFinite(value) ? WidthOfFigure(value) : 12;
    }

    /// <summary>Room for the digits, the marks between thousands, a sign and a mark of quality.</summary>
    private static int WidthOfFigure(double value)
    {
        var digits = 1 + (int)Math.Log10(Math.Abs(value) + 1);
        return digits + (digits / 3) + 4;
    }

    private void WidenFor(IReadOnlyList<object?> row)
    {
        for (var i = 0; i < row.Count; i++)
        {
            if (row[i] is { } cell)
                Widths[i] = Math.Max(Widths[i], WidthOf(cell));
        }
    }
}
