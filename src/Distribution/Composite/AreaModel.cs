namespace FamilyEstimates.Distribution;

/// <summary>
/// Fay and Herriot's model of one table. A region's true share lies about its synthetic share s with the
/// variance τ² (s (1 − s))^1.5. The scatter τ is measured on the table's own cells.
/// Weights and errors are averaged over the values that it may have, so an estimate of 0 is never taken as certain.
/// </summary>
internal sealed class AreaModel
{
    /// <summary>No figure is wholly the region's own, which might be confidential.</summary>
    public const double MostOwnWeight = 0.95;

    private const int Steps = 48;
    private const double LeastScatter = 0.002;
    private const double MostScatter = 5;

    /// <summary>Midway between a binomial variance (1) and one that is even in log odds (2). Chosen on ENIGH 2010.</summary>
    private const double Power = 1.5;

    private readonly OwnEvidence[] own;
    private readonly double[][] synthetic;
    private readonly List<(double Scatter, double Chance)> scatters;
    private readonly double upperScatter;

    /// <param name="own">Each region's evidence, with what earlier years lend.</param>
    /// <param name="thisYear">
    /// The same without them. The scatter is measured on it, since a doubtful variance of the pooled years would hide it.
    /// </param>
    /// <param name="synthetic">The synthetic shares, by region and category.</param>
    public AreaModel(OwnEvidence[] own, OwnEvidence[] thisYear, double[][] synthetic)
    {
        this.own = own;
        this.synthetic = synthetic;
        scatters = Scatters(thisYear);
        upperScatter = UpperScatter();
        Weights =
        [
            .. synthetic.Select((row, region) => row.Select((_, category) => Weight(region, category)).ToArray()),
        ];
    }

    /// <summary>The weight of the region's own evidence, by region and category.</summary>
    public double[][] Weights { get; }

    /// <summary>The model's variance over the sum of it and the sampling variance.</summary>
    public static double Weight(double scatter, double synthetic, double noise)
    {
        var between = scatter * scatter * Math.Pow(OwnEvidence.Spread(synthetic), Power - 1);
        return between / (between + noise);
    }

    /// <summary>
    /// The mean squared error of a cell: that of the best mean of the two shares, that of not knowing the best weight,
    /// and the part of the nation's sampling variance that comes with the synthetic share and with earlier years,
    /// which are departures from this year's nation.
    /// </summary>
    public double SquaredError(int region, int category, double share, double syntheticVariance)
    {
        var (expected, noise, used) = (synthetic[region][category], own[region].Noise, Weights[region][category]);
        var gap = own[region].Shares[category] - expected;
        var fromNation = 1 - (used * own[region].ThisYear);
        var error = fromNation * fromNation * syntheticVariance;
        foreach (var (scatter, chance) in scatters)
        {
            var best = Weight(scatter, expected, noise);
            error +=
                chance * ((best * OwnEvidence.Spread(share) * noise) + ((best - used) * (best - used) * gap * gap));
        }

        return error;
    }

    /// <summary>
    /// What a cell's squared error gains if the scatter is at its upper 90% limit. All cells share one scatter, so
    /// intervals that are right only on average over it would miss together where it is larger.
    /// </summary>
    public double Allowance(int region, int category, double share)
    {
        var noise = own[region].Noise;
        var atLimit = Weight(upperScatter, synthetic[region][category], noise);
        return Math.Max(atLimit - Weights[region][category], 0) * OwnEvidence.Spread(share) * noise;
    }

    private double UpperScatter()
    {
        var below = 0.0;
        foreach (var (scatter, chance) in scatters)
        {
            below += chance;
            if (below >= 0.9)
                return scatter;
        }

        return MostScatter;
    }

    private double Weight(int region, int category)
    {
        var mean = scatters.Sum(step =>
            step.Chance * Weight(step.Scatter, synthetic[region][category], own[region].Noise)
        );
        return Math.Min(mean, MostOwnWeight);
    }

    /// <summary>The posterior of the scatter, from a flat prior. The steps are in proportion to their values.</summary>
    private List<(double Scatter, double Chance)> Scatters(OwnEvidence[] evidence)
    {
        var ratio = Math.Pow(MostScatter / LeastScatter, 1.0 / (Steps - 1));
        double[] values = [.. Enumerable.Range(0, Steps).Select(step => LeastScatter * Math.Pow(ratio, step))];
        var logs = Array.ConvertAll(values, scatter => LogLikelihood(evidence, scatter) + Math.Log(scatter));
        var highest = logs.Max();
        return [.. values.Zip(JointShares.AsShares(Array.ConvertAll(logs, log => Math.Exp(log - highest))))];
    }

    /// <summary>The restricted likelihood, which allows for each category's level being estimated too.</summary>
    private double LogLikelihood(OwnEvidence[] evidence, double scatter)
    {
        var categories = synthetic[0].Length;
        var deviance = 0.0;
        for (var category = 0; category < categories; category++)
        {
            var (precision, sum, squares) = (0.0, 0.0, 0.0);
            for (var region = 0; region < evidence.Length; region++)
            {
                var expected = synthetic[region][category];
                var spread = OwnEvidence.Spread(expected);
                if (spread < 1e-12)
                    continue;
                var variance = (scatter * scatter * Math.Pow(spread, Power)) + (spread * evidence[region].Noise);
                var gap = evidence[region].Shares[category] - expected;
                deviance += Math.Log(variance);
                precision += 1 / variance;
                sum += gap / variance;
                squares += gap * gap / variance;
            }

            if (precision > 0)
                deviance += Math.Log(precision) + squares - (sum * sum / precision);
        }

        // Shares add up to 1, so one category tells nothing new.
        return -deviance / 2 * (categories - 1) / categories;
    }
}
