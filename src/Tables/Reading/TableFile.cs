using System.Text;
using CsvHelper;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Opens a file as a table, whatever it was saved as. A file that is no table throws.</summary>
internal static class TableFile
{
    /// <summary>Opens a table that must have some columns. "a|b" requires either.</summary>
    public static TableReader Open(InputFile file, ReadOptions options, params string[] required)
    {
        if (ParquetInput.IsParquet(file))
            return ParquetInput.Open(file, options, required);
        var start = Start(ref file, options, required);
        if (file.Text.Misreading is not null && HasForeignHeader(start, required))
            file.Text.ThrowIfMisread();
        var header = CheckedHeader(start, file.Name, required);
        if (header.GuessesRowNames)
            options.Findings.Doubt(Messages.Text.TakenForRowNames(file.Name, header.Line));

        // Trimming slows every cell. Where a file starts with no padding, the little that may come later is trimmed
        // from the text.
        var separator = (byte)header.Separator;
        var isPadded =
            start.AsSpan().IndexOf([separator, (byte)' ']) >= 0
            || start.AsSpan().IndexOf([(byte)' ', separator]) >= 0
            || start.Length <= Limits.LineBytes;
        return new(
            file,
            header,
            new() { Separator = header.Separator, TrimWhitespace = isPadded && separator != ' ' },
            options
        );
    }

    public static bool HasColumns(InputFile file, params string[] wanted)
    {
        if (ParquetInput.IsParquet(file))
            return wanted.All(ParquetInput.HeaderOf(file).Has);
        var table = WorkbookInput.IsZip(file) ? WorkbookInput.VisibleSheet(file, wanted) : file;
        return TableHeader.Find(StartOfText(table), wanted) is { } header && wanted.All(header.Has);
    }

    /// <summary>
    /// Every row of a file that has no one header row, as text. Its separator is the one that gives the most cells.
    /// </summary>
    public static List<(long Line, string[] Cells)> Grid(InputFile file, ReadOptions options)
    {
        var separator = TableHeader.LikeliestSeparator(Start(ref file, options, []));
        using TableReader table = new(
            file,
            new([], 0, separator),
            new() { Separator = separator, TrimWhitespace = true },
            new(new(), options.DecimalMark)
        );
        List<(long, string[])> rows = [];
        while (table.NextRecord())
            rows.Add((table.Line, [.. Enumerable.Range(0, table.CellCount).Select(i => table.Text(new(i, "")))]));

        file.Text.ThrowIfMisread();

        // Footnotes are prose with stray quotes, so the caller gets the account and none of the faults.
        TableAccount.Give(table, options.Findings);
        return rows;
    }

    /// <summary>Opens a file with no header whose columns have fixed widths.</summary>
    public static TableReader OpenFixedWidth(
        InputFile file,
        ReadOptions options,
        IReadOnlyList<(string Name, int Width)> columns
    )
    {
        if (ParquetInput.IsParquet(file))
            return ParquetInput.Open(file, options, []);
        file = file.In(options.Encoding);
        ProgramFiles.Refuse(file);
        var start = TextBytes.Start(file.Text.Open, Limits.LineBytes);
        file.Text.ThrowIfMisread();
        var isUtf8 = System.Text.Unicode.Utf8.IsValid(start.AsSpan(0, start.AsSpan().LastIndexOf((byte)'\n') + 1));
        return new(
            file,
            new([.. columns.Select(column => column.Name)], 0, ' '),
            new()
            {
                Mode = CsvMode.FixedWidth,
                FieldWidths = [.. columns.Select(column => column.Width)],
                Encoding = isUtf8 ? null : TextBytes.Windows1252,
            },
            options
        );
    }

    /// <summary>A header that is not too wide and has the required columns. Any other throws.</summary>
    public static TableHeader Checked(TableHeader header, string file, string[] required)
    {
        if (header.Columns.Count > Limits.Columns)
            throw Refusal(new(file, header.Line), Messages.Table.TooManyColumns, Messages.Table.AtMost(Limits.Columns));
        var missing = Array.FindAll(required, names => !header.Has(names));
        if (missing.Length > 0)
            throw new InvalidInputException([.. missing.Select(names => header.Lacks(file, names))]);
        return header;
    }

    /// <summary>The first bytes of a file's text. A workbook is replaced by the text of its sheet.</summary>
    private static byte[] Start(ref InputFile file, ReadOptions options, string[] wanted)
    {
        file = WorkbookInput.IsZip(file) ? WorkbookInput.Sheet(file, wanted) : file.In(options.Encoding);
        foreach (var doubt in file.Doubts)
            options.Findings.Doubt(doubt);
        return StartOfText(file);
    }

    private static byte[] StartOfText(InputFile file)
    {
        ProgramFiles.Refuse(file);
        if (TextBytes.Start(() => TextBytes.Open(file), 4096).Contains((byte)0))
            throw Refusal(new(file.Name), Messages.File.Binary, Messages.File.TextOrWorkbook);
        var start = TextBytes.Start(file.Text.Open, Limits.LineBytes + 1);
        if (start.Length > Limits.LineBytes && !start.AsSpan().ContainsAny("\r\n"u8))
            throw TableReader.LongLine(new(file.Name, 1));
        return start;
    }

    private static bool HasForeignHeader(byte[] start, string[] required) =>
        TableHeader.Find(start, required)?.Columns.All(column => Ascii.IsValid(column.Name)) != true;

    private static TableHeader CheckedHeader(byte[] start, string file, string[] required)
    {
        if (TableHeader.Find(start, required) is not { } header)
        {
            var columns = string.Join(", ", required.Select(names => names.Split('|')[0]));
            throw Refusal(new(file), Messages.File.Empty, Messages.Table.HeaderWith(columns));
        }

        return Checked(header, file, required);
    }

    private static InvalidInputException Refusal(SourceRow source, Phrase found, Phrase expected) =>
        new(new Fault(source, null, found, expected));
}
