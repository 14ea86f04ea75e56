using System.Buffers;
using System.Text.Unicode;
using CsvHelper;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// The one reader of tables. It streams rows past titles, empty rows and footnotes, and leaves the meaning of cells to
/// <see cref="Cells"/>. A fault in a row is recorded, and reading goes on. <see cref="TableFile"/> opens one.
/// </summary>
internal sealed class TableReader : IDisposable
{
    private readonly InputFile file;
    private readonly CsvReaderOptions format;
    private readonly HashSet<int> claimed = [];
    private readonly DataRows dataRows;

    // The text that was last opened, which tells how far the reading has come.
    private Stream stream;
    private CsvReader csv;
    private IEnumerator<long>? sortedLines;
    private long linesBefore;
    private int lineLength;

    // Only quotes can hold a line break, so a block without them spares the search for one in every row. The first block
    // is searched anyway, since the library passes over a line "sep=;" there.
    private bool hasLineForEachRow;
    private bool isAtEnd;
    private NumberReader? numbers;
    private SearchValues<byte>? plainNumberBytes;

    public TableReader(InputFile file, TableHeader header, CsvReaderOptions format, ReadOptions options)
    {
        this.file = file;
        Header = header;
        Options = options;
        ColumnUse = new(header);
        this.format = format with
        {
            HasHeader = false,
            TrackLineNumbers = true,
            SkipEmptyLines = false,
            MaxRecordSize = Limits.LineBytes,
            OnMalformedRecord = RefuseQuotes,
        };
        dataRows = new(this, header);
        stream = file.Text.Open();
        csv = CsvReader.Create(stream, this.format);
    }

    public TableHeader Header { get; }

    public ReadOptions Options { get; }

    public string FileName => file.Name;

    public string? Sheet => file.Sheet;

    /// <summary>The name of the format, for a file that is not text.</summary>
    public string? Format => file.Columnar?.Format;

    /// <summary>The name of the encoding in which the text is read, such as UTF-8.</summary>
    public string EncodingName => file.Text.EncodingName;

    public long Line { get; private set; }

    public SourceRow Source => new(file.Name, Line);

    /// <summary>The share of the file read so far, where that is known.</summary>
    public double? Progress => stream.CanSeek && stream.Length > 0 ? (double)stream.Position / stream.Length : null;

    public int CellCount => csv.FieldCount;

    public bool HasReachedFootnotes => dataRows.HaveEnded;

    public ColumnUse ColumnUse { get; private init; }

    public RowTally Tally { get; private set; } = new();

    /// <summary>Whether the findings are to hear how the table was read. A side look at it gives no account.</summary>
    public bool GivesAccount { get; set; } = true;

    /// <summary>Whether the rows are kept in memory, where a later step may leave out the same row again.</summary>
    public bool IsHeld { get; set; }

    public NumberReader Numbers => numbers ??= new(this);

    /// <summary>The named columns that no caller has asked for.</summary>
    public IReadOnlyList<Column> OtherColumns =>
        [.. Header.Columns.Where(column => column.Name.Length > 0 && !claimed.Contains(column.Index))];

    public static InvalidInputException LongLine(SourceRow source) =>
        new(new Fault(source, null, Messages.Table.LongLine, Messages.Table.ShorterLine));

    /// <summary>Another reader of the same table, at its start, with findings of its own.</summary>
    public TableReader Reopen() =>
        new(file, Header, format, Options with { Findings = new() }) { ColumnUse = ColumnUse, GivesAccount = false };

    /// <summary>The table's text, from its start.</summary>
    public Stream OpenText()
    {
        stream = file.Text.Open();
        return stream;
    }

    /// <summary>
    /// The lines under the header, of a table that is to be held in memory. It has no more rows than that.
    /// </summary>
    public int CountLines()
    {
        var lines = file.Columnar?.Rows ?? (TextBlock.CountLines(OpenText()) - Header.Line);
        if (lines > Limits.TableRows)
            throw Limits.TooManyRows(new(file.Name, Header.Line + Limits.TableRows + 1));
        return (int)lines;
    }

    /// <summary>Says before the first row that no other column will be looked at, which spares decoding them.</summary>
    public void ReadOnly(IEnumerable<Column> columns) =>
        file.Columnar?.Wanted = columns.Select(column => column.Index).ToHashSet();

    /// <summary>Goes on to read some whole lines of the table, in place of the file.</summary>
    public void Load(ReadOnlyMemory<byte> lines, long linesBefore)
    {
        csv.Dispose();
        hasLineForEachRow = linesBefore > 0 && !lines.Span.Contains((byte)'"');
        csv = CsvReader.Create(lines, format with { TrackLineNumbers = !hasLineForEachRow });
        this.linesBefore = linesBefore;
        Line = linesBefore;
        Tally = new();
    }

    /// <summary>Takes the tally of all the rows, from the readers of the table's blocks.</summary>
    public void EndWith(RowTally blocks)
    {
        Tally = blocks;
        isAtEnd = true;
    }

