using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Bridges the short gaps of a series of events, and names those that remain.</summary>
internal static class EventGaps
{
    private const int LongestBridged = 2;

    /// <summary>Gaps before the first year that is needed go unnamed.</summary>
    public static void Fill(
        EventKind kind,
        YearlyFigures series,
        IReadOnlyList<string> regions,
        int firstNeeded,
        Findings findings
    )
    {
        if (series.Years.Count == 0)
            return;
        var given = YearlyFigures.Of(series.Years, year => [.. series[year]]);
        List<(int Year, string Regions, bool IsBridged)> gaps = [];
        for (var year = given.Years[0]; year <= given.Years[^1]; year++)
        {
            var missing = regions.Where((_, region) => double.IsNaN(given.At(year, region))).ToList();
            if (missing.Count == 0)
                continue;

            series[year] = [.. regions.Select((_, region) => Bridged(given, year, region))];
            if (year >= firstNeeded)
                gaps.Add((year, Names.Few(missing), series.IsComplete(year)));
        }

        foreach (var alike in gaps.GroupBy(gap => (gap.Regions, gap.IsBridged), gap => gap.Year))
        {
            var years = Names.Years(alike);
            var doubt = alike.Key.IsBridged
                ? Messages.Events.GapBridged(EventTotals.File, kind.Code(), alike.Key.Regions, years)
                : Messages.Events.GapTooLong(EventTotals.File, kind.Code(), alike.Key.Regions, years);
            findings.Doubt(doubt);
        }
    }

    /// <summary>
    /// The figure as given, or else on the line between the nearest known years. NaN if they are too far apart.
    /// </summary>
    private static double Bridged(YearlyFigures given, int year, int region)
    {
        if (double.IsFinite(given.At(year, region)))
            return given.At(year, region);
        var before = NearestKnown(step: -1);
        var after = NearestKnown(step: 1);
        if (after - before > LongestBridged + 1)
            return double.NaN;
        return double.Lerp(
            given.At(before, region),
            given.At(after, region),
            (double)(year - before) / (after - before)
        );

        int NearestKnown(int step)
        {
            var other = year + step;
            while (Math.Abs(other - year) <= LongestBridged && double.IsNaN(given.At(other, region)))
                other += step;
            return other;
        }
    }
}
