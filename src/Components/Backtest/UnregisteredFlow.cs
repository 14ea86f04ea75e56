using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The yearly rates of the correction, with the two pieces of evidence for the national one.</summary>
internal sealed record Correction(
    IReadOnlyDictionary<string, double> Rates,
    double NationalRate,
    double? ClosureRate,
    double? SurveyRate,
    double SurveyWeight
);

/// <summary>
/// Learns the net yearly rate at which families form unseen by any register. The last closure gives a first value, the drift
/// of the survey's count away from the estimate gives a second, and each is weighed by its precision. No census after the
/// estimate's own base is looked at.
/// </summary>
internal static class UnregisteredFlow
{
    /// <summary>A line through fewer points leaves too little to judge its precision by.</summary>
    private const int FewestSurveys = 5;

    /// <param name="estimate">The estimate to correct.</param>
    /// <param name="earlier">The estimate over the period that ended at its base census, if there is one.</param>
    /// <param name="surveyCounts">The survey's weighted count of all families, by year.</param>
    /// <param name="assumed">The assumed spreads.</param>
    public static Correction Learn(
        ComponentEstimate estimate,
        ComponentEstimate? earlier,
        IReadOnlyDictionary<int, double> surveyCounts,
        AssumedValues assumed
    )
    {
        var rate = 0.0;
        var variance = Square(assumed["correction_prior_spread"]);
        var closure = earlier is null
            ? default((double Rate, double Noise)?)
            : Missed(earlier, estimate, Regions.Total, assumed);
        if (closure is var (missed, noise))
        {
            (rate, variance) = Combine((rate, variance), (missed, noise));
            variance += Square(
                Math.Max(assumed["correction_drift"] * Math.Abs(rate), assumed["correction_least_drift"])
            );
        }

        var trend = SurveyTrend(estimate, earlier, surveyCounts);
        var surveyWeight = trend is { } line ? variance / (variance + line.Variance) : 0;
        if (trend is { } seen)
            rate = Combine((rate, variance), seen).Mean;

        var departures = earlier is null ? null : Departures(earlier, estimate, closure!.Value.Rate, assumed);
        return new(
            estimate.Regions.ToDictionary(region => region, region => rate + (departures?[region] ?? 0)),
            rate,
            closure?.Rate,
            trend?.Slope,
            surveyWeight
        );
    }

    private static double Square(double value) => value * value;

    private static (double Mean, double Variance) Combine(
        (double Mean, double Variance) one,
        (double Mean, double Variance) other
    )
    {
        var weight = one.Variance == 0 ? 0 : one.Variance / (one.Variance + other.Variance);
        return (double.Lerp(one.Mean, other.Mean, weight), (1 - weight) * one.Variance);
    }

    /// <summary>Families that the earlier estimate missed for each family-year, and the variance that chance alone gives that.</summary>
    private static (double Rate, double Noise) Missed(
        ComponentEstimate earlier,
        ComponentEstimate next,
        string region,
        AssumedValues assumed
    )
    {
        var familyYears = Math.Max(1, earlier.Years.SkipLast(1).Sum(year => earlier.Families(year, region)));
        return (
            (next.Families(next.CensusYear, region) - earlier.Families(earlier.LastYear, region)) / familyYears,
            assumed["correction_gross_events"] / familyYears
        );
    }

    /// <summary>Each region's departure from the national rate, shrunk by how much of it chance could explain. They add no family in all.</summary>
    private static Dictionary<string, double> Departures(
        ComponentEstimate earlier,
        ComponentEstimate next,
        double national,
        AssumedValues assumed
    )
    {
        var missed = next.Regions.ToDictionary(region => region, region => Missed(earlier, next, region, assumed));
        var between = Math.Max(0, missed.Values.Average(region => Square(region.Rate - national) - region.Noise));
        var departures = missed.ToDictionary(
            region => region.Key,
            region =>
                assumed["correction_regional_persistence"]
                * Combine((0, between), (region.Value.Rate - national, region.Value.Noise)).Mean
        );
        var mean =
            departures.Sum(region => region.Value * next.Families(next.CensusYear, region.Key))
            / next.Families(next.CensusYear);
        return departures.ToDictionary(region => region.Key, region => region.Value - mean);
    }

    /// <summary>
    /// Regresses the log of survey over estimate on the years since the census. The intercept takes up the survey's own bias,
    /// which earlier years, set against the intercensal series, help to fix.
    /// </summary>
    private static (double Slope, double Variance)? SurveyTrend(
        ComponentEstimate estimate,
        ComponentEstimate? earlier,
        IReadOnlyDictionary<int, double> counts
    )
    {
        var before = earlier is null
            ? []
            : Intercensal
                .Revise(earlier, estimate.Model.Context.CensusFamilies)
                .Where(row => row.Region == Regions.Total && row.Year < estimate.CensusYear)
                .Select(row => (row.Year, Families: row.Intercensal));
        var points = before
            .Concat(estimate.Years.Select(year => (Year: year, Families: estimate.Families(year))))
            .Where(year => counts.GetValueOrDefault(year.Year) > 0)
            .Select(year =>
                (
                    X: (double)Math.Max(0, year.Year - estimate.CensusYear),
                    Y: Math.Log(counts[year.Year] / year.Families)
                )
            )
            .ToList();
        if (points.Count < FewestSurveys)
            return null;

        var meanX = points.Average(point => point.X);
        var meanY = points.Average(point => point.Y);
        var spread = points.Sum(point => Square(point.X - meanX));
        if (spread == 0)
            return null;
        var slope = points.Sum(point => (point.X - meanX) * (point.Y - meanY)) / spread;
        return (
            slope,
            points.Sum(point => Square(point.Y - meanY - (slope * (point.X - meanX)))) / (points.Count - 2) / spread
        );
    }
}
