namespace FamilyEstimates.Reports;

/// <summary>Numbers things from 0, in the order in which they are first met.</summary>
internal sealed class Numbering<T>
    where T : class
{
    private readonly Dictionary<T, int> numbers = [];
    private readonly List<T> all = [];

    public IReadOnlyList<T> All => all;

    public int NumberOf(T thing)
    {
        if (numbers.TryGetValue(thing, out var known))
            return known;
        numbers[thing] = all.Count;
        all.Add(thing);
        return all.Count - 1;
    }
}
