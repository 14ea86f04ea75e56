using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

namespace FamilyEstimates.Tables;

/// <summary>One column of a row group, which writes its values in turn as CSV cells. A null is an empty cell.</summary>
internal abstract class ParquetColumn(RawColumnData data, bool mayBeNull) : IDisposable
{
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private int row;

    // The values are stored without the nulls.
    private int value;

    public static ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        var data = group.ReadRawColumnDataBaseAsync(field).AsTask().GetAwaiter().GetResult();
        var mayBeNull = field.MaxDefinitionLevel > 0;
        return data switch
        {
            RawColumnData<ReadOnlyMemory<char>> texts => Of(texts, (text, csv) => WriteText(text.Span, csv)),
            RawColumnData<ReadOnlyMemory<byte>> bytes => Of(bytes, (text, csv) =>
                WriteText(TextBytes.DecodeExactly(text.Span), csv)
            ),
            RawColumnData<bool> truths => Of(truths, (truth, csv) => csv.Write(truth ? "true"u8 : "false"u8)),
            RawColumnData<sbyte> numbers => Of(numbers, WriteNumber),
            RawColumnData<byte> numbers => Of(numbers, WriteNumber),
            RawColumnData<short> numbers => Of(numbers, WriteNumber),
            RawColumnData<ushort> numbers => Of(numbers, WriteNumber),
            RawColumnData<int> numbers => Of(numbers, WriteNumber),
            RawColumnData<uint> numbers => Of(numbers, WriteNumber),
            RawColumnData<long> numbers => Of(numbers, WriteNumber),
            RawColumnData<ulong> numbers => Of(numbers, WriteNumber),
            RawColumnData<float> numbers => Of(numbers, WriteNumber),
            RawColumnData<double> numbers => Of(numbers, WriteDouble),
            RawColumnData<decimal> numbers => Of(numbers, WriteDecimal),
            RawColumnData<DateTime> dates => Of(dates, WriteDate),
            RawColumnData<TimeSpan> spans => Of(spans, (span, csv) => WriteText($"{span:c}", csv)),
            RawColumnData<Guid> ids => Of(ids, (id, csv) => WriteText($"{id}", csv)),
            _ => throw new NotSupportedException(),
        };

        ParquetColumn Of<T>(RawColumnData<T> values, Action<T, ArrayBufferWriter<byte>> write)
            where T : struct => new Typed<T>(values, mayBeNull, write);
    }

    public void WriteNext(ArrayBufferWriter<byte> csv)
    {
        if (!mayBeNull || data.DefinitionLevels[row] > 0)
        {
            Write(value, csv);
            value++;
        }

        row++;
    }

    public void Dispose() => data.Dispose();

    protected abstract void Write(int index, ArrayBufferWriter<byte> csv);

    /// <summary>A line break becomes a space, so that the number of a line is that of its row.</summary>
    private static void WriteText(ReadOnlySpan<char> text, ArrayBufferWriter<byte> csv)
    {
        text = text.Trim();
        if (text.ContainsAny(NeedQuotes))
            text = $"\"{text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal).ReplaceLineEndings(" ")}\"";
        csv.Advance(Encoding.UTF8.GetBytes(text, csv.GetSpan(Encoding.UTF8.GetMaxByteCount(text.Length))));
    }

    private static void WriteNumber<T>(T number, ArrayBufferWriter<byte> csv)
        where T : INumberBase<T>
    {
        if (T.IsNaN(number))
            return;
        number.TryFormat(csv.GetSpan(LongestNumber), out var size, default, CultureInfo.InvariantCulture);
        csv.Advance(size);
    }

    /// <summary>R keeps ids as doubles, so a whole one is written in full for as long as it is exact.</summary>
    private static void WriteDouble(double number, ArrayBufferWriter<byte> csv)
    {
        if (double.IsInteger(number) && Math.Abs(number) < 1L << 53)
            WriteNumber((long)number, csv);
        else
            WriteNumber(number, csv);
    }

    private static void WriteDecimal(decimal number, ArrayBufferWriter<byte> csv) =>
        WriteNumber(decimal.IsInteger(number) ? decimal.Truncate(number) : number, csv);

    private static void WriteDate(DateTime date, ArrayBufferWriter<byte> csv) =>
        WriteText(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), csv);

    private sealed class Typed<T>(RawColumnData<T> values, bool mayBeNull, Action<T, ArrayBufferWriter<byte>> write)
        : ParquetColumn(values, mayBeNull)
        where T : struct
    {
        private readonly RawColumnData<T> values = values;

        protected override void Write(int index, ArrayBufferWriter<byte> csv) => write(values.Values[index], csv);
    }
}
