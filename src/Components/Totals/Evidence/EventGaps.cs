using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Bridges the short gaps of a series of events, and names those that remain.</summary>
internal static class EventGaps
{
    private const int LongestBridged = 2;

    public static void Fill(EventKind kind, YearlyFigures series, IReadOnlyList<string> regions, Findings findings)
    {
        if (series.Years.Count == 0) return;
        var given = YearlyFigures.Of(series.Years, year => [.. series[year]]);
        for (var year = given.Years[0]; year <= given.Years[^1]; year++)
        {
            var missing = Enumerable.Range(0, regions.Count).Where(region => double.IsNaN(given.At(year, region))).ToList();
            if (missing.Count == 0) continue;

            series[year] = [.. regions.Select((_, region) => Bridged(given, year, region))];
            var names = Names.Few(missing.Select(region => regions[region]));
            if (series.IsComplete(year))
            {
                findings.Doubt(
                    $"{EventTotals.File} has no {kind.Code()} for {names} in {year}. They are assumed to lie between those of the years on each side.",
                    $"{EventTotals.File} n'a pas de {kind.Code()} pour {names} en {year}. Ils sont supposés se situer entre ceux des années voisines.");
            }
            else
            {
                findings.Doubt(
                    $"{EventTotals.File} has no {kind.Code()} for {names} in {year}, so no region's {kind.Code()} of that year are used.",
                    $"{EventTotals.File} n'a pas de {kind.Code()} pour {names} en {year} : ceux de cette année ne servent pour aucune région.");
            }
        }
    }

    /// <summary>The figure as given, or else on the line between the nearest known years. NaN if they are too far apart.</summary>
    private static double Bridged(YearlyFigures given, int year, int region)
    {
        if (double.IsFinite(given.At(year, region))) return given.At(year, region);
        var before = NearestKnown(step: -1);
        var after = NearestKnown(step: 1);
        if (after - before > LongestBridged + 1) return double.NaN;
        return double.Lerp(given.At(before, region), given.At(after, region), (double)(year - before) / (after - before));

        int NearestKnown(int step)
        {
            var other = year + step;
            while (Math.Abs(other - year) <= LongestBridged && double.IsNaN(given.At(other, region))) other += step;
            return other;
        }
    }
}
