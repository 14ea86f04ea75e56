namespace FamilyEstimates.Distribution;

/// <summary>
/// The regions whose sample says nothing of its variance. The formulas give them 0, which would pass for exact.
/// </summary>
internal static class UnmeasuredRegions
{
    /// <summary>Assumed: rounding in a file moves a replicate by less than this part of its weight.</summary>
    private const double Rounding = 1e-3;

    /// <summary>Their positions among the regions. The position after the last is the total.</summary>
    public static List<int> Of(WeightedSample sample)
    {
        var weighted = sample.Sample.Profiles.Where(profile => profile.Weight != 0).ToList();
        var byRegion = weighted.GroupBy(profile => sample.RegionOf[profile.Index]).ToList();
        var unmeasured = byRegion.Where(region => IsUnmeasured([.. region])).Select(region => region.Key).ToList();
        if (unmeasured.Count == byRegion.Count && unmeasured.Count > 0)
            unmeasured.Add(sample.Regions.Count);
        return [.. unmeasured.Order()];

        bool IsUnmeasured(List<Profile> profiles)
        {
            var clusters = profiles.SelectMany(profile => profile.FirstClusters);
            var isOneCluster = !clusters.Distinct().Skip(1).Any();
            if (sample.Sample.Replicates == 0)
                return isOneCluster;
            return (isOneCluster || profiles.Count > 1) && profiles.TrueForAll(one => MoveTogether(one, profiles[0]));
        }
    }

    /// <summary>Leaves their variances undefined.</summary>
    public static double[][] Blank(double[][] variances, WeightedSample sample)
    {
        foreach (var row in Of(sample))
            Array.Fill(variances[row], double.NaN);
        return variances;
    }

    /// <summary>Replicates treat the units of one cluster alike, whether or not the roster names the cluster.</summary>
    private static bool MoveTogether(Profile one, Profile other) =>
        one.Replicates!.Zip(other.Replicates!)
            .All(pair => Math.Abs((pair.First / one.Weight) - (pair.Second / other.Weight)) < Rounding);
}
