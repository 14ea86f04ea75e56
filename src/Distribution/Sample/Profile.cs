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

    /// <summary>The sampled units, each by the fraction of it that is counted.</summary>
    public double Units { get; private set; }

    /// <summary>
    /// What a sum of squared weights loses where units are split into fractions, though they are no more units than before.
    /// </summary>
    public double SquaresLostBySplitting { get; private set; }

    public double Weight => weight.Value;

    public double[]? Replicates => reading.AreFactors ? asFactors : asWeights;

    /// <summary>The first two clusters that give it weight, which is enough to tell one from several.</summary>
    public IReadOnlyList<int> FirstClusters => firstClusters;

    public void Add(int cluster, UnitWeight unit)
    {
        Units += unit.Fraction;
        weight.Add(unit.Counted);
        SquaresLostBySplitting += unit.Counted * unit.Counted * ((1 / unit.Fraction) - 1);
        if (firstClusters.Length < 2 && unit.Value != 0 && !firstClusters.Contains(cluster))
            firstClusters = [.. firstClusters, cluster];
        if (unit.Replicates is not { } replicates)
            return;
        Vectors.Add(asWeights ??= new double[replicates.Length], replicates, unit.Fraction);
        if (reading.MayBeFactors)
            Vectors.Add(asFactors ??= new double[replicates.Length], replicates, unit.Varied * unit.Fraction);
    }

    /// <summary>Takes weight that is no sampled unit's, and so is the same in every replicate.</summary>
    public void Borrow(double lent, int? replicates)
    {
        weight.Add(lent);
        if (replicates is not { } count)
            return;
        double[] inEach = [.. Enumerable.Repeat(lent, count)];
        Vectors.Add(asWeights ??= new double[count], inEach);
        Vectors.Add(asFactors ??= new double[count], inEach);
    }
}
