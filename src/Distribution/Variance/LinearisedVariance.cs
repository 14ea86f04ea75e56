using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Taylor linearisation with replacement. A cluster's score for a share is the sum over its units of weight times (in the
/// category, less what was expected), over the region's weight. A stratum of n clusters adds n / (n − 1) times the squared
/// deviations of their scores. Clusters with no unit in a region score zero there, and still count in n.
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

        var measured = design.Strata.Count(stratum => stratum.Clusters > 1);
        var times =
            design.Clusters < 2 ? double.NaN
            : policy == SingleClusterPolicy.Average ? (double)design.Strata.Count / measured
            : 1;
        return
        [
            .. variances.Select(
                (row, region) =>
                    row.Select(
                            (variance, category) =>
                                double.IsNaN(shares.Values[region][category])
                                    ? double.NaN
                                    : Math.Max(variance, 0) * times
                        )
                        .ToArray()
            ),
        ];
    }

    /// <summary>Puts a sample's units in the order that <see cref="Compute"/> reads them in.</summary>
    public static void Arrange(UnitSample sample) =>
        sample.Observations.Sort(
            (one, other) =>
                (sample.Design.StratumOf(one.Cluster), one.Cluster, one.Profile, one.Weight).CompareTo(
                    (sample.Design.StratumOf(other.Cluster), other.Cluster, other.Profile, other.Weight)
                )
        );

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
        Add(
            shares.Regions,
            weight / shares.Weights[region] * shares.Totals[region] / shares.Totals[^1],
            sample.Totals is null ? shares.Values[^1] : expected[unit.Profile]
        );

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
            for (var category = 0; category < shares.Categories; category++)
            {
                var sum = sums[row][category];
                var square = squares[row][category];
                variances[row][category] +=
                    clusters > 1 ? (square - (sum * sum / clusters)) * clusters / (clusters - 1)
                    : policy == SingleClusterPolicy.Adjust ? square
                    : 0;
                sums[row][category] = squares[row][category] = 0;
            }
        }

        inStratum.Clear();
    }
}
