namespace FamilyEstimates.Formats;

/// <summary>
/// Numbers households from 0, and finds them by id, for 13 bytes each. It keeps 64-bit hashes in place of the ids. Among
/// 20 million, the chance that two have one hash is 1 in 90,000, and the file is then refused for a repeat.
/// </summary>
internal sealed class HouseholdIndex(int capacity)
{
    private readonly ulong[] hashes = new ulong[capacity];

    // A household's number plus one, or 0 for a free slot.
    private readonly int[] slots = new int[capacity + (capacity / 4) + 1];

    public int Count { get; private set; }

    /// <summary>The new household's number, or null if it has one already.</summary>
    public int? Add(string id)
    {
        var hash = SeenHouseholds.Hash(id);
        var slot = SlotOf(hash);
        if (slots[slot] != 0)
            return null;
        hashes[Count] = hash;
        Count++;
        slots[slot] = Count;
        return Count - 1;
    }

    /// <summary>A household's number. The two files are often in one order, so the likely number is tried first.</summary>
    public int? Find(string id, int likely)
    {
        var hash = SeenHouseholds.Hash(id);
        if (likely < Count && hashes[likely] == hash)
            return likely;
        return slots[SlotOf(hash)] is > 0 and var taken ? taken - 1 : null;
    }

    private int SlotOf(ulong hash)
    {
        var slot = (int)(((hash >> 32) * (ulong)slots.Length) >> 32);
        while (slots[slot] != 0 && hashes[slots[slot] - 1] != hash)
            slot = (slot + 1) % slots.Length;
        return slot;
    }
}
