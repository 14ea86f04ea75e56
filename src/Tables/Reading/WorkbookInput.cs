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

    /// <summary>
    /// The one sheet that has the wanted columns, or failing that the first, whose faults will then be named.
    /// </summary>
    public static InputFile Sheet(InputFile file, IReadOnlyList<string> wanted)
    {
        var sheets = Sheets(file);
        var fitting = sheets.FindAll(sheet =>
            TableHeader.Find(sheet.Text[..Math.Min(sheet.Text.Length, Limits.LineBytes)], wanted) is { } header
            && wanted.All(header.Has)
        );
        if (fitting.Count > 1 && wanted.Count > 0)
        {
            var names = string.Join(", ", fitting.Select(sheet => sheet.Name));
            throw Refusal(file, Messages.File.TableOnSeveralSheets(names), Messages.Table.OnlyOne);
        }

        return new(file.Name, fitting.Concat(sheets).Select(sheet => sheet.Text).FirstOrDefault([]));
    }

    private static List<(string Name, byte[] Text)> Sheets(InputFile file)
    {
        try
        {
            using (ZipArchive zip = new(file.Open()))
            {
                if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.Unzipped(file.Length))
                    throw Refusal(file, Messages.File.WorkbookTooLarge, Messages.File.SaveAsCsv(Limits.UnzipRatio));
            }

            using var reader = ExcelReaderFactory.CreateOpenXmlReader(file.Open());
            List<(string, byte[])> sheets = [];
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

                sheets.Add((reader.Name, AsCsv(reader)));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // A damaged archive can fail in any layer of the library, under any type of exception.
            throw Refusal(file, Messages.File.UnsoundWorkbook, Messages.File.WorkbookOrCsv);
        }
    }

    private static byte[] AsCsv(IExcelDataReader reader)
    {
        using MemoryStream text = new();
        using (TableWriter table = new(text))
        {
            while (reader.Read())
            {
                for (var i = 0; i < reader.FieldCount; i++)
                    WriteCell(table, reader.GetValue(i));
                table.End();
            }
        }

        return text.ToArray();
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
}
