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
    public (double[] Errors, int Clusters) Robust(Covariate clusters)
    {
        var squares = new double[Estimates.Length];
        var count = 0;
        ClusterScores.Each(likelihood, fit.Point, data.Episodes.Weights, clusters.Values, score =>
        {
            count++;
            for (var j = 0; j < squares.Length; j++)
                squares[j] += Square(Vectors.Dot(score, influences[j]));
        });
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
}
