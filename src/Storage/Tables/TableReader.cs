using System.Buffers;
using System.Text.RegularExpressions;
using CsvHelper;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Storage;

/// <summary>
/// The one reader of tables. It streams rows past titles, empty rows and footnotes, and leaves the meaning of cells to
/// <see cref="Cells"/>. A file that is no table throws; a fault in a row is recorded, and reading goes on.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    private readonly InputFile file;
    private readonly CsvReaderOptions format;
    private readonly HashSet<int> claimed = [];
    private readonly int namedColumns;
    private Stream stream;
    private CsvReader csv;
    private IEnumerator<long>? sortedLines;
    private (long Line, string Text)? footnote;
    private NumberReader? numbers;
    private SearchValues<byte>? plainNumberBytes;

    private TableReader(InputFile file, TableHeader header, CsvReaderOptions format, ReadOptions options)
    {
        (this.file, Header, Options) = (file, header, options);
        this.format = format with { HasHeader = false, TrackLineNumbers = true, MaxRecordSize = Limits.LineBytes, OnMalformedRecord = RefuseQuotes };
        namedColumns = header.Columns.Count(column => column.Name.Length > 0);
        stream = TextBytes.Open(file);
        csv = CsvReader.Create(stream, this.format);
    }

    public TableHeader Header { get; }

    public ReadOptions Options { get; }

    public string FileName => file.Name;

    public long Line { get; private set; }

    public SourceRow Source => new(file.Name, Line);

    /// <summary>The share of the file read so far, where that is known.</summary>
    public double? Progress => stream.CanSeek && stream.Length > 0 ? (double)stream.Position / stream.Length : null;

    public ReadOnlySpan<byte> RawRow => csv.RawRecord;

    public NumberReader Numbers => numbers ??= new(this, () => new(file, Header, format, new(new())));

    /// <summary>The named columns that no caller has asked for.</summary>
    public IReadOnlyList<Column> OtherColumns => [.. Header.Columns.Where(column => column.Name.Length > 0 && !claimed.Contains(column.Index))];

    /// <summary>Opens a table that must have some columns. "a|b" requires either.</summary>
    public static TableReader Open(InputFile file, ReadOptions options, params string[] required)
    {
        var start = Start(ref file, required);
        var header = TableHeader.Find(start, required)
            ?? throw Refusal(new(file.Name), "an empty file", $"a header with {string.Join(", ", required.Select(names => names.Split('|')[0]))}");
        if (header.Columns.Count > Limits.Columns) throw Refusal(new(file.Name, header.Line), "too many columns", $"at most {Limits.Columns:N0}");
        if (required.Where(names => !header.Has(names)).Select(names => header.Lacks(file.Name, names)).ToList() is [_, ..] missing)
            throw new InvalidInputException(missing);

        // Trimming slows every cell. Where a file starts with no padding, the little that may come later is trimmed from the text.
        var separator = (byte)header.Separator;
        var isPadded = start.AsSpan().IndexOf([separator, (byte)' ']) >= 0 || start.AsSpan().IndexOf([(byte)' ', separator]) >= 0 || start.Length <= Limits.LineBytes;
        return new(file, header, new() { Separator = header.Separator, TrimWhitespace = isPadded }, options);
    }

    public static bool HasColumns(InputFile file, params string[] wanted) => TableHeader.Find(Start(ref file, wanted), wanted) is { } header && wanted.All(header.Has);

    /// <summary>Every row of a file that has no one header row, as text. Its separator is the one that gives the most cells.</summary>
    public static List<(long Line, string[] Cells)> Grid(InputFile file)
    {
        var separator = TableHeader.LikeliestSeparator(Start(ref file, []));
        using TableReader table = new(file, new([], 0, separator), new() { Separator = separator, TrimWhitespace = true }, new(new()));
        List<(long, string[])> rows = [];
        while (table.NextRecord()) rows.Add((table.Line, [.. Enumerable.Range(0, table.csv.FieldCount).Select(i => table.Text(new(i, "")))]));
        return rows;
    }

    /// <summary>Opens a file with no header whose columns have fixed widths.</summary>
    public static TableReader OpenFixedWidth(InputFile file, ReadOptions options, IReadOnlyList<(string Name, int Width)> columns)
    {
        var start = TextBytes.Start(() => TextBytes.Open(file), Limits.LineBytes);
        var isUtf8 = System.Text.Unicode.Utf8.IsValid(start.AsSpan(0, start.AsSpan().LastIndexOf((byte)'\n') + 1));
        return new(file, new([.. columns.Select(column => column.Name)], 0, ' '),
            new() { Mode = CsvMode.FixedWidth, FieldWidths = [.. columns.Select(column => column.Width)], Encoding = isUtf8 ? null : TextBytes.Windows1252 }, options);
    }

    public Column Required(string name) => Optional(name) ?? throw new InvalidInputException(Header.Lacks(file.Name, name));

    public Column? Optional(string name)
    {
        var found = Header.Named(name);
        if (found.Count > 1) throw new InvalidInputException(new Fault(new(file.Name, Header.Line), name, $"{found.Count} columns of this name", "one"));
        if (found.Count == 0) return null;
        claimed.Add(found[0].Index);
        return found[0];
    }

    /// <summary>Moves to the next row of data.</summary>
    public bool Next()
    {
        while (NextRecord())
        {
            if (sortedLines is not null) return true;
            if (Line <= Header.Line) continue;
            var plainRow = csv.FieldCount == Header.Columns.Count && csv.GetSpan(0) is [>= (byte)'0' and <= (byte)'9', ..] && !csv.IsEmpty(csv.FieldCount - 1);
            if ((plainRow && footnote is null && namedColumns == csv.FieldCount) || IsData()) return true;
        }

        return false;
    }

    public ReadOnlySpan<byte> Bytes(Column column) => csv.GetSpan(column.Index);

    /// <summary>A run of cells with their separators, if it holds nothing but digits, points and minus signs. Otherwise empty.</summary>
    public ReadOnlySpan<byte> PlainNumbers(Column first, Column last)
    {
        var row = csv.RawRecord;
        if (last.Index >= csv.FieldCount || !row.Overlaps(csv.GetRawSpan(first.Index), out var start) || !row.Overlaps(csv.GetRawSpan(last.Index), out var end)) return [];
        var cells = row[start..(end + csv.GetRawSpan(last.Index).Length)];
        return cells.ContainsAnyExcept(plainNumberBytes ??= SearchValues.Create([.. "0123456789.-"u8, (byte)Header.Separator])) ? [] : cells;
    }

    /// <summary>A cell's text without the spaces around it. A column that the table lacks is empty.</summary>
    public string Text(Column? column) => ExactText(column).Trim();

    /// <summary>A cell's text as it was typed, such as a note.</summary>
    public string ExactText(Column? column) => column is null ? "" : SpreadsheetText.Unguard(TextBytes.Decode(Bytes(column)));

    public Fault FaultAt(Column column, string expected) => new(Source, column.Name, Fault.Quote(Text(column)), expected);

    public void Refuse(Column column, string expected) => Options.Findings.Refuse(FaultAt(column, expected));

    /// <summary>Reads the remaining rows in the order of a key, with their own line numbers.</summary>
    public void SortBy(Func<string> key)
    {
        var (rows, lines) = RowSorter.Sort(Remaining());
        csv.Dispose();
        (stream, sortedLines) = (rows, lines.GetEnumerator());
        csv = CsvReader.Create(rows, format with { Encoding = null, OnMalformedRecord = null });

        IEnumerable<SortedRow> Remaining()
        {
            while (Next()) yield return new(key(), Line, RawRow.ToArray());
        }
    }

    public void Dispose()
    {
        csv.Dispose();
        sortedLines?.Dispose();
    }

    /// <summary>The first bytes of a file's text. A workbook is replaced by the text of its sheet.</summary>
    private static byte[] Start(ref InputFile file, string[] wanted)
    {
        var text = file = WorkbookInput.IsZip(file) ? WorkbookInput.Sheet(file, wanted) : file;
        var start = TextBytes.Start(() => TextBytes.Open(text), Limits.LineBytes + 1);
        if (start.AsSpan(0, Math.Min(start.Length, 4096)).Contains((byte)0)) throw Refusal(new(file.Name), "binary data", "a table as text or .xlsx");
        return start.Length > Limits.LineBytes && !start.AsSpan().ContainsAny("\r\n"u8) ? throw LongLine(new(file.Name, 1)) : start;
    }

    private static InvalidInputException Refusal(SourceRow source, string found, string expected) => new(new Fault(source, null, found, expected));

    private static InvalidInputException LongLine(SourceRow source) => Refusal(source, "a line of more than 1 MiB", "a shorter one; look for a quote that is not closed");

    [GeneratedRegex(@"^([#*†]|\(\w{1,2}\)|\d{1,2}[.)]\s+\p{L}|(sources?|notes?|footnotes?|renvois?|remarques?|symbol|légende)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex NoteMark();

    private bool NextRecord()
    {
        try
        {
            if (!csv.Read()) return false;
        }
        catch (CsvFormatException)
        {
            throw LongLine(new(file.Name, Line + 1));
        }

        Line = sortedLines?.MoveNext() == true ? sortedLines.Current : csv.LineNumber;
        return csv.RawRecord.Length <= Limits.LineBytes ? true : throw LongLine(Source);
    }

    /// <summary>Prose that fills few cells is a footnote, unless data follow it: a subheading may carry meaning, so it is refused.</summary>
    private bool IsData()
    {
        var (filled, stray) = (0, -1);
        for (var i = 0; i < csv.FieldCount; i++)
        {
            if (csv.GetSpan(i).Trim(" \t\u001A"u8).IsEmpty) continue;
            filled++;
            if (i >= Header.Columns.Count || (Header.Columns[i].Name.Length == 0 && i > 0 && Header.Line > 0 && i >= namedColumns)) stray = i;
        }

        if (filled == 0) return false;
        if (Header.Line > 0 && (filled < namedColumns || filled <= 3) && IsNote(filled)) return false;
        if (footnote is var (line, text))
        {
            Options.Findings.Refuse(new(file.Name, line), null, $"{Fault.Quote(text)} among the rows", "data; notes go above the header or below the last row");
            footnote = null;
        }

        if (stray < 0) return true;
        Options.Findings.Refuse(Source, $"{stray + 1}", $"{Fault.Quote(TextBytes.Decode(csv.GetSpan(stray)))} under no header",
            $"{namedColumns} cells; put quotes around a value that holds the separator");
        return false;
    }

    private bool IsNote(int filled)
    {
        var first = TextBytes.Decode(csv.GetSpan(0)).Trim();
        var hasNumber = Enumerable.Range(1, csv.FieldCount - 1).Any(i => NumberReader.LooksLikeNumber(csv.GetSpan(i)));
        var prose = first.Any(char.IsLetter) && first.Contains(' ', StringComparison.Ordinal);
        var marked = NoteMark().IsMatch(first) && (!hasNumber || (prose && (2 * filled <= namedColumns + 1 || first.Contains(':', StringComparison.Ordinal))));
        var continued = footnote is not null && !hasNumber && filled < namedColumns;
        if (!marked && !continued)
        {
            if (hasNumber || !prose || filled > 2 || filled == namedColumns) return false;
            Options.Findings.Doubt(
                $"{file.Name}, line {Line}: {Fault.Quote(first)} is taken for a footnote.",
                $"{file.Name}, ligne {Line} : {Fault.Quote(first)} est lu comme une note.");
        }

        if (!first.StartsWith('#')) footnote ??= (Line, first);
        return true;
    }

    private void RefuseQuotes(CsvMalformedRecord record)
    {
        if (record.Reason != CsvMalformedReason.StrayQuote && record.LineNumber >= Header.Line)
            Options.Findings.Refuse(new(file.Name, record.LineNumber), null, "a quote that is not closed at the end of its cell", "quotes in pairs");
    }
}
