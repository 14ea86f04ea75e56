using System.Buffers;
using FamilyEstimates.Domain;
using Parquet;
using Parquet.Schema;

namespace FamilyEstimates.Tables;

/// <summary>Turns a Parquet file into CSV, a row group at a time, so that it is read like any other file.</summary>
internal sealed class ParquetTable : IColumnarTable
{
    private const int ChunkBytes = 1 << 16;

    private readonly InputFile file;
    private readonly DataField[] fields;

    public ParquetTable(InputFile file)
    {
        this.file = file;
        using var stream = file.Open();
        var reader = Checked(() => Open(stream));
        var all = Checked(() => reader.Schema.Fields);
        fields = [.. all.OfType<DataField>().Where(field => !field.IsArray)];
        Nested = [.. all.Except(fields).Select(field => field.Name)];
        Rows = Checked(() => reader.RowGroups.Sum(group => group.RowCount));
        if (Rows < 0 || Rows != reader.Metadata?.NumRows)
            throw Unsound();
    }

    public string Format => "Parquet";

    public long Rows { get; }

    public string[] Names => Array.ConvertAll(fields, column => column.Name);

    /// <summary>The columns of lists or records, which no table has a use for.</summary>
    public IReadOnlyList<string> Nested { get; }

    public IReadOnlySet<int>? Wanted { get; set; }

    public Stream OpenText() => new ChunkStream(Chunks());

    private static ParquetReader Open(Stream stream) =>
        ParquetReader.CreateAsync(stream, leaveStreamOpen: true).GetAwaiter().GetResult();

    private static int WriteRows(ParquetColumn?[] columns, long most, ArrayBufferWriter<byte> text)
    {
        var rows = 0;
        for (; rows < most && text.WrittenCount < ChunkBytes; rows++)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                columns[i]?.WriteNext(text);
                text.GetSpan(1)[0] = i == columns.Length - 1 ? (byte)'\n' : (byte)',';
                text.Advance(1);
            }
        }

        return rows;
    }

    private IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        using var stream = new BufferedStream(file.Open());
        var reader = Checked(() => Open(stream));
        ArrayBufferWriter<byte> text = new(2 * ChunkBytes);
        foreach (var group in reader.RowGroups.Where(group => group.RowCount > 0))
        {
            var columns = Checked(() => fields.Select((field, place) => Decode(group, field, place)).ToArray());
            for (var left = group.RowCount; left > 0; )
            {
                text.ResetWrittenCount();
                left -= Checked(() => WriteRows(columns, left, text));
                yield return text.WrittenMemory;
            }

            foreach (var column in columns)
                column?.Dispose();
        }
    }

    private ParquetColumn? Decode(ParquetRowGroupReader group, DataField field, int place)
    {
        if (Wanted?.Contains(place) == false)
            return null;
        var stored = group.GetMetadata(field)?.MetaData;
        if (stored?.NumValues != group.RowCount)
            throw Unsound(field.Name);

        // The library does not decode booleans that are stored in runs, as pages of version 2 have them.
        if (field.ClrType == typeof(bool) && !stored.Encodings.Contains(Parquet.Meta.Encoding.PLAIN))
            throw Refusal(field.Name, Messages.File.BooleansInRuns, Messages.File.PagesOfVersionOne);
        return Checked(() => ParquetColumn.Read(group, field), field.Name);
    }

    /// <summary>A damaged file can fail in any layer of the library, under any type of exception.</summary>
    private T Checked<T>(Func<T> read, string? column = null)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            throw Unsound(column);
        }
    }

    private InvalidInputException Unsound(string? column = null) =>
        Refusal(column, Messages.File.UnsoundParquet, Messages.File.WholeParquet);

    private InvalidInputException Refusal(string? column, Phrase found, Phrase expected) =>
        new(new Fault(new(file.Name), column, found, expected));
}
