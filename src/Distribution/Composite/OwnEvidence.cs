namespace FamilyEstimates.Distribution;

/// <summary>What a region's own samples say of one table.</summary>
/// <param name="Shares">By category.</param>
/// <param name="Noise">
/// One over the effective sample size. A share p has the smoothed variance p (1 − p) times this, so that a sample with
/// no lone father is not taken as exact.
/// </param>
/// <param name="ThisYear">The part of the shares that comes from this year's sample.</param>
internal sealed record OwnEvidence(double[] Shares, double Noise, double ThisYear = 1)
{
    public static double Spread(double share) => Math.Max(share * (1 - share), 0);

    /// <summary>The direct shares, with one design effect for the table, measured over all regions.</summary>
    public static OwnEvidence[] Of(SurveyCell[][] direct, double[] sizes)
    {
        var (measured, atRandom) = (0.0, 0.0);
        foreach (var (cells, size) in direct.Zip(sizes))
        {
            var variance = cells.Sum(cell => cell.ShareStandardError * cell.ShareStandardError);

            // A region in one cluster shows no variance, or has none defined.
            if (variance is > 1e-20 and < double.PositiveInfinity)
            {
                measured += size * size * variance;
                atRandom += size * cells.Sum(cell => Spread(cell.Share));
            }
        }

        var designEffect = atRandom > 0 ? measured / atRandom : 1;
        return
        [
            .. direct.Zip(sizes, (cells, size) =>
                new OwnEvidence(Array.ConvertAll(cells, cell => cell.Share), designEffect / size)
            ),
        ];
    }

    /// <summary>Each region's sampled units, less what unequal weights cost (Kish) where they are kept one by one.</summary>
    public static double[] Sizes(WeightedSample sample)
    {
        var sums = new double[sample.Regions.Count];
        var squares = new double[sample.Regions.Count];
        if (sample.Sample.Observations.Count == 0)
        {
            foreach (var profile in sample.Sample.Profiles)
                sums[sample.RegionOf[profile.Index]] += profile.Units;
            return sums;
        }

        foreach (var unit in sample.Sample.Observations)
        {
            var weight = unit.Weight * sample.Factors[unit.Profile];
            sums[sample.RegionOf[unit.Profile]] += weight;
            squares[sample.RegionOf[unit.Profile]] += weight * weight;
        }

        foreach (var profile in sample.Sample.Profiles)
        {
            var factor = sample.Factors[profile.Index];
            squares[sample.RegionOf[profile.Index]] += profile.SquaresLostBySplitting * factor * factor;
        }

        return [.. sums.Zip(squares, (sum, square) => sum * sum / square)];
    }
}
