using System.Buffers.Binary;

namespace FamilyEstimates.Storage;

/// <summary>Remembers what each distinct cell of a column meant, so that millions of rows need no string and no parsing.</summary>
internal sealed class CellCache<T>(Func<string, T> parse)
{
    private const int Slots = 1 << 10;

    private readonly (byte[]? Bytes, T Value)[] slots = new (byte[]?, T)[Slots];

    /// <summary>Each cell has two places. When both are taken it displaces another, so a column of unique values cannot fill memory.</summary>
    public T this[ReadOnlySpan<byte> cell]
    {
        get
        {
            var slot = Hash(cell);
            if (slots[slot].Bytes is { } first && cell.SequenceEqual(first)) return slots[slot].Value;
            if (slots[slot ^ 1].Bytes is { } second && cell.SequenceEqual(second)) return slots[slot ^ 1].Value;
            slots[slot ^ 1] = slots[slot];
            slots[slot] = (cell.ToArray(), parse(SpreadsheetText.Unguard(TextBytes.Decode(cell)).Trim()));
            return slots[slot].Value;
        }
    }

    private static int Hash(ReadOnlySpan<byte> cell)
    {
        var key = cell.Length switch
        {
            0 => 0UL,
            < 4 => (ulong)(cell[0] | (cell[cell.Length / 2] << 8) | (cell[^1] << 16)),
            _ => BinaryPrimitives.ReadUInt32LittleEndian(cell) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(cell[^4..]) << 32),
        };
        return (int)(((key + ((ulong)cell.Length << 24)) * 0x9E3779B97F4A7C15) >> 54);
    }
}
