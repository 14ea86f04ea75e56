using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace FamilyEstimates.Tables;

/// <summary>
/// Remembers what each distinct cell of a column meant, so that millions of rows need no string and no parsing.
/// </summary>
internal sealed class CellCache<T>(Func<string, T> parse)
{
    private const int SlotBits = 12;

    private readonly Entry?[] slots = new Entry?[1 << SlotBits];
    private int count;

    public T this[ReadOnlySpan<byte> cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (head, tail) = Ends(cell);
            var slot = (int)(((head + (31 * tail) + (ulong)cell.Length) * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
            return slots[slot] is { } entry && entry.Is(cell, head, tail) ? entry.Value : Elsewhere(cell, slot);
        }
    }

    /// <summary>
    /// The first and last eight bytes. With its length, they are all there is to a cell of up to sixteen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Head, ulong Tail) Ends(ReadOnlySpan<byte> cell) =>
        cell.Length switch
        {
            >= 8 => (
                BinaryPrimitives.ReadUInt64LittleEndian(cell),
                BinaryPrimitives.ReadUInt64LittleEndian(cell[^8..])
            ),
            >= 4 => (
                BinaryPrimitives.ReadUInt32LittleEndian(cell),
                BinaryPrimitives.ReadUInt32LittleEndian(cell[^4..])
            ),
            > 0 => ((ulong)((cell[0] << 8) | (cell[cell.Length >> 1] << 16) | (cell[^1] << 24)), 0),
            _ => (0, 0),
        };

    /// <summary>
    /// A cell takes the next free slot. A crowded cache starts afresh, so a column of unique values cannot fill memory.
    /// </summary>
    private T Elsewhere(ReadOnlySpan<byte> cell, int slot)
    {
        var (head, tail) = Ends(cell);
        for (; slots[slot] is { } taken; slot = (slot + 1) % slots.Length)
        {
            if (taken.Is(cell, head, tail))
                return taken.Value;
        }

        var text = SpreadsheetText.Unguard(TextBytes.Decode(cell)).Trim();
        Entry entry = new(head, tail, cell.ToArray(), parse(text));
        slots[slot] = entry;
        count++;
        if (count % (slots.Length / 2) == 0)
            Array.Clear(slots);
        return entry.Value;
    }

    private sealed record Entry(ulong Head, ulong Tail, byte[] Bytes, T Value)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Is(ReadOnlySpan<byte> cell, ulong head, ulong tail) =>
            head == Head
            && tail == Tail
            && cell.Length == Bytes.Length
            && (cell.Length <= 16 || cell.SequenceEqual(Bytes));
    }
}
