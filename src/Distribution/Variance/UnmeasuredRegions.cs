namespace FamilyEstimates.Distribution;

/// <summary>
/// The regions whose sample says nothing of its variance. The formulas give them 0, which would pass for exact.
/// </summary>
internal static class UnmeasuredRegions
{
    /// <summary>Assumed: rounding in a file moves a replicate by less than this part of its weight.</summary>
    private const double Rounding = 1e-3;

    /// <summary>Leaves undefined the variances of regions in one cluster, and the total's if all are so.</summary>
    public static double[][] Blank(double[][] variances, WeightedSample sample)
    {
        var sampled = Sampled(sample).ToList();
        var unmeasured = InOneCluster(sampled);
        foreach (var region in unmeasured)
            Array.Fill(variances[region], double.NaN);
        if (unmeasured.Count == sampled.Count)
            Array.Fill(variances[^1], double.NaN);
        return variances;
    }

    /// <summary>The positions of the regions whose units are all in one cluster.</summary>
    public static List<int> InOneCluster(WeightedSample sample) => InOneCluster(Sampled(sample));

    /// <summary>The regions that have no weight, and so no share, in some replicate.</summary>
    public static IEnumerable<int> LeftOutOfAReplicate(WeightedSample sample) =>
        from region in Sampled(sample)
        let replicates = Enumerable.Range(0, sample.Sample.Replicates)
        where replicates.Any(replicate => region.All(profile => profile.Replicates![replicate] == 0))
        select region.Key;

    /// <summary>The regions that have no unit in a stratum of two clusters or more.</summary>
    public static IEnumerable<int> InLoneStrata(WeightedSample sample)
    {
        var design = sample.Sample.Design;
        var measured =
            from unit in sample.Sample.Observations
            where unit.Weight != 0 && design.Strata[design.StratumOf(unit.Cluster)].Clusters > 1
            select sample.RegionOf[unit.Profile];
        return Sampled(sample).Select(region => region.Key).Except(measured);
    }

    private static IEnumerable<IGrouping<int, Profile>> Sampled(WeightedSample sample) =>
        sample
            .Sample.Profiles.Where(profile => profile.Weight != 0 && profile.Units > 0)
            .GroupBy(profile => sample.RegionOf[profile.Index]);

    private static List<int> InOneCluster(IEnumerable<IGrouping<int, Profile>> regions) =>
        [.. regions.Where(region => IsOneCluster([.. region])).Select(region => region.Key)];

    private static bool IsOneCluster(List<Profile> profiles)
    {
        var namesOne = !profiles.SelectMany(profile => profile.FirstClusters).Distinct().Skip(1).Any();
        if (profiles[0].Replicates is null)
            return namesOne;
        return (namesOne || profiles.Count > 1) && profiles.TrueForAll(profile => MoveTogether(profile, profiles[0]));
    }

    /// <summary>Replicates treat the units of one cluster alike, whether or not the roster names the cluster.</summary>
    private static bool MoveTogether(Profile one, Profile other) =>
        one.Replicates!.Zip(other.Replicates!)
            .All(pair => Math.Abs((pair.First / one.Weight) - (pair.Second / other.Weight)) < Rounding);
}
