namespace FamilyEstimates.Components;

/// <summary>
/// What the terms leave unexplained in one region: a drift of its own that fades, chance within each interval, and the
/// error of each census, which enters one interval and is taken back in the next.
/// </summary>
internal sealed class RegionalNoise(AssumedValues assumed, double regionalScale = 1)
{
    /// <summary>Spreads and correlations are stated for an interval of this length.</summary>
    public const double StandardYears = 5;

    private readonly double drift = Math.Pow(regionalScale * assumed["combined_regional_drift_spread"], 2);
    private readonly double persistence = assumed["combined_regional_drift_persistence"];
    private readonly double chance = Math.Pow(regionalScale * assumed["combined_chance_spread"], 2);
    private readonly double chanceEvents = assumed["combined_chance_events"];
    private readonly double coverage = Math.Pow(assumed["combined_census_spread"], 2);

    /// <summary>
    /// A census's variance for each unit counted, before its closures show whether it is a count or a sample.
    /// </summary>
    public double UsualSampling { get; } = assumed["combined_census_sampling"];

    /// <summary>The correlation between two spans of something that has a given one five years apart.</summary>
    public static double Correlation(double persistence, CensusYears one, CensusYears other)
    {
        var betweenMiddles = Math.Abs(one.Census + one.Last - other.Census - other.Last) / 2.0;
        return Math.Pow(persistence, betweenMiddles / StandardYears);
    }

    /// <summary>The covariance of the region's own drift over two spans.</summary>
    public double Drift(CensusYears one, CensusYears other) =>
        drift * Correlation(persistence, one, other) * (one.Length / StandardYears) * (other.Length / StandardYears);

    public double Chance(CensusYears span, double count) =>
        (chance + (chanceEvents / count)) * span.Length / StandardYears;

    public double Census(double count, double sampling) => coverage + (sampling / count);
}
