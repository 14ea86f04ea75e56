using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Refuses two rows with the same key, unless another column tells them apart. Then they are parts, and add up.
/// </summary>
internal sealed class UniqueRows<TKey>(TableReader table, Phrase keyColumns, bool canAdd = true)
    where TKey : notnull
{
    private readonly Dictionary<TKey, int> places = [];
    private readonly RowParts parts = new(table, keyColumns, canAdd);

    public void Add(TKey key, double value)
    {
        var place = places.Count;
        parts.Add(places.TryAdd(key, place) ? place : places[key], value);
    }

    /// <summary>Reads the table. The callback adds each sound row.</summary>
    public List<(TKey Key, double Value, SourceRow Source)> Read(Action readRow)
    {
        var sums = parts.Read(readRow);
        List<(TKey Key, double Value, SourceRow Source)> read = new(places.Count);
        foreach (var (key, place) in places)
            read.Add((key, sums[place], parts.SourceOf(place)));
        return read;
    }
}
