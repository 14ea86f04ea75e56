using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Looks for steps that people do not make: a boundary that moved, a new definition, or another unit.
/// </summary>
internal static class JumpCheck
{
    /// <summary>A year's growth that stands this far from that of the years around it is a step.</summary>
    private const double YearlyStep = 0.02;

    /// <summary>A region whose series is always uneven needs a step this many times its usual one.</summary>
    private const double TimesTheUsual = 8;

    /// <summary>In five years, units per person seldom depart this far from the other regions' change.</summary>
    private const double RegionalStep = 0.06;

    /// <summary>Nor do they change this much in most regions at once.</summary>
    private const double GeneralStep = 0.10;

    /// <summary>Nor does a region's population depart this far from the other regions' growth.</summary>
    private const double PopulationStep = 0.25;

    /// <summary>The steps in a series, such as a population or an indicator.</summary>
    public static void DoubtSeries(string name, YearlyFigures series, IReadOnlyList<string> regions, Findings findings)
    {
        var steps = series.Years.Zip(series.Years.Skip(1), (from, to) => new CensusYears(from, to)).ToList();
        var growth = steps.ConvertAll(step => Logs.Ratios(series[step.Last], series[step.Census]));
        var usualGrowth = growth.ConvertAll(Logs.Median);
        foreach (var (position, region) in regions.Index())
        {
            var yearly = steps.Select((step, i) => step.Length == 1 ? growth[i][position] : double.NaN).ToArray();
            var departures = yearly.Select((rate, i) => rate - GrowthAround(yearly, i)).ToArray();
            var usual = Logs.Median(departures.Select(Math.Abs));
            foreach (var (i, step) in steps.Index())
            {
                var chance = Chance(series[step.Census][position]);
                var isSpike = Math.Abs(departures[i]) > Math.Max(YearlyStep, TimesTheUsual * usual) + chance;
                var isApart = Math.Abs(growth[i][position] - usualGrowth[i]) > Over(step, PopulationStep) + chance;
                if (isSpike || isApart)
                    Doubt(name, region, step, growth[i][position], findings);
            }
        }
    }

    /// <summary>The steps in units per person from one census to the next.</summary>
    public static void DoubtCensuses(
        CountedUnit unit,
        YearlyFigures censuses,
        PublishedTotals totals,
        Findings findings
    )
    {
        var years = censuses.Years.Where(totals.Population.Has).ToList();
        var perPerson = YearlyFigures.Of(years, year => Logs.Ratios(censuses[year], totals.Population.Totals(year)));
        foreach (var year in years)
            DoubtScale(unit, year, perPerson[year], totals.Regions, findings);

        var name = $"census_{unit.Code()}.csv / {PopulationByAge.File}";
        foreach (var step in years.Zip(years.Skip(1), (from, to) => new CensusYears(from, to)))
        {
            double[] changes = [.. perPerson[step.Last].Zip(perPerson[step.Census], (after, before) => after - before)];
            var usual = Logs.Median(changes);
            if (Math.Abs(usual) > Over(step, GeneralStep))
                Doubt(name, Regions.Total, step, usual, findings);
            foreach (var (position, region) in totals.Regions.Index())
            {
                var isApart = Math.Abs(changes[position] - usual) > Allowed(step, censuses[step.Census][position]);
                if (isApart)
                    Doubt(name, region, step, changes[position], findings);
            }
        }
    }

    /// <summary>How far a region's growth may depart from the others' before it looks like a step.</summary>
    public static double Allowed(CensusYears step, double count) => Over(step, RegionalStep) + Chance(count);

    private static double Over(CensusYears step, double inFiveYears) => inFiveYears * Math.Max(1, step.Length / 5.0);

    private static double Chance(double count) => 3 / Math.Sqrt(count);

    /// <summary>
    /// Of the growth in the two years nearest to a year, that nearest to its own. A surge is then no step, and neither
    /// is a year beside one.
    /// </summary>
    private static double GrowthAround(double[] yearly, int year)
    {
        var nearest = new[] { year - 1, year + 1, year - 2, year + 2 }.Where(other =>
            other >= 0 && other < yearly.Length
        );
        var known = nearest.Select(other => yearly[other]).Where(double.IsFinite).Take(2).ToList();
        if (known.Count == 0 || double.IsNaN(yearly[year]))
            return double.NaN;

        // At the end of a series, a return towards no growth may be the end of a surge.
        if (year == 0 || year == yearly.Length - 1)
            known.Add(0);
        return Math.Clamp(yearly[year], known.Min(), known.Max());
    }

    private static void DoubtScale(
        CountedUnit unit,
        int year,
        double[] perPerson,
        IReadOnlyList<string> regions,
        Findings findings
    )
    {
        const double Fewest = 0.03;
        var odd = regions.Where((_, region) => perPerson[region] > 0 || perPerson[region] < Math.Log(Fewest)).ToList();
        if (odd.Count == 0)
            return;
        findings.Doubt(Messages.Totals.OutOfScale(unit.Code(), PopulationByAge.File, Names.Few(odd), year));
    }

    private static void Doubt(string name, string region, CensusYears step, double logChange, Findings findings)
    {
        var change = Math.Exp(logChange) - 1;
        findings.Doubt(Messages.Totals.SeriesJumps(name, region, change, step.Census, step.Last));
    }
}
