using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>The scale times the sum, over replicates, of squared differences from the full-sample share.</summary>
internal static class ReplicateVariance
{
    public static double[][] Of(Shares shares, double scale)
    {
        var sample = shares.Sample;
        var count = shares.Sample.Sample.Replicates;
        var variances = shares.Blank();
        var profiles = sample.Sample.Profiles.ToLookup(profile => sample.RegionOf[profile.Index]);
        var nation = Rows();
        var nationWeight = new double[count];
        for (var region = 0; region < shares.Regions; region++)
        {
            var sums = Rows();
            var weight = new double[count];
            foreach (var profile in profiles[region])
                Vectors.Add(sums[shares.Table.OfProfile[profile.Index]], sample.Replicates[profile.Index]);
            foreach (var sum in sums)
                Vectors.Add(weight, sum);

            // With an independent total, a region enters the nation with that total in every replicate.
            var total = sample.Totals?[region];
            for (var category = 0; category < shares.Categories; category++)
            {
                variances[region][category] = Spread(sums[category], weight, shares.Values[region][category]);
                for (var r = 0; r < count && total != 0; r++)
                    nation[category][r] += total * (sums[category][r] / weight[r]) ?? sums[category][r];
            }

            for (var r = 0; r < count; r++)
                nationWeight[r] += total ?? weight[r];
        }

        for (var category = 0; category < shares.Categories; category++)
            variances[^1][category] = Spread(nation[category], nationWeight, shares.Values[^1][category]);
        return variances;

        double[][] Rows() => [.. Enumerable.Range(0, shares.Categories).Select(_ => new double[count])];

        double Spread(double[] sums, double[] weights, double share)
        {
            var squares = 0.0;
            for (var r = 0; r < count; r++)
            {
                var difference = (sums[r] / weights[r]) - share;
                squares += difference * difference;
            }

            return scale * squares;
        }
    }
}
