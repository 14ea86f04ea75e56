using System.Runtime.InteropServices;

namespace FamilyEstimates.Distribution;

/// <summary>Reduces the kinds of household to at most one for each column, from which all the others follow.</summary>
internal sealed class KindBasis
{
    /// <summary>Each kind is the columns that it counts in, once for each time.</summary>
    public KindBasis(List<int[]> kinds, int width)
    {
        var frequency = new int[width];
        foreach (var kind in kinds)
        {
            foreach (var column in kind)
                frequency[column]++;
        }

        // Each move has 1 in its leading column, where every other has 0.
        var ledBy = new Dictionary<int, ulong>?[width];
        var rest = new ulong[width];
        foreach (var kind in kinds.OrderBy(kind => kind.Length))
        {
            Reduce(kind, ledBy, rest);
            if (!rest.AsSpan().ContainsAnyExcept(0UL))
                continue;
            var columns = Enumerable.Range(0, rest.Length).Where(column => rest[column] != 0).ToList();
            var lead = columns.MinBy(column => frequency[column]);
            var inverse = Modular.Inverse(rest[lead]);
            var move = columns.ToDictionary(column => column, column => Modular.Times(rest[column], inverse));
            foreach (var other in Moves)
            {
                if (other.TryGetValue(lead, out var times))
                    Subtract(other, move, times);
            }

            Kinds.Add(kind);
            Moves.Add(move);
            ledBy[lead] = move;
        }
    }

    public List<int[]> Kinds { get; } = [];

    /// <summary>Sparse changes to a region's cells, which together give all that reweighting its households can.</summary>
    public List<Dictionary<int, ulong>> Moves { get; } = [];

    private static void Reduce(int[] kind, Dictionary<int, ulong>?[] ledBy, ulong[] rest)
    {
        Array.Clear(rest);
        foreach (var column in kind)
            rest[column]++;
        foreach (var column in kind)
        {
            var times = rest[column];
            if (times == 0 || ledBy[column] is not { } move)
                continue;
            foreach (var (changed, by) in move)
                rest[changed] = Modular.Minus(rest[changed], Modular.Times(by, times));
        }
    }

    private static void Subtract(Dictionary<int, ulong> from, Dictionary<int, ulong> move, ulong times)
    {
        foreach (var (column, by) in move)
        {
            ref var value = ref CollectionsMarshal.GetValueRefOrAddDefault(from, column, out _);
            value = Modular.Minus(value, Modular.Times(by, times));
            if (value == 0)
                from.Remove(column);
        }
    }
}
