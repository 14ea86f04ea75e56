namespace FamilyEstimates.Formats;

/// <summary>
/// Notices a household whose rows are apart, for eight bytes a household. It keeps hashes, so it can only err on the
/// side of sorting a roster that did not need it.
/// </summary>
internal sealed class SeenHouseholds
{
    /// <summary>The search takes this many hashes at a time, which bounds its memory.</summary>
    private const int MostAtOnce = 1 << 20;

    private readonly List<ulong[]> batches = [];
    private string last = "";
    private bool ascending = true;
    private long count;
    private long nextSearch = 256;

    /// <summary>FNV-1a, with a last multiplication to spread it over the high bits.</summary>
    public static ulong Hash(string id)
    {
        var hash = 14695981039346656037;
        foreach (var letter in id)
            hash = (hash ^ letter) * 1099511628211;
        return hash * 0x9E3779B97F4A7C15;
    }

    /// <summary>
    /// Adds the next batch. False means a repeat was found; the search for one runs only now and then.
    /// </summary>
    public bool Add(Batch batch)
    {
        if (batch.Hashes.Count == 0)
            return true;
        ascending = ascending && batch.Ascending && Follows(batch.First, last);
        last = batch.Last;
        batches.Add([.. batch.Hashes]);
        count += batch.Hashes.Count;
        if (count < nextSearch)
            return true;
        nextSearch = 8 * count;
        return AllDistinct();
    }

    public bool AllDistinct()
    {
        HashSet<ulong> seen = [];
        var rounds = 1 + ((ulong)count / MostAtOnce);
        for (var round = 0UL; round < rounds && !ascending; round++)
        {
            seen.Clear();
            foreach (var hashes in batches)
            {
                foreach (var hash in hashes)
                {
                    var itsRound = ((hash >> 32) * rounds) >> 32;
                    if (itsRound == round && !seen.Add(hash))
                        return false;
                }
            }
        }

        return true;
    }

    private static bool Follows(string id, string before) =>
        id.Length > before.Length || (id.Length == before.Length && string.CompareOrdinal(id, before) > 0);

    /// <summary>Households that follow one another in the roster.</summary>
    public sealed class Batch
    {
        public List<ulong> Hashes { get; } = [];

        public string First { get; private set; } = "";

        public string Last { get; private set; } = "";

        public bool Ascending { get; private set; } = true;

        public void Add(string id)
        {
            if (Hashes.Count == 0)
                First = id;
            Ascending = Ascending && Follows(id, Last);
            Last = id;
            Hashes.Add(Hash(id));
        }
    }
}
