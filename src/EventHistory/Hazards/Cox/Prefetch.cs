using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// Episodes reach the event times in no order, so a pass over them would wait on memory at every one.
/// </summary>
internal static class Prefetch
{
    /// <summary>
    /// Brings the first cells of some rows of a table into the cache. In a loop this short the processor fetches many
    /// at once.
    /// </summary>
    /// <returns>A sum with no meaning, which keeps the reads from being compiled away.</returns>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Rows(double[] table, int stride, int cells, ReadOnlySpan<int> rows)
    {
        var sum = 0.0;
        foreach (var row in rows)
            sum += table[row * stride] + table[(row * stride) + cells - 1];
        return sum;
    }
}
