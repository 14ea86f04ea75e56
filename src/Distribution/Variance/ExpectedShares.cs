using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// The chance of each category that a unit is measured against. It is the region's share; after raking it is the
/// least-squares fit on the margins, since what they explain no longer varies from sample to sample.
/// </summary>
internal static class ExpectedShares
{
    private const int MostSweeps = 500;
    private const double Settled = 1e-13;

    /// <summary>The expected shares by profile and category.</summary>
    public static double[][] Of(Shares shares)
    {
        var sample = shares.Sample;
        var fitted = sample.Sample.Profiles.Select(profile => shares.Values[sample.RegionOf[profile.Index]]).ToArray();
        if (sample.Margins.Count == 0)
            return fitted;

        fitted = Array.ConvertAll(fitted, row => row.ToArray());
        var groups = sample.Margins.SelectMany(margin => MarginCells(sample, margin)).ToList();
        var moved = 1.0;
        for (var sweep = 0; sweep < MostSweeps && moved > Settled; sweep++)
            moved = groups.Max(group => Centre(group, shares, fitted));
        return fitted;
    }

    private static IEnumerable<List<Profile>> MarginCells(WeightedSample sample, Classification margin)
    {
        var weighted = sample.Sample.Profiles.Where(profile => sample.WeightOf(profile) > 0);
        var cells = weighted.GroupBy(profile => (sample.RegionOf[profile.Index], margin.OfProfile[profile.Index]));
        return cells.Select(cell => cell.ToList());
    }

    /// <summary>A step of backfitting: takes a group's mean residual out, and gives the largest move.</summary>
    private static double Centre(List<Profile> group, Shares shares, double[][] fitted)
    {
        var residual = new double[shares.Categories];
        var weight = group.Sum(shares.Sample.WeightOf);
        foreach (var profile in group)
        {
            var part = shares.Sample.WeightOf(profile) / weight;
            residual[shares.Table.OfProfile[profile.Index]] += part;
            Vectors.Add(residual, fitted[profile.Index], -part);
        }

        foreach (var profile in group)
            Vectors.Add(fitted[profile.Index], residual);
        return residual.Max(Math.Abs);
    }
}
