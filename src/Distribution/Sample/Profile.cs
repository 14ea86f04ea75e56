using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// The sampled units of a region that are alike in every characteristic. Tables are sums of profiles.
/// </summary>
internal sealed class Profile(int index, string region, string[] labels, ReplicateReading reading)
{
    private ExactSum weight;
    private double[]? asWeights;
    private double[]? asFactors;
    private int[] firstClusters = [];

    public int Index => index;

    /// <summary>The region as the roster spells it.</summary>
    public string Region => region;

    public string[] Labels => labels;

    public int Units { get; private set; }

    public double Weight => weight.Value;

    public double[]? Replicates => reading.AreFactors ? asFactors : asWeights;

    /// <summary>The first two clusters that give it weight, which is enough to tell one from several.</summary>
    public IReadOnlyList<int> FirstClusters => firstClusters;

    public void Add(int cluster, UnitWeight unit)
    {
        Units++;
        weight.Add(unit.Value ?? double.NaN);
        if (firstClusters.Length < 2 && unit.Value != 0 && !firstClusters.Contains(cluster))
            firstClusters = [.. firstClusters, cluster];
        if (unit.Replicates is not { } replicates)
            return;
        Vectors.Add(asWeights ??= new double[replicates.Length], replicates);
        if (reading.MayBeFactors)
            Vectors.Add(asFactors ??= new double[replicates.Length], replicates, unit.Varied);
    }
}
