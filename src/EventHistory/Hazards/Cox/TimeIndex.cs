using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>Places a time among many sorted ones. An even grid over them leaves only a few to search.</summary>
internal sealed class TimeIndex
{
    private readonly double[] sorted;
    private readonly int[] before;
    private readonly double origin;
    private readonly double scale;

    public TimeIndex(double[] sorted)
    {
        this.sorted = sorted;
        before = new int[sorted.Length + 2];
        if (sorted is [var first, .., var last] && double.IsFinite(sorted.Length / (last - first)))
        {
            origin = first;
            scale = sorted.Length / (last - first);
        }
        foreach (var time in sorted)
            before[Cell(time) + 1]++;
        for (var cell = 1; cell < before.Length; cell++)
            before[cell] += before[cell - 1];
    }

    /// <summary>How many of the times are at or before a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountUpTo(double time)
    {
        var cell = Cell(time);
        return before[cell] + Times.CountUpTo(sorted.AsSpan(before[cell]..before[cell + 1]), time);
    }

    /// <summary>A later time never has an earlier cell, whatever the rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cell(double time) => Math.Clamp((int)((time - origin) * scale), 0, sorted.Length);
}
