using System.Buffers;
using CsvHelper;
using Parquet;
using Parquet.Schema;

namespace FamilyEstimates.Tables;

/// <summary>Writes Parquet a row group at a time, with an empty cell as null.</summary>
internal sealed class ParquetOutput : ILargeTable
{
    /// <summary>The rows that take this much as CSV make a row group, which bounds the memory.</summary>
    private const int GroupBytes = 4 << 20;

    private readonly IWrittenColumn[] columns;
    private readonly ParquetWriter writer;
    private ArrayBufferWriter<byte> waiting = new();
    private ArrayBufferWriter<byte> spare = new();
    private Task writing = Task.CompletedTask;

    public ParquetOutput(Stream file, string[] names, Func<string, ColumnType> typeOf)
    {
        columns = Array.ConvertAll(names, name => WrittenColumn.Of(name, typeOf(name)));
        ParquetSchema schema = new(columns.Select(column => column.Field));
        ParquetOptions options = new() { MaximumLargePoolFreeBytes = GroupBytes };
        writer = ParquetWriter.CreateAsync(schema, file, options).GetAwaiter().GetResult();
    }

    public void Append(ReadOnlySpan<byte> rows)
    {
        waiting.Write(rows);
        if (waiting.WrittenCount >= GroupBytes)
            StartGroup();
    }

    public void Finish()
    {
        if (waiting.WrittenCount > 0)
            StartGroup();
        writing.GetAwaiter().GetResult();
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    public void Dispose() => writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

    /// <summary>One group is written on another core while the next is gathered.</summary>
    private void StartGroup()
    {
        writing.GetAwaiter().GetResult();
        (waiting, spare) = (spare, waiting);
        waiting.ResetWrittenCount();
        var rows = spare.WrittenMemory;
        writing = Task.Run(() => WriteGroup(rows));
    }

    private async Task WriteGroup(ReadOnlyMemory<byte> rows)
    {
        using (var csv = CsvReader.Create(rows, new() { Separator = ',', HasHeader = false }))
        {
            while (csv.Read())
            {
                for (var i = 0; i < columns.Length; i++)
                    columns[i].Add(csv.GetSpan(i));
            }
        }

        using var group = writer.CreateRowGroup();
        foreach (var column in columns)
            await column.MoveTo(group).ConfigureAwait(false);
    }
}
