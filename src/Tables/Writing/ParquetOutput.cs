using System.Buffers;
using System.Globalization;
using CsvHelper;
using Parquet;
using Parquet.Schema;

namespace FamilyEstimates.Tables;

/// <summary>Writes Parquet a row group at a time, with an empty cell as null.</summary>
internal sealed class ParquetOutput : ILargeTable
{
    /// <summary>The rows that take this much as CSV make a row group, which bounds the memory.</summary>
    private const int GroupBytes = 4 << 20;

    private readonly IColumn[] columns;
    private readonly ParquetWriter writer;
    private ArrayBufferWriter<byte> waiting = new();
    private ArrayBufferWriter<byte> spare = new();
    private Task writing = Task.CompletedTask;

    public ParquetOutput(Stream file, string[] names, Func<string, ColumnType> typeOf)
    {
        columns = Array.ConvertAll(names, name => ColumnOf(name, typeOf(name)));
        ParquetSchema schema = new(columns.Select(column => column.Field));
        ParquetOptions options = new() { MaximumLargePoolFreeBytes = GroupBytes };
        writer = ParquetWriter.CreateAsync(schema, file, options).GetAwaiter().GetResult();
    }

    private interface IColumn
    {
        DataField Field { get; }

        void Add(ReadOnlySpan<byte> cell);

        Task MoveTo(ParquetRowGroupWriter group);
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

    private static IColumn ColumnOf(string name, ColumnType type) =>
        type switch
        {
            ColumnType.Text => new Texts(name),
            ColumnType.Whole => new Numbers<int>(name, number => (int)number),
            ColumnType.Number => new Numbers<double>(name, number => number),
        };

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
        using (var csv = CsvReader.Create(rows, new() { Separator = ',' }))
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

    private sealed class Numbers<T>(string name, Func<double, T> convert) : IColumn
        where T : struct
    {
        private readonly List<T?> values = [];

        public DataField Field { get; } = new(name, typeof(T), isNullable: true);

        public void Add(ReadOnlySpan<byte> cell) => values.Add(cell.IsEmpty ? null : convert(Parse(cell)));

        public async Task MoveTo(ParquetRowGroupWriter group)
        {
            await group.WriteAsync(Field, new ReadOnlyMemory<T?>([.. values])).ConfigureAwait(false);
            values.Clear();
        }

        private static double Parse(ReadOnlySpan<byte> cell) =>
            NumberReader.TryPlain(cell, out var plain, out _)
                ? plain
                : double.Parse(cell, CultureInfo.InvariantCulture);
    }

    private sealed class Texts(string name) : IColumn
    {
        private readonly List<string?> values = [];

        /// <summary>Most texts recur, and are made once. It takes off the guard against formulas, which is for CSV alone.</summary>
        private readonly CellCache<string> texts = new(text => text);

        public DataField Field { get; } = new(name, typeof(string), isNullable: true);

        public void Add(ReadOnlySpan<byte> cell) => values.Add(cell.IsEmpty ? null : texts[cell]);

        public async Task MoveTo(ParquetRowGroupWriter group)
        {
            await group.WriteAsync(Field, values).ConfigureAwait(false);
            values.Clear();
        }
    }
}
