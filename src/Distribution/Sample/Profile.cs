using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// The sampled units of a region that are alike in every characteristic. Tables are sums of profiles.
/// </summary>
internal sealed class Profile(int index, string region, string[] labels)
{
    private ExactSum weight;

    public int Index => index;

    /// <summary>The region as the roster spells it.</summary>
    public string Region => region;

    public string[] Labels => labels;

    public int Units { get; private set; }

    public double Weight => weight.Value;

    public double[]? Replicates { get; private set; }

    public void Add(double unitWeight, double[]? replicates)
    {
        Units++;
        weight.Add(unitWeight);
        if (replicates is null)
            return;
        Replicates ??= new double[replicates.Length];
        Vectors.Add(Replicates, replicates);
    }
}
