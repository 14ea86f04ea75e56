using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace FamilyEstimates.Reports;

/// <summary>Writes sheets as .xlsx. Text is always stored as text, so none can become a formula.</summary>
internal sealed partial class Workbook : IDisposable
{
    private const int LongestText = 32_767;
    private const int LongestName = 31;
    private const int WidestColumn = 90;
    private const int NarrowestNotes = 80;
    private const int EmptyColumn = 9;
    private const int FilterButton = 2;
    private const int HeaderPadding = 5;
    private const int LineHeight = 15;

    private readonly XLWorkbook book = new();

    /// <summary>The library is slow to change a style, and quick to give a cell one that it has already.</summary>
    private readonly Dictionary<Look, IXLStyle> styles = [];

    /// <summary>
    /// The library takes most of a second to get ready, so a command has that done on another core while it computes.
    /// </summary>
    public static void Prepare() => Task.Factory.StartNew(Rehearse, TaskCreationOptions.LongRunning);

    /// <summary>Adds a sheet, under the nearest name that Excel allows.</summary>
    public IXLWorksheet Add(Sheet table)
    {
        var sheet = book.AddWorksheet(AllowedName(table.Name));
        styles.Clear();
        var top = table.Title is null ? 1 : 3;
        if (table.Title is not null)
            Put(sheet.Cell(1, 1), table.Title).Style.Font.SetBold().Font.SetFontSize(13);
        if (table.Hint is not null)
            Put(sheet.Cell(2, 1), table.Hint).Style.Font.SetFontSize(9);

        var widths = table.Header.Select(WidthOfHeader).ToArray();
        foreach (var (i, header) in table.Header.Index())
            Put(sheet.Cell(top, i + 1), header);
        var bottom = top;
        foreach (var cells in table.Rows)
            PutRow(sheet, table, ++bottom, cells, widths);

        Dress(sheet, table, top, bottom, widths);
        foreach (var list in table.DropDowns)
            list.AddTo(sheet, table, top + 1);
        PutNotes(sheet, table.Notes, bottom + 2, widths);
        sheet.SheetView.FreezeRows(top);
        if (table.HasFilter)
            Filter(sheet, table, top, bottom);
        PrintLayout.Apply(sheet, table, top, widths.Sum());
        return sheet;
    }

    /// <summary>The file, which is the same to the byte for the same sheets.</summary>
    public byte[] ToBytes()
    {
        book.Properties.Author = "famest";
        book.Properties.Created = DateTime.UnixEpoch;
        book.Properties.Modified = DateTime.UnixEpoch;
        using MemoryStream saved = new();
        book.SaveAs(saved);
        return RepeatableZip.Of(saved);
    }

    public void Dispose() => book.Dispose();

    private static void Rehearse()
    {
        object?[] row = ["", new Formatted(0, IsItalic: true)];
        Sheet sample = new("1", "", ["", ""], [row])
        {
            Notes = [""],
            IsTotal = _ => true,
            HasFilter = true,
            OpensOn = "1",
        };
        using Workbook book = new();
        book.Add(sample).Cell(1, 1).SetHyperlink(new("A1"));
        book.ToBytes();
    }

    private static string AllowedName(string wanted)
    {
        var name = NotInNames().Replace(wanted.Replace('\'', '’'), " ").Trim();
        return name.Length > LongestName ? name[..(LongestName - 1)].TrimEnd() + "…" : name;
    }

    private static int WidthOfHeader(string header) =>
        Math.Min(header.Split(' ').Max(word => word.Length) + HeaderPadding, 30);

    /// <summary>The lines that a heading wraps to, with one to spare where it wraps at all.</summary>
    private static int LinesOfHeader(string header, int width)
    {
        var room = Math.Max(1, width - HeaderPadding);
        return header.Length <= room ? 1 : Math.Min(header.Split(' ').Length, 2 + (header.Length / room));
    }

    private static int WidthOf(object cell) =>
        cell switch
        {
            string text => Math.Min(text.Length + 2, WidestColumn),
            Formatted { Value: var value } when double.IsFinite(value) => WidthOfFigure(value),
            _ => 12,
        };

    /// <summary>Room for the digits, the marks between thousands, a sign and a mark of quality.</summary>
    private static int WidthOfFigure(double value)
    {
        var digits = 1 + (int)Math.Log10(Math.Abs(value) + 1);
        return digits + (digits / 3) + 4;
    }

