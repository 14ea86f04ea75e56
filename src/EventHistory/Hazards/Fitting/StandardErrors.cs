using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The three kinds of standard error of a fit's reported parameters.</summary>
internal sealed class StandardErrors
{
    private readonly ILikelihood likelihood;
    private readonly Maximum fit;
    private readonly ModelData data;

    /// <summary>For each reported parameter, how much it moves for a change in the gradient.</summary>
    private readonly double[][] influences;

    public StandardErrors(ILikelihood likelihood, Maximum fit, ModelData data)
    {
        this.likelihood = likelihood;
        this.fit = fit;
        this.data = data;
        (Estimates, var jacobian) = likelihood.Reported(fit.Point);
        Cholesky information = new(fit.At.Information);
        var all = Enumerable.Range(0, Estimates.Length).ToArray();
        var rows = Array.ConvertAll(all, j => Array.ConvertAll(all, l => jacobian?[j, l] ?? (j == l ? 1 : 0)));
        influences = Array.ConvertAll(rows, information.Solve);
        Model = Array.ConvertAll(all, j => Math.Sqrt(Vectors.Dot(rows[j], influences[j])));
    }

    public double[] Estimates { get; }

    public double[] Model { get; }

    /// <summary>
    /// The sandwich: the root of the sum, over clusters, of the square of each one's influence. One cluster shows none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Errors, int Clusters) Robust(Covariate clusters)
    {
        var (numbers, count) = Numbered(clusters.Values);
        var terms = Estimates.Length;
        var scores = new double[checked(count * terms)];
        likelihood.Scores(fit.Point, data.Episodes.Weights, (row, score) =>
        {
            for (var j = 0; j < score.Length; j++)
                scores[(numbers[row] * terms) + j] += score[j];
        });

        var squares = new double[terms];
        for (var cluster = 0; cluster < count; cluster++)
        {
            for (var j = 0; j < terms; j++)
                squares[j] += Square(Vectors.Dot(scores.AsSpan(cluster * terms, terms), influences[j]));
        }

        return (Array.ConvertAll(squares, sum => count > 1 ? Math.Sqrt(sum) : double.NaN), count);
    }

    /// <summary>Fits the model again under each replicate's weights.</summary>
    public double[] Replicate(double[][] replicates, double? scale)
    {
        var count = replicates[0].Length;
        var squares = new double[Estimates.Length];
        for (var r = 0; r < count; r++)
        {
            var weights = Array.ConvertAll(replicates, row => row[r]);
            var again = NewtonRaphson.Climb(likelihood, fit.Point, weights, data.TotalEvents);
            if (again.Failure is { } failure)
            {
                throw data.Refusal(
                    $"replicate_{r + 1}",
                    Messages.Hazard.ReplicateFails(failure),
                    Messages.Hazard.SupportedByReplicates
                );
            }

            foreach (var (j, value) in likelihood.Reported(again.Point).Values.Index())
                squares[j] += Square(value - Estimates[j]);
        }

        return Array.ConvertAll(squares, sum => Math.Sqrt((scale ?? 1.0 / count) * sum));
    }

    private static double Square(double value) => value * value;

    /// <summary>Numbers the distinct values from 0. Sorted ones, as ids usually are, need no table.</summary>
    private static (int[] Numbers, int Count) Numbered(double[] values)
    {
        var numbers = new int[values.Length];
        var i = 1;
        for (; i < values.Length && values[i] >= values[i - 1]; i++)
            numbers[i] = numbers[i - 1] + (values[i] > values[i - 1] ? 1 : 0);
        if (i == values.Length)
            return (numbers, numbers[^1] + 1);

        Dictionary<double, int> seen = [];
        for (i = 0; i < values.Length; i++)
        {
            if (seen.TryGetValue(values[i], out numbers[i]))
                continue;
            numbers[i] = seen.Count;
            seen.Add(values[i], numbers[i]);
        }

        return (numbers, seen.Count);
    }
}
