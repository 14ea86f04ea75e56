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
        var groups = sample
            .Margins.SelectMany(margin =>
                sample
                    .Sample.Profiles.Where(profile => sample.WeightOf(profile) > 0)
                    .GroupBy(profile => (sample.RegionOf[profile.Index], margin.OfProfile[profile.Index]))
                    .Select(group => group.ToList())
            )
            .ToList();
        for (var (sweep, moved) = (0, 1.0); sweep < MostSweeps && moved > Settled; sweep++)
            moved = groups.Max(Centre);
        return fitted;

        // Backfitting: take each margin's mean residual out in turn.
        double Centre(List<Profile> group)
        {
            var residual = new double[shares.Categories];
            var weight = group.Sum(sample.WeightOf);
            foreach (var profile in group)
            {
                residual[shares.Table.OfProfile[profile.Index]] += sample.WeightOf(profile) / weight;
                Vectors.Add(residual, fitted[profile.Index], -sample.WeightOf(profile) / weight);
            }

            foreach (var profile in group)
                Vectors.Add(fitted[profile.Index], residual);
            return residual.Max(Math.Abs);
        }
    }
}
