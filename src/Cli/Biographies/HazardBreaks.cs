using System.Globalization;

namespace FamilyEstimates.Cli;

internal static class HazardBreaks
{
    public static IReadOnlyList<double>? Parse(string text)
    {
        var parts = text.Split(':', ',').Select(part => decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : (decimal?)null).ToList();
        if (parts.Contains(null)) return null;
        return text.Contains(':', StringComparison.Ordinal) && parts is [{ } from, { } to, { } step]
            ? [.. Enumerable.Range(0, (int)Math.Ceiling((to - from) / step)).Select(i => (double)(from + (i * step))), (double)to]
            : [.. parts.Select(part => (double)part!.Value)];
    }
}
