namespace FamilyEstimates.Distribution;

/// <summary>
/// The regions' departures from the nation in the surveys so far, which each new survey is pooled with. Two years that
/// differ by more than sampling explains show that regions drift, and the past counts for less. Two that differ by less
/// show that the samples overlap, and the same households are not counted twice.
/// </summary>
internal sealed class EarlierSurveys
{
    private readonly Dictionary<string, Dictionary<string, Departure>> tables = [];

    /// <summary>Pools a table with its past, and keeps the result for the next survey.</summary>
    public OwnEvidence[] Pool(
        string table,
        string[] regions,
        IReadOnlyList<string> categories,
        double[] nation,
        OwnEvidence[] now
    )
    {
        var known = tables.GetValueOrDefault(table) ?? [];
        var past = Array.ConvertAll(regions, region => known.GetValueOrDefault(region)?.AppliedTo(categories, nation));
        var pooled = Pool(now, past, nation.Sum(OwnEvidence.Spread));
        tables[table] = regions
            .Zip(pooled)
            .ToDictionary(pair => pair.First, pair => Departure.Of(pair.Second, categories, nation));
        return pooled;
    }

    /// <summary>The mean with the least variance, of two measures whose errors may be correlated.</summary>
    internal static OwnEvidence Pool(OwnEvidence now, OwnEvidence past, double drift, double overlap)
    {
        var covariance = Math.Min(overlap * (now.Noise + past.Noise) / 2, Math.Min(now.Noise, past.Noise));
        var ofDifference = now.Noise + past.Noise + drift - (2 * covariance);
        if (ofDifference <= 1e-9 * now.Noise)
            return now;
        var weight = (now.Noise - covariance) / ofDifference;
        double[] shares = [.. now.Shares.Zip(past.Shares, (share, earlier) => share + (weight * (earlier - share)))];
        return new(shares, now.Noise - (weight * (now.Noise - covariance)), 1 - weight);
    }

    private static OwnEvidence[] Pool(OwnEvidence[] now, OwnEvidence?[] past, double spread)
    {
        var (regions, scatter, precision) = (0, 0.0, 0.0);
        foreach (var (current, earlier) in now.Zip(past))
        {
            if (earlier is null)
                continue;
            var squares = current.Shares.Zip(earlier.Shares, (one, other) => (one - other) * (one - other)).Sum();
            regions++;
            scatter += squares / spread / (current.Noise + earlier.Noise);
            precision += 1 / (current.Noise + earlier.Noise);
        }

        if (regions < 2 || spread == 0)
            return now;

        // Independent samples of regions that do not change give 0. The nation takes one degree of freedom.
        var excess = (scatter / (regions - 1)) - 1;
        var drift = Math.Max(excess, 0) * regions / precision;
        var overlap = Math.Max(-excess, 0);
        return
        [
            .. now.Zip(past, (current, earlier) => earlier is null ? current : Pool(current, earlier, drift, overlap)),
        ];
    }

    /// <summary>A region's share of each category over the nation's.</summary>
    private sealed record Departure(Dictionary<string, double> Ratios, double Noise)
    {
        public static Departure Of(OwnEvidence evidence, IReadOnlyList<string> categories, double[] nation)
        {
            Dictionary<string, double> ratios = [];
            foreach (var (category, share, national) in categories.Zip(evidence.Shares, nation))
                ratios[category] = national > 0 ? share / national : 1;
            return new(ratios, evidence.Noise);
        }

        /// <summary>Null where the region had none of this year's categories.</summary>
        public OwnEvidence? AppliedTo(IReadOnlyList<string> categories, double[] nation)
        {
            double[] moved =
            [
                .. categories.Zip(nation, (category, share) => share * Ratios.GetValueOrDefault(category, 1)),
            ];
            return moved.Sum() > 0 && categories.Any(Ratios.ContainsKey)
                ? new(JointShares.AsShares(moved), Noise)
                : null;
        }
    }
}
