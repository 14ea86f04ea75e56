using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Turns the sheet of an .xlsx workbook that holds a table into CSV, so that it is read like any other file.
/// </summary>
internal static class WorkbookInput
{
    private const long MostCells = 200_000_000;

    static WorkbookInput() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsZip(InputFile file) => TextBytes.Start(file.Open, 4) is [(byte)'P', (byte)'K', 3, 4];

    /// <summary>The visible sheet that holds a table. One that is only on a hidden sheet is refused.</summary>
    public static InputFile Sheet(InputFile file, IReadOnlyList<string> wanted)
    {
        var sheets = Sheets(file);
        var fitting = sheets.FindAll(sheet => sheet.Has(wanted));
        if (fitting.Count > 0 && fitting.TrueForAll(sheet => sheet.IsHidden))
            throw Refusal(file, Messages.Text.OnlyOnHiddenSheet(NamesOf(fitting)), Messages.Text.VisibleSheet);
        return Choose(file, sheets, wanted);
    }

    /// <summary>
    /// The one visible sheet that has the wanted columns, or failing that the nearest, whose faults will then be named.
    /// </summary>
    public static InputFile VisibleSheet(InputFile file, IReadOnlyList<string> wanted) =>
        Choose(file, Sheets(file), wanted);

    private static InputFile Choose(InputFile file, List<Worksheet> sheets, IReadOnlyList<string> wanted)
    {
        var fitting = sheets.FindAll(sheet => sheet.Has(wanted));
        var visible = fitting.FindAll(sheet => !sheet.IsHidden);
        if (visible.Count > 1 && wanted.Count > 0)
            throw Refusal(file, Messages.File.TableOnSeveralSheets(NamesOf(visible)), Messages.Table.OnlyOne);
        if (sheets.Where(sheet => !sheet.IsHidden).MaxBy(sheet => sheet.CountOf(wanted)) is not { } chosen)
            return new(file.Name, []);

        List<Phrase> doubts = [];
        if (fitting.FindAll(sheet => sheet != chosen) is [_, ..] others)
            doubts.Add(Messages.Text.SheetsNotRead(file.Name, chosen.Name, NamesOf(others)));
        if (chosen.HiddenRows is [var first, ..] hidden)
            doubts.Add(Messages.Text.HiddenRows(file.Name, chosen.Name, hidden.Count, first));
        return new(file.Name, chosen.Text) { Sheet = chosen.Name, Doubts = doubts };
    }

    private static string NamesOf(List<Worksheet> sheets) => string.Join(", ", sheets.Select(sheet => sheet.Name));

    private static List<Worksheet> Sheets(InputFile file)
    {
        try
        {
            using (ZipArchive zip = new(file.Open()))
            {
                if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.Unzipped(file.Length))
                    throw Refusal(file, Messages.File.WorkbookTooLarge, Messages.File.SaveAsCsv(Limits.UnzipRatio));
            }

            using var reader = ExcelReaderFactory.CreateOpenXmlReader(ErrorCells.AsText(file));
            List<Worksheet> sheets = [];
            do
            {
                if (reader.FieldCount > Limits.Columns || (long)reader.FieldCount * reader.RowCount > MostCells)
                {
                    throw Refusal(
                        file,
                        Messages.File.SheetOfSize(reader.RowCount, reader.FieldCount),
                        Messages.File.SheetAtMost(Limits.Columns, MostCells)
                    );
                }

                sheets.Add(ReadSheet(reader));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // A damaged archive can fail in any layer of the library, under any type of exception.
            throw Refusal(file, Messages.File.UnsoundWorkbook, Messages.File.WorkbookOrCsv);
        }
    }

    private static Worksheet ReadSheet(IExcelDataReader reader)
    {
        List<int> hiddenRows = [];
        using MemoryStream text = new();
        using (TableWriter table = new(text))
        {
            for (var row = 1; reader.Read(); row++)
            {
                for (var i = 0; i < reader.FieldCount; i++)
                    WriteCell(table, reader.GetValue(i));
                table.End();
                if (reader.RowHeight == 0 && !Enumerable.Range(0, reader.FieldCount).All(reader.IsDBNull))
                    hiddenRows.Add(row);
            }
        }

        return new(reader.Name, text.ToArray(), reader.VisibleState is "hidden" or "veryhidden", hiddenRows);
    }

    private static void WriteCell(TableWriter table, object? value)
    {
        if (value is double number)
            table.Code(Encoding.UTF8.GetBytes(OneWay(number)));
        else if (value is DateTime date)
            table.Text(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
        else
            table.Text(Convert.ToString(value, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// A number cell is never in doubt, so one with three decimals gets a fourth, and cannot pass for thousands.
    /// </summary>
    private static string OneWay(double number)
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        return text is [.., '.', _, _, _] ? text + "0" : text;
    }

    private static InvalidInputException Refusal(InputFile file, Phrase found, Phrase expected) =>
        new(new Fault(new(file.Name), null, found, expected));

    private sealed record Worksheet(string Name, byte[] Text, bool IsHidden, List<int> HiddenRows)
    {
        public bool Has(IReadOnlyList<string> wanted) => CountOf(wanted) == wanted.Count;

        /// <summary>How many of the wanted columns the sheet has, or −1 if it is empty.</summary>
        public int CountOf(IReadOnlyList<string> wanted)
        {
            var start = Text[..Math.Min(Text.Length, Limits.LineBytes)];
            var isEmpty = !Text.AsSpan().ContainsAnyExcept(",\"\n"u8);
            return !isEmpty && TableHeader.Find(start, wanted) is { } header ? wanted.Count(header.Has) : -1;
        }
    }
}
