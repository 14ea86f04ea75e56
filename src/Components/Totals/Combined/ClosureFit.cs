using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// A Gaussian regression of regional growth on some terms, fitted to the intervals between earlier censuses. Each term
/// has a weight in each interval, shared by all regions and correlated over time. Regions are independent given the
/// weights, so the work grows only in proportion to their number.
/// </summary>
/// <remarks>
/// A weight is held as its departure from the prior, in standard deviations, interval after interval.
/// </remarks>
internal sealed class ClosureFit
{
    /// <summary>Older intervals than these would have almost no weight.</summary>
    public const int MostIntervals = 10;

    /// <summary>
    /// A census may be a register, the usual count, or a survey: multiples of the usual sampling variance.
    /// </summary>
    private static readonly double[] KindsOfCensus = [0.1, 1, 10];

    private readonly IReadOnlyList<Term> terms;
    private readonly RegionalNoise noise;
    private readonly ClosureHistory history;
    private readonly double sampling;
    private readonly double[] departures;
    private readonly double[][] covariance;

    private ClosureFit(IReadOnlyList<Term> terms, ClosureHistory history, RegionalNoise noise, double sampling)
    {
        this.terms = terms;
        this.history = history;
        this.noise = noise;
        this.sampling = sampling;
        var equations = history.Equations(sampling);
        departures = equations.Precision.Solve(equations.Score);
        covariance = equations.Precision.Inverse();
    }

    public static ClosureFit Of(IReadOnlyList<Term> terms, IReadOnlyList<ClosedInterval> closed, RegionalNoise noise)
    {
        ClosureHistory history = new(terms, [.. closed.TakeLast(MostIntervals)], noise);
        return new(terms, history, noise, LikelySampling(history, noise));
    }

    /// <summary>The weights that hold over a span after the last closure.</summary>
    public List<LearntWeight> Weights(CensusYears span) => [.. terms.Select((term, k) => Weight(term, k, span))];

    public Forecast Forecast(OpenInterval interval)
    {
        var span = interval.Years;
        var weights = Weights(span);
        var kept = terms.Select(term => Kept(term, span)).ToArray();
        var ownDrift = history.Spans.Select(past => noise.Drift(span, past)).ToArray();
        var total = interval.Opening.Sum();
        Exposure nation = new(departures.Length, terms.Count);
        var regional = new double[interval.Opening.Length];
        var errors = new double[interval.Opening.Length + 1];
        for (var region = 0; region < regional.Length; region++)
        {
            var exposure = OwnHistory(interval, region, ownDrift, out regional[region]);
            foreach (var (k, term) in terms.Index())
            {
                var value = interval.Values[k][region] * term.Spread;
                if (history.Spans.Count > 0)
                    exposure.ToLearnt[history.Latest(k)] += value * kept[k];
                exposure.ToNew[k] = value * Math.Sqrt(1 - (kept[k] * kept[k]));
            }

            errors[region] = exposure.StandardError(covariance);
            nation.Add(exposure, interval.Opening[region] / total);
        }

        errors[^1] = nation.StandardError(covariance);
        var parts = weights.Select((weight, k) => Array.ConvertAll(interval.Values[k], value => value * weight.Weight));
        return new([.. parts], regional, errors);
    }

    /// <summary>
    /// The mean, in logarithms, of the kinds of census, each weighted by how well it explains the closures.
    /// </summary>
    private static double LikelySampling(ClosureHistory history, RegionalNoise noise)
    {
        var fits = Array.ConvertAll(KindsOfCensus, kind =>
            history.Equations(kind * noise.UsualSampling).LogLikelihood()
        );
        var weights = Array.ConvertAll(fits, fit => Math.Exp(fit - fits.Max()));
        return noise.UsualSampling * Math.Exp(Vectors.Dot(weights, Logs.Of(KindsOfCensus)) / weights.Sum());
    }

    /// <summary>The part of the last interval's departure that lasts into a span.</summary>
    private double Kept(Term term, CensusYears span) =>
        history.Spans is [.., var last] ? RegionalNoise.Correlation(term.Persistence, last, span) : 0;

    private LearntWeight Weight(Term term, int k, CensusYears span)
    {
        if (history.Spans.Count == 0)
            return new(term.Name, term.Prior, term.Prior, term.Spread);
        var kept = Kept(term, span);
        var latest = history.Latest(k);
        var variance = 1 - (kept * kept * (1 - covariance[latest][latest]));
        return new(
            term.Name,
            term.Prior,
            term.Prior + (term.Spread * kept * departures[latest]),
            term.Spread * Math.Sqrt(variance)
        );
    }

    /// <summary>What a region's own closures say of its growth, and how uncertain that leaves it.</summary>
    private Exposure OwnHistory(OpenInterval interval, int region, double[] ownDrift, out double growth)
    {
        var span = interval.Years;
        var count = interval.Opening[region];

        // The error of the base census shows only as the next census draws near.
        var census = noise.Census(count, sampling) * Math.Min(1, span.Length / RegionalNoise.StandardYears);
        double[] shared = [.. ownDrift];
        if (history.Spans is [.., var last] && last.Last == span.Census)
            shared[^1] -= census;

        var credence = history.Covariance(region, sampling).Solve(shared);
        Exposure exposure = new(departures.Length, terms.Count)
        {
            OwnVariance =
                noise.Drift(span, span) + noise.Chance(span, count) + (2 * census) - Vectors.Dot(credence, shared),
        };
        growth = 0;
        for (var past = 0; past < credence.Length; past++)
        {
            var values = history.Values(region, past);
            var unexplained =
                history.Surprise(region, past)
                - Vectors.Dot(values, departures.AsSpan(past * terms.Count, terms.Count));
            growth += credence[past] * unexplained;
            Vectors.Add(exposure.ToLearnt.AsSpan(past * terms.Count, terms.Count), values, times: -credence[past]);
        }

        return exposure;
    }

    /// <summary>
    /// How a forecast's error depends on the learnt weights, on their change since, and on the region alone.
    /// </summary>
    private sealed class Exposure(int learnt, int terms)
    {
        public double[] ToLearnt { get; } = new double[learnt];

        public double[] ToNew { get; } = new double[terms];

        public double OwnVariance { get; set; }

        public void Add(Exposure region, double share)
        {
            Vectors.Add(ToLearnt, region.ToLearnt, share);
            Vectors.Add(ToNew, region.ToNew, share);
            OwnVariance += share * share * region.OwnVariance;
        }

        public double StandardError(double[][] covariance)
        {
            var variance = OwnVariance + Vectors.Dot(ToNew, ToNew);
            for (var i = 0; i < learnt; i++)
                variance += ToLearnt[i] * Vectors.Dot(covariance[i], ToLearnt);
            return Math.Sqrt(variance);
        }
    }
}

/// <summary>The growth that a fit expects in each region.</summary>
/// <param name="Parts">Each term's part.</param>
/// <param name="Regional">The part that the region's own closures add.</param>
/// <param name="Errors">The standard error in each region, and then that of their total.</param>
internal sealed record Forecast(IReadOnlyList<double[]> Parts, double[] Regional, double[] Errors)
{
    public double[] Growth => [.. Regional.Select((own, region) => own + Parts.Sum(part => part[region]))];
}
