using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The passes over the episodes on either side of a sweep. They take a few hundred rows at a time, with each term centred,
/// which changes no estimate and keeps the exponentials within range.
/// </summary>
internal sealed class CoxPasses(ModelData data, RiskSets sets, TieMethod ties)
{
    private const int Chunk = 512;

    private readonly int terms = data.Terms.Count;
    private readonly bool[] events = data.Episodes.Events;
    private readonly double[] risks = GC.AllocateUninitializedArray<double>(data.Episodes.Count);
    private readonly double[] x = new double[data.Terms.Count * Chunk];

    public CoxSweep Sweep { get; } = new(sets, data.Terms.Count, ties);

    /// <summary>
    /// The information is the sum over episodes of expected events times x x′, less the sum over events of the means' products.
    /// In that form no risk set needs a matrix of its own. Factors, if there are any, multiply the terms of each place.
    /// </summary>
    public Evaluation Evaluate(double[] point, double[]? weights, double[]? factors = null)
    {
        var (value, gradient, information) = (0.0, new double[terms], new double[terms, terms]);
        Sweep.Clear();
        for (var from = 0; from < risks.Length; from += Chunk) value += Enter(from, Load(from), point, weights);
        value -= Sweep.Run(factors, information);
        for (var from = 0; from < risks.Length; from += Chunk) Differentiate(from, Load(from), weights, factors, gradient, information);
        for (var j = 0; j < terms; j++)
            for (var l = 0; l < j; l++) information[l, j] = information[j, l];
        return new(value, gradient, information);
    }

    /// <summary>Each episode's part of the gradient that was last evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scores(double[]? weights, Action<int, ReadOnlySpan<double>> take)
    {
        var score = new double[terms];
        for (var i = 0; i < risks.Length; i++)
        {
            if (i % Chunk == 0) Load(i);
            var (before, last, hasEvent) = (sets.Before[i], sets.Last[i], events[i]);
            var hazard = Sweep.Exposure(before, last, hasEvent, 0);
            for (var j = 0; j < score.Length; j++)
            {
                var own = x[(j * Chunk) + (i % Chunk)];
                score[j] = (hasEvent ? (weights?[i] ?? 1) * (own - Sweep.Mean(last, j + 1)) : 0) - (risks[i] * ((own * hazard) - Sweep.Exposure(before, last, hasEvent, j + 1)));
            }

            take(i, score);
        }
    }

    private Span<double> Column(int term, int rows) => x.AsSpan(term * Chunk, rows);

    /// <returns>The number of rows.</returns>
    private int Load(int from)
    {
        var rows = Math.Min(Chunk, risks.Length - from);
        for (var j = 0; j < terms; j++)
        {
            Column(j, rows).Fill(-data.Terms[j].Mean);
            Vectors.Add(Column(j, rows), data.Terms[j].Values.AsSpan(from, rows));
        }

        return rows;
    }

    /// <returns>The weighted sum of the events' linear predictors.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enter(int from, int rows, double[] point, double[]? weights)
    {
        Span<double> predictors = stackalloc double[rows], row = stackalloc double[terms + 1];
        var sum = 0.0;
        for (var j = 0; j < terms; j++) Vectors.Add(predictors, Column(j, rows), point[j]);
        for (var r = 0; r < rows; r++) risks[from + r] = sets.Last[from + r] > sets.Before[from + r] ? (weights?[from + r] ?? 1) * Math.Exp(predictors[r]) : 0;
        for (var (r, i) = (0, from); r < rows; r++, i++)
        {
            var (risk, eventWeight) = (row[0] = risks[i], events[i] ? weights?[i] ?? 1 : 0);
            for (var j = 1; j < row.Length; j++) row[j] = risk * x[((j - 1) * Chunk) + r];
            Sweep.Enter(sets.Before[i], sets.Last[i], row, eventWeight);
            sum += eventWeight * predictors[r];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(int from, int rows, double[]? weights, double[]? factors, double[] gradient, double[,] information)
    {
        Span<double> expected = stackalloc double[rows], residuals = stackalloc double[rows], weighted = stackalloc double[rows];
        for (var (r, i) = (0, from); r < rows; r++, i++)
        {
            expected[r] = risks[i] * Sweep.Exposure(sets.Before[i], sets.Last[i], events[i], 0);
            residuals[r] = (events[i] ? (weights?[i] ?? 1) * (factors?[sets.Last[i]] ?? 1) : 0) - expected[r];
        }

        for (var j = 0; j < terms; j++)
        {
            gradient[j] += Vectors.Dot(residuals, Column(j, rows));
            Vectors.Multiply(weighted, expected, Column(j, rows));
            for (var l = 0; l <= j; l++) information[j, l] += Vectors.Dot(weighted, Column(l, rows));
        }
    }
}
