using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// Arithmetic on times as they were typed, in decimal, so that 22.3 − 15 is 7.3 and equal times stay equal.
/// </summary>
internal static class Times
{
    private const double LargestDecimal = 1e27;

    public static double Plus(double time, double span) =>
        Math.Abs(time) < LargestDecimal && Math.Abs(span) < LargestDecimal
            ? (double)((decimal)time + (decimal)span)
            : time + span;

    public static double Minus(double time, double origin) => Plus(time, -origin);

    /// <summary>A time to 15 digits, which drops the error of its last bits.</summary>
    public static double Rounded(double time) => Plus(time, 0);

    /// <summary>Whether some times bound one interval or more.</summary>
    public static bool MakeIntervals(IReadOnlyList<double> breaks) =>
        breaks.Count >= 2 && breaks.Zip(breaks.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>
    /// Whole years by anniversaries, plus the share of the days to the next one. A birthday is thus a whole age.
    /// </summary>
    public static double YearsBetween(DateOnly from, DateOnly to)
    {
        var years = to.Year - from.Year;
        if (from.AddYears(years) > to)
            years--;
        var last = from.AddYears(years).DayNumber;
        var next = from.AddYears(years + 1).DayNumber;
        return years + ((double)(to.DayNumber - last) / (next - last));
    }

    /// <summary>How many of some sorted times are at or before a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountUpTo(ReadOnlySpan<double> sorted, double time)
    {
        if (sorted.IsEmpty || !(sorted[0] <= time))
            return 0;
        var low = 0;
        for (var length = sorted.Length; length > 1; length -= length / 2)
            low += sorted[low + (length / 2)] <= time ? length / 2 : 0;
        return low + 1;
    }
}
