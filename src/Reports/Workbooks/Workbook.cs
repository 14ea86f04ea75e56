using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace FamilyEstimates.Reports;

/// <summary>A number with the format that a spreadsheet should show it in.</summary>
internal sealed record Formatted(double Value, string Format = Formatted.Whole)
{
    public const string Whole = "#,##0";
}

/// <summary>One table on one sheet. A cell is text, a number or null; the first columns are labels.</summary>
internal sealed record Sheet(
    string Name,
    string? Title,
    IReadOnlyList<string> Header,
    IEnumerable<IReadOnlyList<object?>> Rows
)
{
    public int LabelColumns { get; init; } = 1;

    public IReadOnlyList<string> Notes { get; init; } = [];

    public Func<IReadOnlyList<object?>, bool> IsTotal { get; init; } = _ => false;
}

/// <summary>Writes sheets as .xlsx. Text is always stored as text, so none can become a formula.</summary>
internal sealed partial class Workbook : IDisposable
{
    private const int LongestText = 32_767;
    private const int LongestName = 27;
    private const int WidestColumn = 90;

    private readonly XLWorkbook book = new();

    /// <summary>
    /// The library takes most of a second to get ready, so a command has that done on another core while it computes.
    /// </summary>
    public static void Prepare() => Task.Factory.StartNew(Rehearse, TaskCreationOptions.LongRunning);

    /// <summary>Adds a sheet, under the nearest name that Excel allows.</summary>
    public IXLWorksheet Add(Sheet table)
    {
        var sheet = book.AddWorksheet(FreeName(table.Name));
        var top = table.Title is null ? 1 : 3;
        if (table.Title is not null)
            Put(sheet.Cell(1, 1), table.Title).Style.Font.SetBold().Font.SetFontSize(13);

        var widths = table.Header.Select(WidthOfHeader).ToArray();
        foreach (var (i, header) in table.Header.Index())
            Put(sheet.Cell(top, i + 1), header);
        var row = top;
        foreach (var cells in table.Rows)
        {
            row++;
            PutRow(sheet, row, cells, widths);
            if (table.IsTotal(cells))
            {
                var total = sheet.Range(row, 1, row, widths.Length);
                total.Style.Font.SetBold().Border.SetBottomBorder(XLBorderStyleValues.Thin);
            }
        }

        Dress(sheet, table, top, row, widths);
        PutNotes(sheet, table.Notes, row + 2, widths);
        SetUpPage(sheet, top, widths);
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
        object?[] row = ["", new Formatted(0)];
        Sheet sample = new("1", "", ["", ""], [row]) { Notes = [""], IsTotal = _ => true };
        using Workbook book = new();
        book.Add(sample).Cell(1, 1).SetHyperlink(new("A1"));
        book.ToBytes();
    }

    private string FreeName(string wanted)
    {
        var shortened = wanted.Length > LongestName ? wanted[..LongestName] : wanted;
        var stem = NotInNames().Replace(shortened, " ").Trim();
        var names = Enumerable.Range(1, 9999).Select(number => number == 1 ? stem : $"{stem} {number}");
        return names.First(name => !book.Worksheets.Contains(name));
    }

    private static int WidthOfHeader(string header) => Math.Min(header.Split(' ').Max(word => word.Length) + 4, 30);

    /// <summary>Writes a row, and widens the columns that it needs wider.</summary>
    private static void PutRow(IXLWorksheet sheet, int row, IReadOnlyList<object?> cells, int[] widths)
    {
        foreach (var (i, cell) in cells.Index())
        {
            if (cell is null)
                continue;
            Put(sheet.Cell(row, i + 1), cell);
            widths[i] = Math.Max(widths[i], cell is string text ? Math.Min(text.Length + 2, WidestColumn) : 12);
        }

        // Not every spreadsheet program makes a row taller for wrapped text.
        var longest = cells.OfType<string>().Select(text => text.Length).DefaultIfEmpty().Max();
        if (longest > WidestColumn)
            sheet.Row(row).Height = Math.Min(15 * (1 + (longest / (WidestColumn - 10))), 400);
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
        sheet.Range(top, 1, bottom, table.LabelColumns).Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left);
        if (table.LabelColumns < widths.Length)
        {
            sheet
                .Range(top, table.LabelColumns + 1, bottom, widths.Length)
                .Style.Alignment.SetHorizontal(XLAlignmentHorizontalValues.Right);
        }

        for (var i = 0; i < widths.Length; i++)
        {
            sheet.Column(i + 1).Width = widths[i];
            if (widths[i] == WidestColumn)
                sheet.Range(top, i + 1, bottom, i + 1).Style.Alignment.SetWrapText();
        }
    }

    private static void PutNotes(IXLWorksheet sheet, IReadOnlyList<string> notes, int firstRow, int[] widths)
    {
        foreach (var (i, note) in notes.Index())
        {
            var row = firstRow + i;
            Put(sheet.Cell(row, 1), note);
            var style = sheet.Range(row, 1, row, widths.Length).Merge().Style;
            style.Font.SetFontSize(9).Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            sheet.Row(row).Height = 13 * (1 + (note.Length / widths.Sum()));
        }
    }

    private static void SetUpPage(IXLWorksheet sheet, int top, int[] widths)
    {
        sheet.SheetView.FreezeRows(top);
        sheet
            .PageSetup.SetPageOrientation(widths.Sum() > 110 ? XLPageOrientation.Landscape : XLPageOrientation.Portrait)
            .FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(top, top);
    }

    private static IXLCell Put(IXLCell cell, object value)
    {
        cell.Value = value switch
        {
            string text => Storable(text),
            Formatted number => double.IsFinite(number.Value) ? number.Value : "..",
            _ => Convert.ToDouble(value, null),
        };
        if (value is Formatted formatted)
            cell.Style.NumberFormat.Format = formatted.Format;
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
}
