using System.Buffers;
using System.Globalization;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace FamilyEstimates.Tables;

/// <summary>The cells of one column of a Parquet row group, in buffers that every group uses again.</summary>
internal interface IWrittenColumn
{
    DataField Field { get; }

    void Add(ReadOnlySpan<byte> cell);

    Task MoveTo(ParquetRowGroupWriter group);
}

internal static class WrittenColumn
{
    public static IWrittenColumn Of(string name, ColumnType type) =>
        type switch
        {
            ColumnType.Text => new Texts(name),
            ColumnType.Whole => new Wholes(name),
            ColumnType.Number => new Numbers(name),
        };

    private static double NumberIn(ReadOnlySpan<byte> cell) =>
        NumberReader.TryPlain(cell, out var plain, out _) ? plain : double.Parse(cell, CultureInfo.InvariantCulture);

    /// <summary>Parquet keeps the values together, and apart from them a level for each row: 1 for a value, 0 for none.</summary>
    private abstract class Values<T>(DataField field) : IWrittenColumn
        where T : struct
    {
        private T[] values = new T[1024];
        private int[] levels = new int[1024];
        private int rows;
        private int filled;

        public DataField Field { get; } = field;

        public void Add(ReadOnlySpan<byte> cell)
        {
            if (rows == levels.Length)
            {
                Array.Resize(ref levels, 2 * rows);
                Array.Resize(ref values, 2 * rows);
            }

            levels[rows++] = cell.IsEmpty ? 0 : 1;
            if (!cell.IsEmpty)
                values[filled++] = Parse(cell);
        }

        public virtual async Task MoveTo(ParquetRowGroupWriter group)
        {
            await group
                .WriteAllPartsAsync<T>(Field, values.AsMemory(0, filled), levels.AsMemory(0, rows), null, default)
                .ConfigureAwait(false);
            rows = 0;
            filled = 0;
        }

        protected abstract T Parse(ReadOnlySpan<byte> cell);
    }

    private sealed class Wholes(string name) : Values<int>(new(name, typeof(int), isNullable: true))
    {
        protected override int Parse(ReadOnlySpan<byte> cell) => (int)NumberIn(cell);
    }

    private sealed class Numbers(string name) : Values<double>(new(name, typeof(double), isNullable: true))
    {
        protected override double Parse(ReadOnlySpan<byte> cell) => NumberIn(cell);
    }

    private sealed class Texts(string name) : Values<ReadOnlyMemory<char>>(new(name, typeof(string), isNullable: true))
    {
        private readonly ArrayBufferWriter<char> letters = new();

        public override async Task MoveTo(ParquetRowGroupWriter group)
        {
            await base.MoveTo(group).ConfigureAwait(false);
            letters.ResetWrittenCount();
        }

        /// <summary>It takes off the guard against formulas, which is for CSV alone.</summary>
        protected override ReadOnlyMemory<char> Parse(ReadOnlySpan<byte> cell)
        {
            var room = letters.GetMemory(cell.Length);
            if (cell[0] == '\'' || Ascii.ToUtf16(cell, room.Span, out var length) != OperationStatus.Done)
                return SpreadsheetText.Unguard(TextBytes.Decode(cell)).AsMemory();
            letters.Advance(length);
            return room[..length];
        }
    }
}
