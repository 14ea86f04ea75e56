using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>The scale times the sum, over replicates, of squared differences from the full-sample share.</summary>
internal static class ReplicateVariance
{
    public static double[][] Of(Shares shares, double scale)
    {
        var sample = shares.Sample;
        var variances = shares.Blank();
        var profiles = sample.Sample.Profiles.ToLookup(profile => sample.RegionOf[profile.Index]);
        ReplicateSums nation = new(shares);
        for (var region = 0; region < shares.Regions; region++)
        {
            ReplicateSums sums = new(shares);
            sums.AddProfiles(profiles[region]);
            variances[region] = sums.Variances(shares.Values[region], scale);
            nation.AddRegion(sums, sample.Totals?[region]);
        }

        variances[^1] = nation.Variances(shares.Values[^1], scale);
        return variances;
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

        /// <summary>With an independent total, a region enters the nation with that total in every replicate.</summary>
        public void AddRegion(ReplicateSums region, double? total)
        {
            if (total == 0)
                return;
            foreach (var (sums, inRegion) in categories.Zip(region.categories))
            {
                for (var replicate = 0; replicate < whole.Length; replicate++)
                {
                    var weight = inRegion[replicate];
                    sums[replicate] += total is { } known ? known * (weight / region.whole[replicate]) : weight;
                }
            }

            for (var replicate = 0; replicate < whole.Length; replicate++)
                whole[replicate] += total ?? region.whole[replicate];
        }

        public double[] Variances(double[] fullSample, double scale) =>
            [.. categories.Zip(fullSample, (sums, share) => scale * SquaredDifferences(sums, share))];

        private double SquaredDifferences(double[] sums, double share)
        {
            var squares = 0.0;
            for (var replicate = 0; replicate < whole.Length; replicate++)
            {
                var difference = (sums[replicate] / whole[replicate]) - share;
                squares += difference * difference;
            }

            return squares;
        }
    }
}
