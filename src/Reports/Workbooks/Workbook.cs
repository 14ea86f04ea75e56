using System.IO.Compression;
using System.Text;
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

    /// <summary>The library takes most of a second to get ready, so a command has that done on another core while it computes.</summary>
    public static void Prepare() =>
        Task.Factory.StartNew(
            () =>
            {
                using Workbook book = new();
                book.Add(
                        new(
                            "1",
                            "",
                            ["", ""],
                            [
                                ["", new Formatted(0)],
                            ]
                        )
                        {
                            Notes = [""],
                            IsTotal = _ => true,
                        }
                    )
                    .Cell(1, 1)
                    .SetHyperlink(new("A1"));
                book.ToBytes();
            },
            TaskCreationOptions.LongRunning
        );

    /// <summary>Adds a sheet, under the nearest name that Excel allows.</summary>
    public IXLWorksheet Add(Sheet table)
    {
        var stem = NotInNames()
            .Replace(table.Name.Length > LongestName ? table.Name[..LongestName] : table.Name, " ")
            .Trim();
        var sheet = book.AddWorksheet(
            Enumerable
                .Range(1, 9999)
                .Select(n => n == 1 ? stem : $"{stem} {n}")
                .First(name => !book.Worksheets.Contains(name))
        );
        var top = table.Title is null ? 1 : 3;
        if (table.Title is not null)
            Put(sheet.Cell(1, 1), table.Title).Style.Font.SetBold().Font.SetFontSize(13);

        var row = top;
        var widths = table
            .Header.Select(header => Math.Min(header.Split(' ').Max(word => word.Length) + 4, 30))
            .ToArray();
        foreach (var (i, header) in table.Header.Index())
            Put(sheet.Cell(top, i + 1), header);
        foreach (var cells in table.Rows)
        {
            row++;
            foreach (var (i, cell) in cells.Index().Where(cell => cell.Item is not null))
            {
                Put(sheet.Cell(row, i + 1), cell!);
                widths[i] = Math.Max(widths[i], cell is string text ? Math.Min(text.Length + 2, WidestColumn) : 12);
            }

            // Not every spreadsheet program makes a row taller for wrapped text.
            if (
                cells.OfType<string>().Select(text => text.Length).DefaultIfEmpty().Max()
                is > WidestColumn
                    and var longest
            )
            {
                sheet.Row(row).Height = Math.Min(15 * (1 + (longest / (WidestColumn - 10))), 400);
            }

            if (table.IsTotal(cells))
            {
                sheet
                    .Range(row, 1, row, widths.Length)
                    .Style.Font.SetBold()
                    .Border.SetBottomBorder(XLBorderStyleValues.Thin);
            }
        }

        Dress(sheet, table, top, row, widths);
        return sheet;
    }

    /// <summary>The file. The library stamps it with the time and with random ids, which are made regular so that a run can be repeated to the byte.</summary>
    public byte[] ToBytes()
    {
        (book.Properties.Author, book.Properties.Created, book.Properties.Modified) = (
            "famest",
            DateTime.UnixEpoch,
            DateTime.UnixEpoch
        );
        using MemoryStream saved = new();
        using MemoryStream regular = new();
        book.SaveAs(saved);
        Dictionary<string, int> ids = [];
        using (
            ZipArchive source = new(saved),
                target = new(regular, ZipArchiveMode.Create, leaveOpen: true)
        )
        {
            foreach (var entry in source.Entries)
            {
                var copy = target.CreateEntry(Regular(entry.FullName), CompressionLevel.Fastest);
                copy.LastWriteTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream from = entry.Open();
                using Stream to = copy.Open();
                if (entry.Name == ".rels")
                    to.Write(Encoding.UTF8.GetBytes(Regular(new StreamReader(from).ReadToEnd())));
                else
                    from.CopyTo(to);
            }
        }

        return regular.ToArray();

        string Regular(string text) =>
            RandomId()
                .Replace(text, id =>
                    $"id{(ids.TryGetValue(id.Value, out var known) ? known : ids[id.Value] = ids.Count)}"
                );
    }

    public void Dispose() => book.Dispose();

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

        foreach (var (i, note) in table.Notes.Index())
        {
            Put(sheet.Cell(bottom + 2 + i, 1), note);
            sheet
                .Range(bottom + 2 + i, 1, bottom + 2 + i, widths.Length)
                .Merge()
                .Style.Font.SetFontSize(9)
                .Alignment.SetWrapText()
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            sheet.Row(bottom + 2 + i).Height = 13 * (1 + (note.Length / widths.Sum()));
        }

        sheet.SheetView.FreezeRows(top);
        sheet
            .PageSetup.SetPageOrientation(widths.Sum() > 110 ? XLPageOrientation.Landscape : XLPageOrientation.Portrait)
            .FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(top, top);
    }

    private static IXLCell Put(IXLCell cell, object value)
    {
        // The library drops one leading apostrophe, as Excel does when it is typed.
        cell.Value = value switch
        {
            string text => (text.StartsWith('\'') ? "'" : "")
                + (text.Length >= LongestText ? text[..(LongestText - 1)] : text),
            Formatted number => double.IsFinite(number.Value) ? number.Value : "..",
            _ => Convert.ToDouble(value, null),
        };
        if (value is Formatted formatted)
            cell.Style.NumberFormat.Format = formatted.Format;
        return cell;
    }

    [GeneratedRegex(@"[\[\]:*?/\\'\p{C}]")]
    private static partial Regex NotInNames();

    [GeneratedRegex(@"[0-9a-f]{32}|\bR[0-9a-f]{16}\b")]
    private static partial Regex RandomId();
}
