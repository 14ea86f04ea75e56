using System.Globalization;

namespace FamilyEstimates.Reports;

/// <summary>Writes the cells of a sheet from top to bottom. Text is always stored as text, so none can become a formula.</summary>
internal sealed class SheetCells(XmlPart xml, SheetLayout layout, Styles styles, SharedTexts texts)
{
    private readonly Sheet table = layout.Table;
    private int row;

    public void Write()
    {
        using var cells = xml.Open("sheetData");
        if (table.Title is not null)
        {
            WriteLine(1, table.Title, Look.Title);
            if (table.Hint is not null)
                WriteLine(2, table.Hint, Look.Hint);
        }

        WriteHeader();
        layout.Rows.ForEach(WriteNextRow);
        for (var i = 0; i < table.Notes.Count; i++)
            WriteLine(layout.FirstNoteRow + i, table.Notes[i], Look.Note, layout.HeightOfNote(table.Notes[i]));
    }

    private static double NumberOf(object cell) =>
        cell is Formatted number ? number.Value : Convert.ToDouble(cell, CultureInfo.InvariantCulture);

    private void WriteLine(int number, string text, Look look, int? height = null)
    {
        using (OpenRow(number, height))
            WriteCell(0, text, look);
    }

    private void WriteHeader()
    {
        using var header = OpenRow(layout.HeaderRow, layout.HeaderHeight);
        for (var i = 0; i < table.Header.Count; i++)
            WriteCell(i, table.Header[i], i < table.LabelColumns ? Look.LabelHeading : Look.FigureHeading);
    }

    private void WriteNextRow(IReadOnlyList<object?> cells)
    {
        var isTotal = table.IsTotal(cells);
        using var next = OpenRow(row + 1, SheetLayout.HeightOf(cells), IsFilteredOut(cells));
        for (var i = 0; i < cells.Count; i++)
        {
            var wraps = layout.Wraps(i) || Sheet.TextOf(cells[i])?.Contains('\n') == true;
            if (cells[i] is { } cell)
                WriteCell(i, cell, Look.Of(cell, isLabel: i < table.LabelColumns, isTotal, wraps));
            else if (wraps)
                OpenCell(i, Look.Plain with { Wraps = true }, "n").Dispose();
        }
    }

    /// <summary>A program does not apply a filter on opening, so the file says which rows it hides.</summary>
    private bool IsFilteredOut(IReadOnlyList<object?> cells) =>
        table is { HasFilter: true, OpensOn: { } label }
        && !label.Equals(Sheet.TextOf(cells[0]), StringComparison.OrdinalIgnoreCase);

    private XmlPart.OpenElement OpenRow(int number, int? height, bool isHidden = false)
    {
        row = number;
        return xml.Open(
            "row",
            ("r", number),
            ("ht", height),
            ("hidden", isHidden ? true : null),
            ("customHeight", height is null ? null : true)
        );
    }

    private void WriteCell(int index, object cell, Look look)
    {
        var text = Sheet.TextOf(cell) ?? (double.IsFinite(NumberOf(cell)) ? null : Sheet.NotAvailable);
        using var element = OpenCell(index, look, text is null ? "n" : "s");

        // A spreadsheet keeps fifteen digits.
        var value = text is null
            ? NumberOf(cell).ToString("G15", CultureInfo.InvariantCulture)
            : texts.NumberOf(text).ToString(CultureInfo.InvariantCulture);
        xml.Text("v", value);
    }

    private XmlPart.OpenElement OpenCell(int index, Look look, string type) =>
        xml.Open("c", ("r", Address.Cell(row, index + 1)), ("s", styles.NumberOf(look)), ("t", type));
}
