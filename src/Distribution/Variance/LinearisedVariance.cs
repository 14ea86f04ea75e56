using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Taylor linearisation with replacement. A cluster's score for a share is the sum over its units of weight times (in
/// the category, less what was expected), over the region's weight. A stratum of n clusters adds n / (n − 1) times the
/// squared deviations of their scores. Clusters with no unit in a region score zero there, and still count in n.
/// </summary>
internal sealed class LinearisedVariance(Shares shares, SingleClusterPolicy policy)
{
    private readonly SampleDesign design = shares.Sample.Sample.Design;
    private readonly double[][] expected = ExpectedShares.Of(shares);
    private readonly double[][] scores = shares.Blank();
    private readonly double[][] sums = shares.Blank();
    private readonly double[][] squares = shares.Blank();
    private readonly double[][] variances = shares.Blank();
    private readonly HashSet<int> inCluster = [];
    private readonly HashSet<int> inStratum = [];
    private readonly int[] strata = new int[shares.Regions + 1];
    private readonly int[] measuredStrata = new int[shares.Regions + 1];

    public double[][] Compute()
    {
        var units = shares.Sample.Sample.Observations;
        for (var i = 0; i < units.Count; i++)
        {
            Score(units[i]);
            var cluster = units[i].Cluster;
            var last = i + 1 == units.Count;
            if (last || units[i + 1].Cluster != cluster)
                CloseCluster();
            if (last || design.StratumOf(units[i + 1].Cluster) != design.StratumOf(cluster))
                CloseStratum(design.Strata[design.StratumOf(cluster)].Clusters);
        }

        var finished = variances.Select(
            (row, region) => Finished(row, shares.Values[region], ForSingleClusters(region))
        );
        return UnmeasuredRegions.Blank([.. finished], shares.Sample);
    }

    /// <summary>Puts a sample's units in the order that <see cref="Compute"/> reads them in.</summary>
    public static void Arrange(UnitSample sample)
    {
        sample.Observations.Sort((one, other) => Order(one).CompareTo(Order(other)));

        (int, int, int, double) Order(Observation unit) =>
            (sample.Design.StratumOf(unit.Cluster), unit.Cluster, unit.Profile, unit.Weight);
    }

    private static double[] Finished(double[] variances, double[] shares, double inflation) =>
        [
            .. variances.Zip(shares, (variance, share) =>
                double.IsNaN(share) ? double.NaN : Math.Max(variance, 0) * inflation
            ),
        ];

    /// <summary>
    /// What a region's variance is multiplied by, so that strata with one cluster add as the policy says. The average is
    /// over the strata that hold the region's sample.
    /// </summary>
    private double ForSingleClusters(int region)
    {
        if (design.Clusters < 2)
            return double.NaN;
        return policy == SingleClusterPolicy.Average ? (double)strata[region] / measuredStrata[region] : 1;
    }

    private void Score(Observation unit)
    {
        var sample = shares.Sample;
        var region = sample.RegionOf[unit.Profile];
        var category = shares.Table.OfProfile[unit.Profile];
        var weight = unit.Weight * sample.Factors[unit.Profile];
        if (weight == 0)
            return;
        Add(region, weight / shares.Weights[region], expected[unit.Profile]);

        // Independent totals are fixed, so only shares within regions vary. Without them the regions' sizes vary too.
        var partOfNation = weight / shares.Weights[region] * shares.Totals[region] / shares.Totals[^1];
        Add(shares.Regions, partOfNation, sample.Totals is null ? shares.Values[^1] : expected[unit.Profile]);

        void Add(int row, double part, double[] mean)
        {
            inCluster.Add(row);
            Vectors.Add(scores[row], mean, -part);
            scores[row][category] += part;
        }
    }

    private void CloseCluster()
    {
        foreach (var row in inCluster)
        {
            inStratum.Add(row);
            for (var category = 0; category < shares.Categories; category++)
            {
                sums[row][category] += scores[row][category];
                squares[row][category] += scores[row][category] * scores[row][category];
                scores[row][category] = 0;
            }
        }

        inCluster.Clear();
    }

    private void CloseStratum(int clusters)
    {
        foreach (var row in inStratum)
        {
            strata[row]++;
            measuredStrata[row] += clusters > 1 ? 1 : 0;
            for (var category = 0; category < shares.Categories; category++)
            {
                variances[row][category] += OfStratum(sums[row][category], squares[row][category], clusters);
                sums[row][category] = 0;
                squares[row][category] = 0;
            }
        }

        inStratum.Clear();
    }

    private double OfStratum(double sum, double sumOfSquares, int clusters)
    {
        if (clusters > 1)
            return (sumOfSquares - (sum * sum / clusters)) * clusters / (clusters - 1);
        return policy == SingleClusterPolicy.Adjust ? sumOfSquares : 0;
    }
}
