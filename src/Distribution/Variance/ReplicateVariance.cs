using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>The sum, over replicates, of scaled squared differences from the full-sample share.</summary>
internal static class ReplicateVariance
{
    public static double[][] Of(Shares shares, ReplicateDesign design)
    {
        var sample = shares.Sample;
        var variances = shares.Blank();
        var profiles = sample.Sample.Profiles.ToLookup(profile => sample.RegionOf[profile.Index]);
        ReplicateSums nation = new(shares);
        for (var region = 0; region < shares.Regions; region++)
        {
            ReplicateSums sums = new(shares);
            sums.AddProfiles(profiles[region]);
            variances[region] = sums.Variances(shares.Values[region], design);
            nation.AddRegion(sums, sample.Totals?[region], shares.Values[region]);
        }

        variances[^1] = nation.Variances(shares.Values[^1], design);
        return UnmeasuredRegions.Blank(variances, sample);
    }

    /// <summary>The weight of each category of a region, and of all of them, in each replicate.</summary>
    private sealed class ReplicateSums(Shares shares)
    {
        private readonly double[] whole = new double[shares.Sample.Sample.Replicates];
        private readonly double[][] categories =
        [
            .. shares.Table.Categories.Select(_ => new double[shares.Sample.Sample.Replicates]),
        ];

        public void AddProfiles(IEnumerable<Profile> profiles)
        {
            foreach (var profile in profiles)
                Vectors.Add(categories[shares.Table.OfProfile[profile.Index]], shares.Sample.Replicates[profile.Index]);
            foreach (var category in categories)
                Vectors.Add(whole, category);
        }

        /// <summary>
        /// With an independent total, a region enters the nation with that total in every replicate. In one that leaves
        /// the region out, it keeps its full-sample shares.
        /// </summary>
        public void AddRegion(ReplicateSums region, double? total, double[] fullSample)
        {
            if (total == 0)
                return;
            foreach (var (sums, inRegion, usual) in categories.Zip(region.categories, fullSample))
            {
                for (var replicate = 0; replicate < whole.Length; replicate++)
                {
                    var weight = inRegion[replicate];
                    var share = region.whole[replicate] == 0 ? usual : weight / region.whole[replicate];
                    sums[replicate] += total is { } known ? known * share : weight;
                }
            }

            for (var replicate = 0; replicate < whole.Length; replicate++)
                whole[replicate] += total ?? region.whole[replicate];
        }

        public double[] Variances(double[] fullSample, ReplicateDesign design) =>
            [
                .. categories.Zip(fullSample, (sums, share) =>
                    design.CommonScale(whole.Length) * SquaredDifferences(sums, share, design.Scales)
                ),
            ];

        private double SquaredDifferences(double[] sums, double share, IReadOnlyList<double>? scales)
        {
            var squares = 0.0;
            for (var replicate = 0; replicate < whole.Length; replicate++)
            {
                var difference = (sums[replicate] / whole[replicate]) - share;
                squares += (scales?[replicate] ?? 1) * difference * difference;
            }

            return squares;
        }
    }
}
