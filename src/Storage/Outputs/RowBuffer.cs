using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace FamilyEstimates.Storage;

/// <summary>
/// CSV rows as bytes, for the two files that have a row for every person or family. It writes just what
/// <see cref="TableWriter"/> would, but a household's number and weight are encoded once and not on each of its rows.
/// </summary>
internal sealed class RowBuffer
{
    private const int LongestNumber = 32;

    private readonly Dictionary<string, byte[]> names = [];
    private readonly byte[] lastDigits = new byte[LongestNumber];
    private byte[] bytes = new byte[1 << 16];
    private int length, lastLength;
    private double lastNumber = double.NaN;

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, length);

    public void Clear() => length = 0;

    /// <summary>A cell that is known to need no quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Code(ReadOnlySpan<byte> code) => Part(code, (byte)',');

    /// <summary>Bytes, and one more after them: a space within a cell, or a comma to end it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Part(ReadOnlySpan<byte> part, byte then)
    {
        var room = Room(part.Length + 1);
        for (var i = 0; i < part.Length; i++) room[i] = part[i];
        room[part.Length] = then;
        length += part.Length + 1;
        return this;
    }

    /// <summary>A user's text. All but plain letters and digits go through the table writer, for its quotes and its guard.</summary>
    public RowBuffer Text(string text)
    {
        var room = Room(text.Length + 1);
        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiLetterOrDigit(text[i]) && (i == 0 || text[i] is not ('_' or '-'))) return Code(Encoded(text));
            room[i] = (byte)text[i];
        }

        room[text.Length] = (byte)',';
        length += text.Length + 1;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Whole(int number) => number < 10 ? Code([(byte)('0' + number)]) : Code(Encoding.ASCII.GetBytes($"{number}"));

    /// <summary>A family's number, where 0 is none.</summary>
    public RowBuffer Label(int number) => number > 0 ? Whole(number) : Blank();

    public RowBuffer Number(double? number)
    {
        if (number is not { } value) return Blank();
        if (value != lastNumber) Format(lastNumber = value);
        return Code(lastDigits.AsSpan(0, lastLength));
    }

    public RowBuffer Blank(int cells = 1)
    {
        Room(cells).Fill((byte)',');
        length += cells;
        return this;
    }

    /// <summary>Ends a cell of parts, or with a line feed the row, in place of the last byte written.</summary>
    public void Close(byte with) => bytes[length - 1] = with;

    public void End() => Close((byte)'\n');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int size)
    {
        if (length + size > bytes.Length) Array.Resize(ref bytes, 2 * (length + size));
        return bytes.AsSpan(length, size);
    }

    /// <summary>Weights have few decimals, and a decimal is written much faster than the shortest form of a double is found.</summary>
    private void Format(double value)
    {
        var hundredths = Math.Round(value * 100);
        if (value is < 1 or > 1e9 || hundredths / 100 != value)
        {
            Utf8Formatter.TryFormat(value, lastDigits, out lastLength);
            return;
        }

        var (whole, part) = Math.DivRem((long)hundredths, 100);
        Utf8Formatter.TryFormat(whole, lastDigits, out lastLength);
        if (part == 0) return;
        (lastDigits[lastLength], lastDigits[lastLength + 1], lastDigits[lastLength + 2]) = ((byte)'.', (byte)('0' + (part / 10)), (byte)('0' + (part % 10)));
        lastLength += part % 10 == 0 ? 2 : 3;
    }

    private byte[] Encoded(string text)
    {
        if (names.TryGetValue(text, out var known)) return known;
        using MemoryStream cell = new();
        using (TableWriter table = new(cell)) table.Text(text).End();
        if (names.Count > 10_000) names.Clear();
        return names[text] = cell.ToArray()[..^1];
    }
}