    /// <summary>Writes a row, and widens the columns that it needs wider.</summary>
    private void PutRow(IXLWorksheet sheet, Sheet table, int row, IReadOnlyList<object?> cells, int[] widths)
    {
        var isTotal = table.IsTotal(cells);
        foreach (var (i, cell) in cells.Index())
        {
            if (cell is null)
                continue;
            var number = cell as Formatted;
            Look look = new(number?.Format, number?.IsItalic == true, IsLabel: i < table.LabelColumns, isTotal);
            Style(Put(sheet.Cell(row, i + 1), cell), look);
            widths[i] = Math.Max(widths[i], WidthOf(cell));
        }

        // Not every spreadsheet program makes a row taller for wrapped text.
        var longest = cells.OfType<string>().Select(text => text.Length).DefaultIfEmpty().Max();
        if (longest > WidestColumn)
            sheet.Row(row).Height = Math.Min(LineHeight * (1 + (longest / (WidestColumn - 10))), 400);
    }

    private void Style(IXLCell cell, Look look)
    {
        if (styles.TryGetValue(look, out var known))
        {
            cell.Style = known;
            return;
        }

        var style = cell.Style;
        style.Alignment.Horizontal = look.IsLabel
            ? XLAlignmentHorizontalValues.Left
            : XLAlignmentHorizontalValues.Right;
        style.Font.Italic = look.IsItalic;
        if (look.Format is not null)
            style.NumberFormat.Format = look.Format;
        if (look.IsTotal)
            style.Font.SetBold().Border.SetTopBorder(XLBorderStyleValues.Thin);
        styles[look] = style;
    }

    private static void Dress(IXLWorksheet sheet, Sheet table, int top, int bottom, int[] widths)
    {
        sheet
            .Range(top, 1, top, widths.Length)
            .Style.Font.SetBold()
            .Font.SetFontColor(XLColor.White)
            .Fill.SetBackgroundColor(XLColor.FromHtml("#17568c"))
            .Alignment.SetWrapText()
            .Alignment.SetVertical(XLAlignmentVerticalValues.Bottom);
        sheet.Row(top).Height = LineHeight * table.Header.Zip(widths, LinesOfHeader).Max();
        if (table.LabelColumns < widths.Length)
        {
            sheet
                .Range(top, table.LabelColumns + 1, top, widths.Length)
                .Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Right)
                .Alignment.SetIndent(FilterButton);
        }

        for (var i = 0; i < widths.Length; i++)
        {
            sheet.Column(i + 1).Width = widths[i];
            if (widths[i] == WidestColumn)
                sheet.Range(top, i + 1, bottom, i + 1).Style.Alignment.SetWrapText();
        }
    }

    /// <summary>The filter spans the figures too, so that sorting by it keeps each row whole.</summary>
    private static void Filter(IXLWorksheet sheet, Sheet table, int top, int bottom)
    {
        sheet.SheetView.FreezeColumns(table.LabelColumns);
        var filter = sheet.Range(top, 1, bottom, table.Header.Count).SetAutoFilter();
        if (table.OpensOn is { } label)
            filter.Column(1).AddFilter(label);
    }

    /// <summary>Under a narrow table, the notes run on over empty columns.</summary>
    private static void PutNotes(IXLWorksheet sheet, IReadOnlyList<string> notes, int firstRow, int[] widths)
    {
        var emptyColumns = Math.Max(0, NarrowestNotes - widths.Sum()) / EmptyColumn;
        var width = widths.Sum() + (emptyColumns * EmptyColumn);
        foreach (var (i, note) in notes.Index())
        {
            var row = firstRow + i;
            var style = Put(sheet.Cell(row, 1), note).Style;
            style.Font.SetFontSize(9).Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            sheet.Range(row, 1, row, widths.Length + emptyColumns).Merge();
            sheet.Row(row).Height = 13 * (1 + (note.Length / width));
        }
    }

    private static IXLCell Put(IXLCell cell, object value)
    {
        cell.Value = value switch
        {
            string text => Storable(text),
            Formatted number => double.IsFinite(number.Value) ? number.Value : Sheet.NotAvailable,
            _ => Convert.ToDouble(value, null),
        };
        return cell;
    }

    private static string Storable(string text)
    {
        var kept = text.Length >= LongestText ? text[..(LongestText - 1)] : text;

        // The library drops one leading apostrophe, as Excel does when it is typed.
        return kept.StartsWith('\'') ? "'" + kept : kept;
    }

    [GeneratedRegex(@"[\[\]:*?/\\'\p{C}]")]
    private static partial Regex NotInNames();

    private readonly record struct Look(string? Format, bool IsItalic, bool IsLabel, bool IsTotal);
}
