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
/// Learns the net yearly rate at which families form unseen by any register. The last closure gives a first value, the
/// drift of the survey's count away from the estimate gives a second, and each is weighed by its precision. No census
/// after the estimate's own base is looked at.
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
        UncertainRate national = new(0, Square(assumed["correction_prior_spread"]));
        var closure = earlier is null ? null : Missed(earlier, estimate, Regions.Total, assumed);
        if (closure is not null)
            national = CarriedForward(national.CombinedWith(closure), assumed);

        var trend = SurveyTrend(estimate, earlier, surveyCounts);
        var surveyWeight = 0.0;
        if (trend is not null)
        {
            surveyWeight = national.Variance / (national.Variance + trend.Variance);
            national = national.CombinedWith(trend);
        }

        var departures = earlier is null ? null : Departures(earlier, estimate, closure!.Mean, assumed);
        var rates = estimate.Regions.ToDictionary(
            region => region,
            region => national.Mean + (departures?[region] ?? 0)
        );
        return new(rates, national.Mean, closure?.Mean, trend?.Mean, surveyWeight);
    }

    private static double Square(double value) => value * value;

    /// <summary>The rate may have drifted since the period in which it was measured.</summary>
    private static UncertainRate CarriedForward(UncertainRate rate, AssumedValues assumed)
    {
        var drift = Math.Max(assumed["correction_drift"] * Math.Abs(rate.Mean), assumed["correction_least_drift"]);
        return rate with { Variance = rate.Variance + Square(drift) };
    }

    /// <summary>
    /// Families that the earlier estimate missed for each family-year, and the variance that chance alone gives that.
    /// </summary>
    private static UncertainRate Missed(
        ComponentEstimate earlier,
        ComponentEstimate next,
        string region,
        AssumedValues assumed
    )
    {
        var familyYears = Math.Max(1, earlier.Years.SkipLast(1).Sum(year => earlier.Families(year, region)));
        var missed = next.Families(next.CensusYear, region) - earlier.Families(earlier.LastYear, region);
        return new(missed / familyYears, assumed["correction_gross_events"] / familyYears);
    }

    /// <summary>
    /// Each region's departure from the national rate, shrunk by how much of it chance could explain. They add no
    /// family in all.
    /// </summary>
    private static Dictionary<string, double> Departures(
        ComponentEstimate earlier,
        ComponentEstimate next,
        double national,
        AssumedValues assumed
    )
    {
        var missed = next.Regions.ToDictionary(region => region, region => Missed(earlier, next, region, assumed));
        var betweenRegions = missed.Values.Average(rate => Square(rate.Mean - national) - rate.Variance);
        UncertainRate prior = new(0, Math.Max(0, betweenRegions));
        var departures = missed.ToDictionary(region => region.Key, region => Lasting(region.Value));
        var added = departures.Sum(region => region.Value * next.Families(next.CensusYear, region.Key));
        var mean = added / next.Families(next.CensusYear);
        return departures.ToDictionary(region => region.Key, region => region.Value - mean);

        double Lasting(UncertainRate rate)
        {
            var shrunk = prior.CombinedWith(rate with { Mean = rate.Mean - national });
            return assumed["correction_regional_persistence"] * shrunk.Mean;
        }
    }

    /// <summary>
    /// Regresses the log of survey over estimate on the years since the census. The intercept takes up the survey's own
    /// bias, which earlier years, set against the intercensal series, help to fix.
    /// </summary>
    private static UncertainRate? SurveyTrend(
        ComponentEstimate estimate,
        ComponentEstimate? earlier,
        IReadOnlyDictionary<int, double> counts
    )
    {
        List<(double X, double Y)> points = [];
        foreach (var (year, families) in NationalSeries(estimate, earlier))
        {
            if (counts.GetValueOrDefault(year) > 0)
                points.Add((Math.Max(0, year - estimate.CensusYear), Math.Log(counts[year] / families)));
        }

        return points.Count < FewestSurveys ? null : Slope(points);
    }

    private static IEnumerable<(int Year, double Families)> NationalSeries(
        ComponentEstimate estimate,
        ComponentEstimate? earlier
    )
    {
        var postcensal = estimate.Years.Select(year => (year, estimate.Families(year)));
        if (earlier is null)
            return postcensal;

        var census = estimate.Model.Context.CensusFamilies;
        return Intercensal
            .Revise([.. earlier.Years], earlier.Regions, earlier.Families, census)
            .Where(row => row.Region == Regions.Total && row.Year < estimate.CensusYear)
            .Select(row => (row.Year, row.Intercensal))
            .Concat(postcensal);
    }

    private static UncertainRate? Slope(List<(double X, double Y)> points)
    {
        var meanX = points.Average(point => point.X);
        var meanY = points.Average(point => point.Y);
        var spread = points.Sum(point => Square(point.X - meanX));
        if (spread == 0)
            return null;
        var slope = points.Sum(point => (point.X - meanX) * (point.Y - meanY)) / spread;
        var residuals = points.Sum(point => Square(point.Y - meanY - (slope * (point.X - meanX))));
        return new(slope, residuals / (points.Count - 2) / spread);
    }

    private sealed record UncertainRate(double Mean, double Variance)
    {
        /// <summary>The two values weighed by their precision.</summary>
        public UncertainRate CombinedWith(UncertainRate evidence)
        {
            var weight = Variance == 0 ? 0 : Variance / (Variance + evidence.Variance);
            return new(double.Lerp(Mean, evidence.Mean, weight), (1 - weight) * Variance);
        }
    }
}
