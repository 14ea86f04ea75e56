using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The passes over the episodes on either side of a sweep. Many episodes are taken in two halves side by side. The cut
/// depends on their number alone, so that sums are grouped alike on any machine.
/// </summary>
internal sealed class CoxPasses
{
    private const int FewestToHalve = 20_000;

    private readonly ModelData data;
    private readonly RiskSets sets;
    private readonly int terms;
    private readonly bool[] events;
    private readonly double[] risks;
    private readonly (int Start, int End, RiskSums Sums)[] parts;
    private double[]? weights;
    private double eventPredictors;

    public CoxPasses(ModelData data, RiskSets sets)
    {
        var count = data.Episodes.Count;
        this.data = data;
        this.sets = sets;
        terms = data.Terms.Count;
        events = data.Episodes.Events;
        risks = GC.AllocateUninitializedArray<double>(count);
        parts = count < FewestToHalve ? [(0, count, Sums())] : [(0, count / 2, Sums()), (count / 2, count, Sums())];

        RiskSums Sums() => new(sets.Times.Length, terms);
    }

    /// <summary>
    /// Finds each episode's risk at a point. The other passes only read what this one leaves, so they can run together.
    /// </summary>
    public void Enter(double[] point, double[]? weights)
    {
        this.weights = weights;
        eventPredictors = EachPart(
                (rows, sums) =>
                {
                    var sum = 0.0;
                    sums.Clear();
                    while (rows.Next())
                        sum += Enter(rows, point, sums);
                    return sum;
                }
            )
            .Sum();
        foreach (var part in parts[1..])
            parts[0].Sums.Add(part.Sums);
    }

    /// <summary>
    /// The information is the sum over episodes of expected events times x x′, less the sum over events of the means'
    /// products. In that form no risk set needs a matrix of its own. Factors, if there are any, multiply the terms of
    /// each place.
    /// </summary>
    public Evaluation Evaluate(CoxSweep sweep, double[]? factors = null)
    {
        var (logs, products) = sweep.Run(parts[0].Sums, factors);
        var found = EachPart(
            (rows, _) =>
            {
                Evaluation part = new(0, new double[terms], new double[terms, terms]);
                while (rows.Next())
                    Differentiate(rows, sweep, factors, part);
                return part;
            }
        );

        Evaluation whole = new(eventPredictors - logs, new double[terms], new double[terms, terms]);
        for (var (j, at) = (0, 0); j < terms; j++)
        {
            whole.Gradient[j] = found.Sum(part => part.Gradient[j]);
            for (var l = 0; l <= j; l++)
            {
                whole.Information[j, l] = found.Sum(part => part.Information[j, l]) - products[at++];
                whole.Information[l, j] = whole.Information[j, l];
            }
        }

        return whole;
    }

    /// <summary>Each episode's part of the gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scores(CoxSweep sweep, Action<int, ReadOnlySpan<double>> take)
    {
        sweep.Run(parts[0].Sums);
        Span<double> score = new double[terms];
        Span<double> exposures = new double[terms + 1];
        for (CentredRows rows = new(data.Terms, 0, risks.Length); rows.Next(); )
        {
            sweep.Fetch(sets.Before.AsSpan(rows.From, rows.Count));
            sweep.Fetch(sets.Last.AsSpan(rows.From, rows.Count));
            for (var (r, i) = (0, rows.From); r < rows.Count; r++, i++)
            {
                sweep.Exposures(sets.Before[i], sets.Last[i], events[i], exposures);
                var risk = risks[i];
                for (var j = 0; j < score.Length; j++)
                    score[j] = -risk * ((rows[r, j] * exposures[0]) - exposures[j + 1]);
                for (var j = 0; events[i] && j < score.Length; j++)
                    score[j] += (weights?[i] ?? 1) * (rows[r, j] - sweep.Mean(sets.Last[i], j + 1));
                take(i, score);
            }
        }
    }

    private T[] EachPart<T>(Func<CentredRows, RiskSums, T> pass)
    {
        var others = Array.ConvertAll(parts[1..], part =>
            Task.Run(() => pass(new(data.Terms, part.Start, part.End), part.Sums))
        );
        return
        [
            pass(new(data.Terms, 0, parts[0].End), parts[0].Sums),
            .. others.Select(other => other.GetAwaiter().GetResult()),
        ];
    }

    /// <returns>The weighted sum of the events' linear predictors.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enter(CentredRows rows, double[] point, RiskSums sums)
    {
        Span<double> predictors = stackalloc double[rows.Count];
        Span<double> row = stackalloc double[terms + 1];
        var sum = 0.0;
        for (var j = 0; j < terms; j++)
            Vectors.Add(predictors, rows.Column(j), point[j]);
        for (var (r, i) = (0, rows.From); r < rows.Count; r++, i++)
            risks[i] = sets.Last[i] > sets.Before[i] ? (weights?[i] ?? 1) * Math.Exp(predictors[r]) : 0;
        sums.Fetch(sets.Before.AsSpan(rows.From, rows.Count));
        sums.Fetch(sets.Last.AsSpan(rows.From, rows.Count));
        for (var (r, i) = (0, rows.From); r < rows.Count; r++, i++)
        {
            var risk = risks[i];
            row[0] = risk;
            var eventWeight = events[i] ? weights?[i] ?? 1 : 0;
            for (var j = 1; j < row.Length; j++)
                row[j] = risk * rows[r, j - 1];
            sums.Enter(sets.Before[i], sets.Last[i], row, eventWeight);
            sum += eventWeight * predictors[r];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(CentredRows rows, CoxSweep sweep, double[]? factors, Evaluation into)
    {
        Span<double> expected = stackalloc double[rows.Count];
        Span<double> residuals = stackalloc double[rows.Count];
        Span<double> weighted = stackalloc double[rows.Count];
        for (var (r, i) = (0, rows.From); r < rows.Count; r++, i++)
        {
            expected[r] = risks[i] * sweep.Exposure(sets.Before[i], sets.Last[i], events[i]);
            residuals[r] = (events[i] ? (weights?[i] ?? 1) * (factors?[sets.Last[i]] ?? 1) : 0) - expected[r];
        }

        for (var j = 0; j < terms; j++)
        {
            into.Gradient[j] += Vectors.Dot(residuals, rows.Column(j));
            Vectors.Multiply(weighted, expected, rows.Column(j));
            for (var l = 0; l <= j; l++)
                into.Information[j, l] += Vectors.Dot(weighted, rows.Column(l));
        }
    }
}
