using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace FamilyEstimates.Tables;

/// <summary>Where some whole cells lie in a <see cref="RowBuffer"/>.</summary>
internal readonly record struct WrittenCells(int Start, int Length);

/// <summary>
/// CSV rows as bytes, for the two files that have a row for every person or family. It writes just what
/// <see cref="TableWriter"/> would, but encodes only once whatever recurs.
/// </summary>
internal sealed class RowBuffer
{
    private const int Short = Utf8Cell.Short;
    private const int MostNames = 10_000;

    private static readonly Utf8Cell[] Numbers =
    [
        .. Enumerable.Range(0, Limits.HouseholdSize + 1).Select(number => Utf8Cell.OfCode($"{number}")),
    ];
    private static readonly Utf8Cell[] Labels = [Utf8Cell.Blank, .. Numbers[1..]];

    private readonly Dictionary<string, Utf8Cell> names = [];
    private readonly (string Text, Utf8Cell Cell)[] recent = new (string, Utf8Cell)[256];
    private byte[] bytes = new byte[1 << 16];
    private int length;
    private (double Value, WrittenCells Cell) lastNumber = (double.NaN, default);

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, length);

    public int Length => length;

    public void Clear()
    {
        length = 0;
        lastNumber = (double.NaN, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Cell(Utf8Cell cell)
    {
        if (cell.Length <= Short)
            cell.Start.CopyTo(Room(Short));
        else
            cell.Bytes.CopyTo(Room(cell.Length));
        length += cell.Length;
        return this;
    }

    /// <summary>What some cells come to, as one that can be written often. The buffer is left as it was.</summary>
    public Utf8Cell Encode(Action<RowBuffer> cells)
    {
        var start = length;
        cells(this);
        Utf8Cell encoded = new(bytes.AsSpan(start..(length - 1)));
        length = start;
        lastNumber = (double.NaN, default);
        return encoded;
    }

    /// <summary>The cells that were written since the buffer had some length.</summary>
    public WrittenCells Since(int start) => new(start, length - start);

    /// <summary>Writes again some cells that are already in the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Again(WrittenCells cells)
    {
        var (start, size) = cells;
        var room = Room(Math.Max(size, Short));
        if (size <= Short)
            bytes.AsSpan(start, Short).CopyTo(room);
        else
            bytes.AsSpan(start, size).CopyTo(room);
        length += size;
        return this;
    }

    /// <summary>A text that many rows share, such as a region.</summary>
    /// <remarks>
    /// Such a text is nearly always the same object, so a glance at it finds its cell without hashing it.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Name(string text)
    {
        var slot = text is [var first, .., var end] ? (byte)((31 * first) + end + (7 * text.Length)) : 0;
        ref var last = ref recent[slot];
        if (!ReferenceEquals(last.Text, text))
            last = (text, Encoded(text));
        return Cell(last.Cell);
    }

    /// <summary>An id. One of plain letters and digits needs no quotes and no guard.</summary>
    public RowBuffer Id(string text)
    {
        var room = Room(text.Length + 1);
        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiLetterOrDigit(text[i]) && (i == 0 || text[i] is not ('_' or '-')))
                return Cell(Encoded(text));
            room[i] = (byte)text[i];
        }

        room[text.Length] = (byte)',';
        length += text.Length + 1;
        return this;
    }

    /// <summary>A count within one household.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Whole(int number) => Cell(Numbers[number]);

    /// <summary>A family's number, where 0 is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Label(int number) => Cell(Labels[number]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Number(double? number)
    {
        if (number is not { } value)
            return Cell(Utf8Cell.Blank);
        return value == lastNumber.Value ? Again(lastNumber.Cell) : NewNumber(value);
    }

    /// <summary>A few empty cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Blank(int cells)
    {
        ",,,,,,,,,,,,,,,,"u8.CopyTo(Room(Short));
        length += cells;
        return this;
    }

    /// <summary>Puts another byte in place of the last comma: a space to go on with the cell, or a line feed.</summary>
    public void Close(byte with) => bytes[length - 1] = with;

    public void End() => Close((byte)'\n');

    /// <summary>
    /// Weights have few decimals, and a decimal is written much faster than the shortest form of a double is found.
    /// </summary>
    private static int Format(double value, Span<byte> digits)
    {
        var hundredths = Math.Round(value * 100);
        if (value is < 1 or > 1e9 || hundredths / 100 != value)
            return Utf8Formatter.TryFormat(value, digits, out var shortest) ? shortest : 0;
        var (whole, part) = Math.DivRem((long)hundredths, 100);
        Utf8Formatter.TryFormat(whole, digits, out var size);
        if (part == 0)
            return size;
        digits[size] = (byte)'.';
        digits[size + 1] = (byte)('0' + (part / 10));
        digits[size + 2] = (byte)('0' + (part % 10));
        return size + (part % 10 == 0 ? 2 : 3);
    }

    private Utf8Cell Encoded(string text)
    {
        if (names.Count > MostNames)
            names.Clear();
        if (names.TryGetValue(text, out var known))
            return known;
        var cell = Utf8Cell.OfText(text);
        names[text] = cell;
        return cell;
    }

    private RowBuffer NewNumber(double value)
    {
        var room = Room(Short);
        var size = Format(value, room);
        room[size] = (byte)',';
        lastNumber = (value, new(length, size + 1));
        length += size + 1;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int size)
    {
        if (length + size > bytes.Length)
            Grow(size);
        return bytes.AsSpan(length, size);
    }

    private void Grow(int size) => Array.Resize(ref bytes, 2 * (length + size));
}
