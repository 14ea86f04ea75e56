using FamilyEstimates.Components;
using FamilyEstimates.Formats;
using MathNet.Numerics.LinearAlgebra;

namespace FamilyEstimates.Tests;

/// <summary>
/// The fit works region by region. Here the same model is one multivariate normal over every region and interval, and
/// the forecast is its conditional distribution. The figures are synthetic, and too even to be limited as jumps.
/// </summary>
public sealed class ClosureFitTests
{
    private const int RegionCount = 3;

    private static readonly int[] CensusYear = [1990, 2000, 2004, 2009];

    private static readonly double[][] Counts =
    [
        [4_000, 50_000, 900_000],
        [4_300, 55_500, 985_000],
        [4_390, 57_900, 1_020_000],
        [4_560, 60_100, 1_076_000],
    ];

    private static readonly double[][] PopulationGrowth =
    [
        [0.060, 0.095, 0.080],
        [0.025, 0.038, 0.030],
        [0.030, 0.041, 0.047],
        [0.012, -0.010, 0.033],
    ];

    private static readonly Term[] Terms =
    [
        new("population", ChangeSource.Population, Prior: 0.95, Spread: 0.2, Persistence: 0.9),
        new("drift", ChangeSource.Drift, Prior: 0.002, Spread: 0.012, Persistence: 0.6),
    ];

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 4)]
    [InlineData(2, 5)]
    [InlineData(3, 1)]
    [InlineData(3, 3)]
    [InlineData(3, 8)]
    public void The_forecast_and_its_errors_are_those_of_the_joint_normal_distribution(int closures, int yearsAhead)
    {
        var spans = Enumerable
            .Range(0, closures)
            .Select(i => new CensusYears(CensusYear[i], CensusYear[i + 1]))
            .ToList();
        spans.Add(new(CensusYear[closures], CensusYear[closures] + yearsAhead));
        var intervals = spans.Select((span, i) => new OpenInterval(span, Counts[i], Values(span, i))).ToList();
        var closed = intervals
            .SkipLast(1)
            .Select((interval, i) => new ClosedInterval(interval, Counts[i + 1], Growth(i)))
            .ToList();

        var forecast = ClosureFit.Of(Terms, closed, new(AssumptionsTable.Default)).Forecast(intervals[^1]);

        var (mean, covariance) = new JointNormal(spans).OfLastSpan();
        var shares = Vector<double>.Build.DenseOfArray(Counts[closures]).Normalize(1);
        var variances = covariance.Diagonal().Append(shares * covariance * shares);
        forecast.Growth.Should().Equal(mean, AreClose);
        forecast.Errors.Should().Equal(variances.Select(Math.Sqrt), AreClose);
    }

    private static bool AreClose(double actual, double expected) => Math.Abs(actual - expected) < 1e-10;

    private static double[][] Values(CensusYears span, int interval) =>
        [PopulationGrowth[interval], [.. Enumerable.Repeat(span.Length / 5.0, RegionCount)]];

    private static double[] Growth(int interval) =>
        [.. Counts[interval + 1].Zip(Counts[interval], (after, before) => Math.Log(after / before))];

    /// <summary>Growth in every region and span, span after span. All spans but the last have been seen.</summary>
    private sealed class JointNormal(List<CensusYears> spans)
    {
        private int Seen => (spans.Count - 1) * RegionCount;

        private int Size => spans.Count * RegionCount;

        public (Vector<double> Mean, Matrix<double> Covariance) OfLastSpan()
        {
            var prior = Vector<double>.Build.Dense(RegionCount, region => PriorMean(Seen + region));
            if (Seen == 0)
                return (prior, Joint(Assumed("census_sampling")));

            var joint = Joint(LikelySampling());
            var cross = joint.SubMatrix(Seen, RegionCount, 0, Seen);
            var gain = cross * joint.SubMatrix(0, Seen, 0, Seen).Inverse();
            var unseen = joint.SubMatrix(Seen, RegionCount, Seen, RegionCount);
            return (prior + (gain * Surprises()), unseen - (gain * cross.Transpose()));
        }

        private static double Assumed(string name) => AssumptionsTable.Default[$"combined_{name}"];

        private static double Squared(string name) => Assumed(name) * Assumed(name);

        private static double Middle(CensusYears span) => (span.Census + span.Last) / 2.0;

        private double Value(int term, int cell) =>
            Values(spans[cell / RegionCount], cell / RegionCount)[term][cell % RegionCount];

        private double PriorMean(int cell) => Terms.Select((term, k) => term.Prior * Value(k, cell)).Sum();

        private Vector<double> Surprises() =>
            Vector<double>.Build.Dense(Seen, cell => Growth(cell / RegionCount)[cell % RegionCount] - PriorMean(cell));

        /// <summary>
        /// The geometric mean of three sampling variances, weighted by the density of what was seen under each.
        /// </summary>
        private double LikelySampling()
        {
            double[] variances = [.. new[] { 0.1, 1, 10 }.Select(times => times * Assumed("census_sampling"))];
            var densities = Array.ConvertAll(variances, Density);
            return Math.Exp(
                variances.Zip(densities, (variance, density) => density * Math.Log(variance)).Sum() / densities.Sum()
            );
        }

        private double Density(double sampling)
        {
            var seen = Joint(sampling).SubMatrix(0, Seen, 0, Seen);
            return Math.Exp(-Surprises() * seen.Solve(Surprises()) / 2) / Math.Sqrt(seen.Determinant());
        }

        private Matrix<double> Joint(double sampling) =>
            Matrix<double>.Build.Dense(Size, Size, (one, other) =>
                Covariance(Math.Max(one, other), Math.Min(one, other), sampling)
            );

        private double Covariance(int laterCell, int earlierCell, double sampling)
        {
            var later = laterCell / RegionCount;
            var earlier = earlierCell / RegionCount;
            var apart = (Middle(spans[later]) - Middle(spans[earlier])) / 5;
            var ofWeights = Terms
                .Select(
                    (term, k) =>
                        term.Spread
                        * term.Spread
                        * Math.Pow(term.Persistence, apart)
                        * Value(k, laterCell)
                        * Value(k, earlierCell)
                )
                .Sum();
            var region = laterCell % RegionCount;
            if (region != earlierCell % RegionCount)
                return ofWeights;

            var lengths = spans[later].Length * spans[earlier].Length / 25.0;
            var ofDrift =
                Squared("regional_drift_spread") * Math.Pow(Assumed("regional_drift_persistence"), apart) * lengths;
            return ofWeights + ofDrift + OfChanceAndCensuses(region, later, earlier, sampling);
        }

        private double OfChanceAndCensuses(int region, int later, int earlier, double sampling)
        {
            // The last span has no closing count, and takes a census's error in proportion to its first five years.
            var isOpen = later == spans.Count - 1;
            var length = spans[later].Length / 5.0;
            var opening = CensusVariance(later) * (isOpen ? Math.Min(1, length) : 1);
            if (later != earlier)
                return later == earlier + 1 ? -opening : 0;

            var chance = (Squared("chance_spread") + (Assumed("chance_events") / Counts[later][region])) * length;
            return chance + opening + (isOpen ? opening : CensusVariance(later + 1));

            double CensusVariance(int census) => Squared("census_spread") + (sampling / Counts[census][region]);
        }
    }
}
