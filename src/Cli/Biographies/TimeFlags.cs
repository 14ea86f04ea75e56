using System.CommandLine;
using System.Globalization;

namespace FamilyEstimates.Cli;

/// <summary>Reads the ages and lists of ages that flags take. Each gives null for a text that is not one.</summary>
internal static class TimeFlags
{
    private const int MostIntervals = 100_000;
    private const decimal Largest = 1e15m;

    public static double? Number(string text) => (double?)Exact(text);

    /// <summary>Increasing numbers, with commas between them.</summary>
    public static double[]? Increasing(string text)
    {
        var numbers = Array.ConvertAll(text.Split(','), part => Number(part) ?? double.NaN);
        return numbers
            .Index()
            .All(number => number.Item > (number.Index == 0 ? double.NegativeInfinity : numbers[number.Index - 1]))
            ? numbers
            : null;
    }

    /// <summary>FROM:TO:STEP, where the last interval may be shorter, or a list.</summary>
    public static double[]? Breaks(string text)
    {
        if (!text.Contains(':', StringComparison.Ordinal))
            return Increasing(text) is { Length: > 1 } listed ? listed : null;
        if (
            Array.ConvertAll(text.Split(':'), Exact) is not [{ } from, { } to, { } step]
            || step <= 0
            || to <= from
            || to - from > step * MostIntervals
        )
        {
            return null;
        }

        // A step such as a twelfth cannot be typed exactly, and must not leave a sliver of an interval.
        var intervals = Math.Max(1, (int)Math.Ceiling(((to - from) / step) - 1e-9m));
        return [.. Enumerable.Range(0, intervals).Select(k => (double)(from + (k * step))), (double)to];
    }

    private static decimal? Exact(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) <= Largest
            ? number
            : null;

    public static Option<double[]?> BreaksOption() =>
        Flags.Parsed(
            "--breaks",
            "The intervals' bounds, as a range or as a list such as 0,1,5,10.",
            "FROM:TO:STEP",
            "FROM:TO:STEP such as 15:40:1, with at most 100,000 steps, or an increasing list",
            Breaks
        );
}
