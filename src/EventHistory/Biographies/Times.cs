namespace FamilyEstimates.EventHistory;

/// <summary>Arithmetic on times as they were typed, in decimal, so that 22.3 − 15 is 7.3 and equal times stay equal.</summary>
internal static class Times
{
    private const double LargestDecimal = 1e27;

    public static double Plus(double time, double span) =>
        Math.Abs(time) < LargestDecimal && Math.Abs(span) < LargestDecimal ? (double)((decimal)time + (decimal)span) : time + span;

    public static double Minus(double time, double origin) => Plus(time, -origin);

    /// <summary>Whole years by anniversaries, plus the share of the days to the next one. A birthday is thus a whole age.</summary>
    public static double YearsBetween(DateOnly from, DateOnly to)
    {
        var years = to.Year - from.Year;
        if (from.AddYears(years) > to) years--;
        var (last, next) = (from.AddYears(years).DayNumber, from.AddYears(years + 1).DayNumber);
        return years + ((double)(to.DayNumber - last) / (next - last));
    }

    /// <summary>How many of some sorted times are at or before a time.</summary>
    public static int CountUpTo(double[] sorted, double time)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (sorted[middle] <= time) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
