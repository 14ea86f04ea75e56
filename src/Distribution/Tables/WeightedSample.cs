using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>A sample set against the regions of a table, with the weights in force.</summary>
/// <param name="Sample">The units.</param>
/// <param name="Regions">The regions, without their total.</param>
/// <param name="RegionOf">Each profile's position among the regions.</param>
/// <param name="Totals">
/// Each region's independent total. Without them, estimates are the survey's own weighted counts.
/// </param>
internal sealed record WeightedSample(
    UnitSample Sample,
    IReadOnlyList<string> Regions,
    int[] RegionOf,
    double[]? Totals
)
{
    /// <summary>What calibration multiplies each profile's weight by.</summary>
    public double[] Factors { get; init; } = [.. Sample.Profiles.Select(_ => 1.0)];

    public double[]?[] Replicates { get; init; } = [.. Sample.Profiles.Select(profile => profile.Replicates)];

    /// <summary>The margins that the weights were raked to.</summary>
    public IReadOnlyList<Classification> Margins { get; init; } = [];

    public double WeightOf(Profile profile) => profile.Weight * Factors[profile.Index];

    /// <summary>The weights by region and category.</summary>
    public double[][] Sums(Classification table)
    {
        var sums = Regions.Select(_ => new ExactSum[table.Categories.Count]).ToArray();
        foreach (var profile in Sample.Profiles)
            sums[RegionOf[profile.Index]][table.OfProfile[profile.Index]].Add(WeightOf(profile));
        return Array.ConvertAll(sums, row => Array.ConvertAll(row, sum => sum.Value));
    }
}