    /// <summary>Counts the current row as not used. The reason is one of <see cref="Reasons"/>, or made only once.</summary>
    public void LeaveOut(Phrase reason)
    {
        if (IsHeld)
            Options.Findings.Inputs.LeaveOut(Source, reason);
        else
            Tally.LeaveOut(reason);
    }

    public Column Required(string name) =>
        Optional(name) ?? throw new InvalidInputException(Header.Lacks(file.Name, name));

    public Column? Optional(string name)
    {
        var found = Header.Named(name);
        if (found.Count > 1)
        {
            throw new InvalidInputException(
                new Fault(
                    new(file.Name, Header.Line),
                    name,
                    Messages.Table.RepeatedColumn(found.Count),
                    Messages.Table.OnlyOne
                )
            );
        }

        ColumnUse.Seek(name, found.FirstOrDefault());
        if (found.Count == 0)
            return null;
        claimed.Add(found[0].Index);
        return found[0];
    }

    /// <summary>Moves to the next row of data.</summary>
    public bool Next()
    {
        while (NextRecord())
        {
            if (sortedLines is null && (Line <= Header.Line || !dataRows.IsData(csv)))
                continue;
            if (file.Text.Misreading is not null && ColumnUse.Used.Any(column => !Utf8.IsValid(Bytes(column))))
                file.Text.ThrowIfMisread();
            return true;
        }

        return false;
    }

    public ReadOnlySpan<byte> Bytes(Column column) => csv.GetSpan(column.Index);

    /// <summary>
    /// A run of cells with their separators, if it holds nothing but digits, points and minus signs. Otherwise empty.
    /// </summary>
    public ReadOnlySpan<byte> PlainNumbers(Column first, Column last)
    {
        var row = csv.RawRecord;
        if (
            last.Index >= csv.FieldCount
            || !row.Overlaps(csv.GetRawSpan(first.Index), out var start)
            || !row.Overlaps(csv.GetRawSpan(last.Index), out var end)
        )
        {
            return [];
        }

        var cells = row[start..(end + csv.GetRawSpan(last.Index).Length)];
        plainNumberBytes ??= SearchValues.Create([.. "0123456789.-"u8, (byte)Header.Separator]);
        return cells.ContainsAnyExcept(plainNumberBytes) ? [] : cells;
    }

    /// <summary>A cell's text without the spaces around it. A column that the table lacks is empty.</summary>
    public string Text(Column? column) =>
        column is null ? "" : SpreadsheetText.Unguard(TextBytes.Decode(Bytes(column))).Trim();

    /// <summary>A cell's text as it was typed, such as a note.</summary>
    public string ExactText(Column? column) =>
        column is null ? "" : SpreadsheetText.Unguard(TextBytes.DecodeExactly(Bytes(column)));

    public Fault FaultAt(Column column, Phrase expected) =>
        new(Source, column.Name, Fault.Quote(Text(column)), expected);

    public void Refuse(Column column, Phrase expected) => Options.Findings.Refuse(FaultAt(column, expected));

    /// <summary>Reads the remaining rows in the order of a key, with their own line numbers.</summary>
    public void SortBy(Func<string> key)
    {
        var (rows, lines) = RowSorter.Sort(Remaining());
        csv.Dispose();
        stream = rows;
        sortedLines = lines.GetEnumerator();
        csv = CsvReader.Create(rows, format with { Encoding = null, OnMalformedRecord = null });

        IEnumerable<SortedRow> Remaining()
        {
            while (Next())
                yield return new(key(), Line, csv.RawRecord.ToArray());
        }
    }

    public void Dispose()
    {
        if (isAtEnd && GivesAccount)
            TableAccount.Give(this, Options.Findings);
        csv.Dispose();
        sortedLines?.Dispose();
    }

    /// <summary>Moves to the next row that is not an empty line, whatever it holds.</summary>
    public bool NextRecord()
    {
        while (NextLine())
        {
            // Sorted rows were counted on their way to be sorted.
            if (sortedLines is not null || Line == Header.Line)
                return true;
            Tally.Read++;
            if (lineLength == 0)
            {
                Tally.LeaveOut(Reasons.Blank);
                continue;
            }

            if (Line < Header.Line)
                Tally.LeaveOut(DataRows.IsBlank(csv) ? Reasons.Blank : Reasons.Title);
            return true;
        }

        isAtEnd = true;
        return false;
    }

    private bool NextLine()
    {
        try
        {
            if (!csv.Read())
                return false;
        }
        catch (CsvFormatException)
        {
            throw LongLine(new(file.Name, Line + 1));
        }

        if (hasLineForEachRow)
            Line++;
        else
            Line = sortedLines?.MoveNext() == true ? sortedLines.Current : linesBefore + csv.LineNumber;
        lineLength = csv.RawRecord.Length;
        if (lineLength > Limits.LineBytes)
            throw LongLine(Source);
        return true;
    }

    private void RefuseQuotes(CsvMalformedRecord record)
    {
        if (record.Reason != CsvMalformedReason.StrayQuote && linesBefore + record.LineNumber >= Header.Line)
        {
            Options.Findings.Refuse(
                new(file.Name, linesBefore + record.LineNumber),
                null,
                Messages.Table.OpenQuote,
                Messages.Table.QuotesInPairs
            );
        }
    }
}
