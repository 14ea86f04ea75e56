namespace FamilyEstimates.Storage;

/// <summary>
/// Notices a household whose rows are apart, for eight bytes a household. It keeps hashes, so it can only err on the side of
/// sorting a roster that did not need it.
/// </summary>
internal sealed class SeenHouseholds
{
    private const int Shelves = 256;
    private const int Chunk = 1024;

    private readonly List<ulong[]>[] shelves = [.. Enumerable.Range(0, Shelves).Select(_ => new List<ulong[]>())];
    private readonly int[] counts = new int[Shelves];
    private string previous = "";
    private bool ascending = true;
    private long added;
    private long nextCheck = 256;

    /// <summary>Adds a household. False means a repeat was found; the search for one runs only now and then.</summary>
    public bool Add(string id)
    {
        ascending &= id.Length > previous.Length || (id.Length == previous.Length && string.CompareOrdinal(id, previous) > 0);
        previous = id;
        var hash = Hash(id);
        var shelf = (int)(hash >> 56);
        if (counts[shelf] % Chunk == 0) shelves[shelf].Add(new ulong[Chunk]);
        shelves[shelf][^1][counts[shelf]++ % Chunk] = hash;
        if (++added < nextCheck) return true;
        nextCheck *= 8;
        return AllDistinct();
    }

    public bool AllDistinct()
    {
        HashSet<ulong> seen = [];
        for (var shelf = 0; shelf < Shelves && !ascending; shelf++)
        {
            seen.Clear();
            for (var i = 0; i < counts[shelf]; i++)
                if (!seen.Add(shelves[shelf][i / Chunk][i % Chunk])) return false;
        }

        return true;
    }

    /// <summary>FNV-1a, with a last multiplication to spread it over the shelves.</summary>
    private static ulong Hash(string id)
    {
        var hash = 14695981039346656037;
        foreach (var letter in id) hash = (hash ^ letter) * 1099511628211;
        return hash * 0x9E3779B97F4A7C15;
    }
}
