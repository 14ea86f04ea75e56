using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

/// <summary>Reads the ages and lists of ages that flags take. Each gives null for a text that is not one.</summary>
internal static class TimeFlags
{
    private const int MostIntervals = 100_000;
    private const decimal Largest = 1e15m;

    public static Flag<double[]?> BreaksFlag() =>
        Flags.Parsed(
            "--breaks",
            Messages.Help.Breaks,
            "FROM:TO:STEP",
            Messages.Usage.BreaksForm(MostIntervals),
            Breaks
        );

    public static double? Number(string text) => (double?)Exact(text);

    /// <summary>Increasing numbers, with commas between them.</summary>
    public static double[]? Increasing(string text)
    {
        List<double> numbers = [];
        foreach (var part in text.Split(','))
        {
            if (Number(part) is not { } number || (numbers.Count > 0 && number <= numbers[^1]))
                return null;
            numbers.Add(number);
        }

        return [.. numbers];
    }

    /// <summary>FROM:TO:STEP, where the last interval may be shorter, or a list.</summary>
    private static double[]? Breaks(string text)
    {
        if (!text.Contains(':', StringComparison.Ordinal))
            return Increasing(text) is { Length: > 1 } listed ? listed : null;
        if (Array.ConvertAll(text.Split(':'), Exact) is not [{ } from, { } to, { } step])
            return null;
        if (step <= 0 || to <= from || to - from > step * MostIntervals)
            return null;

        // A step such as a twelfth cannot be typed exactly, and must not leave a sliver of an interval.
        var intervals = Math.Max(1, (int)Math.Ceiling(((to - from) / step) - 1e-9m));
        var starts = Enumerable.Range(0, intervals).Select(steps => (double)(from + (steps * step)));
        return [.. starts, (double)to];
    }

    private static decimal? Exact(string text)
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && Math.Abs(number) <= Largest ? number : null;
    }
}
