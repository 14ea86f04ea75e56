using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// A study's closed intervals, laid out region by region, and the normal equations that they give for the weights.
/// </summary>
internal sealed class ClosureHistory
{
    /// <summary>
    /// A weight that never changed would make the intervals' weights one and the same, and the equations singular.
    /// </summary>
    private const double MostPersistent = 0.999;

    private readonly IReadOnlyList<Term> terms;
    private readonly IReadOnlyList<ClosedInterval> closed;
    private readonly RegionalNoise noise;
    private readonly double[][] values;
    private readonly double[][] surprises;
    private readonly double[,] ownDrift;

    public ClosureHistory(IReadOnlyList<Term> terms, IReadOnlyList<ClosedInterval> closed, RegionalNoise noise)
    {
        this.terms = terms;
        this.closed = closed;
        this.noise = noise;
        Spans = [.. closed.Select(past => past.Years)];
        values = [.. closed.Select(InStandardDeviations)];
        surprises = [.. closed.Select(Surprises)];
        ownDrift = Square(Spans.Count, (one, other) => noise.Drift(Spans[one], Spans[other]));
    }

    public IReadOnlyList<CensusYears> Spans { get; }

    private int Regions => closed.Count == 0 ? 0 : closed[0].Closing.Length;

    /// <summary>The position, among all weights, of a term's weight in the last interval.</summary>
    public int Latest(int term) => ((Spans.Count - 1) * terms.Count) + term;

    /// <summary>Each term's value in a region and interval, times the spread of its weight.</summary>
    public ReadOnlySpan<double> Values(int region, int interval) =>
        values[interval].AsSpan(region * terms.Count, terms.Count);

    /// <summary>The growth that the prior weights did not foresee.</summary>
    public double Surprise(int region, int interval) => surprises[interval][region];

    /// <summary>The covariance, between intervals, of what the terms leave unexplained in a region.</summary>
    public Cholesky Covariance(int region, double sampling)
    {
        var matrix = (double[,])ownDrift.Clone();
        for (var i = 0; i < closed.Count; i++)
        {
            var opening = closed[i].Interval.Opening[region];
            var openingError = noise.Census(opening, sampling);
            matrix[i, i] +=
                noise.Chance(Spans[i], opening) + openingError + noise.Census(closed[i].Closing[region], sampling);
            if (i > 0 && Spans[i - 1].Last == Spans[i].Census)
                matrix[i, i - 1] -= openingError;
        }

        return new(matrix);
    }

    public NormalEquations Equations(double sampling)
    {
        var size = Spans.Count * terms.Count;
        var precision = PriorPrecision();
        var score = new double[size];
        var deviance = 0.0;
        var surprise = new double[Spans.Count];
        for (var region = 0; region < Regions; region++)
        {
            var covariance = Covariance(region, sampling);
            var inverse = covariance.Inverse();
            for (var i = 0; i < surprise.Length; i++)
                surprise[i] = Surprise(region, i);
            deviance += covariance.LogDeterminant();
            for (var i = 0; i < surprise.Length; i++)
            {
                var weighted = Vectors.Dot(inverse[i], surprise);
                deviance += surprise[i] * weighted;
                Vectors.Add(score.AsSpan(i * terms.Count, terms.Count), Values(region, i), weighted);
                AddToLowerHalf(precision, region, i, inverse[i]);
            }
        }

        return new(new(Square(size, (row, column) => precision[row][column])), score, deviance);
    }

    private static double[,] Square(int size, Func<int, int, double> cell)
    {
        var matrix = new double[size, size];
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column <= row; column++)
                matrix[row, column] = cell(row, column);
        }

        return matrix;
    }

    private void AddToLowerHalf(double[][] precision, int region, int interval, double[] inverse)
    {
        var own = Values(region, interval);
        for (var k = 0; k < own.Length; k++)
        {
            var row = precision[(interval * own.Length) + k];
            for (var other = 0; other <= interval; other++)
                Vectors.Add(row.AsSpan(other * own.Length, own.Length), Values(region, other), own[k] * inverse[other]);
        }
    }

    private double[][] PriorPrecision()
    {
        var size = Spans.Count * terms.Count;
        double[][] precision = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        foreach (var (k, term) in terms.Index())
        {
            var persistence = Math.Min(term.Persistence, MostPersistent);
            var correlation = Square(Spans.Count, (one, other) =>
                RegionalNoise.Correlation(persistence, Spans[one], Spans[other])
            );
            foreach (var (one, row) in new Cholesky(correlation).Inverse().Index())
            {
                foreach (var (other, cell) in row.Index())
                    precision[(one * terms.Count) + k][(other * terms.Count) + k] = cell;
            }
        }

        return precision;
    }

    private double[] InStandardDeviations(ClosedInterval past)
    {
        var scaled = new double[past.Closing.Length * terms.Count];
        foreach (var (k, term) in terms.Index())
        {
            foreach (var (region, value) in past.Interval.Values[k].Index())
                scaled[(region * terms.Count) + k] = value * term.Spread;
        }

        return scaled;
    }

    /// <summary>
    /// A jump far from the other regions' is more likely a new boundary than a drift, so it counts only up to a point.
    /// </summary>
    private double[] Surprises(ClosedInterval past)
    {
        double[] surprise = [.. past.Growth];
        foreach (var (k, term) in terms.Index())
            Vectors.Add(surprise, past.Interval.Values[k], times: -term.Prior);

        var usual = Logs.Median(surprise);
        var scatter = Logs.Median(surprise.Select(own => Math.Abs(own - usual)));
        return [.. surprise.Zip(past.Interval.Opening, Limited)];

        double Limited(double own, double count)
        {
            var reach = Math.Max(JumpCheck.Allowed(past.Years, count), 6 * scatter);
            return Math.Clamp(own, usual - reach, usual + reach);
        }
    }
}

/// <summary>The equations whose solution is the weights' departures from their priors.</summary>
/// <param name="Precision">The inverse of the departures' covariance.</param>
/// <param name="Score">The right side.</param>
/// <param name="Deviance">Twice the negative log likelihood with no departure, up to a constant.</param>
internal sealed record NormalEquations(Cholesky Precision, double[] Score, double Deviance)
{
    /// <summary>The log likelihood of the closures over all weights that the priors allow, up to a constant.</summary>
    public double LogLikelihood() => (Precision.InverseForm(Score) - Deviance - Precision.LogDeterminant()) / 2;
}
