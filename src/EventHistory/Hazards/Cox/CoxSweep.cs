using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// One pass over the event times, at one value of the coefficients. At each it holds the baseline's step and that step times
/// the risk set's mean covariates. Under Efron's rule those with the event get a smaller step, since they leave by degrees.
/// </summary>
internal sealed class CoxSweep
{
    private readonly RiskSets sets;
    private readonly int terms, width;
    private readonly double[] joining, tied, tiedWeight, atRisk, mean;
    private readonly int[] ties;

    public CoxSweep(RiskSets sets, int terms)
    {
        (this.sets, this.terms, width) = (sets, terms, terms + 1);
        var times = sets.Times.Length;
        (joining, tied, tiedWeight, ties) = (new double[(times + 1) * width], new double[times * width], new double[times], new int[times]);
        (atRisk, mean, Risks) = (new double[width], new double[terms], new double[sets.Rows.Length]);
        (Steps, Relief, Means) = (new double[(times + 1) * width], new double[times * width], new double[times * terms]);
    }

    /// <summary>Weight times the exponential of the linear predictor, by place.</summary>
    public double[] Risks { get; }

    /// <summary>Row k holds the sums over the times before k of the step, and of the step times each mean.</summary>
    public double[] Steps { get; }

    /// <summary>By how much less, at each time, those same quantities are for one who has the event then.</summary>
    public double[] Relief { get; }

    /// <summary>The mean covariates that each time's events are compared with.</summary>
    public double[] Means { get; }

    /// <summary>Runs the pass, with each time's terms multiplied by a factor, and takes the means' products off the information.</summary>
    /// <returns>The log partial likelihood.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Run(double[] x, bool[] events, double[]? weights, double[] beta, TieMethod method, Func<int, double>? factor, double[,] information)
    {
        var value = Gather(x, events, weights, beta);
        var products = new double[terms * terms];
        for (var stratum = sets.StratumStarts.Length - 2; stratum >= 0; stratum--)
        {
            Array.Clear(atRisk);
            for (var k = sets.StratumStarts[stratum + 1] - 1; k >= sets.StratumStarts[stratum]; k--)
            {
                for (var j = 0; j < width; j++) atRisk[j] += joining[((k + 1) * width) + j];
                value -= Step(k, method, factor?.Invoke(k) ?? 1, products);
            }
        }

        for (var k = width; k < Steps.Length; k++) Steps[k] += Steps[k - width];
        for (var j = 0; j < terms; j++)
            for (var l = 0; l <= j; l++) information[j, l] -= products[(j * terms) + l];
        return value;
    }

    /// <summary>Going back in time, an episode joins the risk set at the end of its run and leaves it at the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gather(double[] x, bool[] events, double[]? weights, double[] beta)
    {
        foreach (var sums in new[] { joining, tied, tiedWeight }) Array.Clear(sums);
        Array.Clear(ties);
        var (value, stratum) = (0.0, 0);
        for (var i = 0; i < Risks.Length; i++)
        {
            var row = x.AsSpan(i * terms, terms);
            var (predictor, weight, first, end) = (0.0, weights?[sets.Rows[i]] ?? 1, sets.First[i], sets.End[i]);
            for (var j = 0; j < row.Length; j++) predictor += row[j] * beta[j];
            var risk = Risks[i] = weight * Math.Exp(predictor);
            while (end > sets.StratumStarts[stratum + 1]) stratum++;
            Add(joining, end, risk, row);
            if (first > sets.StratumStarts[stratum]) Add(joining, first, -risk, row);
            if (!events[i] || weight == 0) continue;
            Add(tied, end - 1, risk, row);
            (tiedWeight[end - 1], ties[end - 1], value) = (tiedWeight[end - 1] + weight, ties[end - 1] + 1, value + (weight * predictor));
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(double[] table, int time, double risk, ReadOnlySpan<double> row)
    {
        var sums = table.AsSpan(time * width, width);
        sums[0] += risk;
        for (var j = 0; j < row.Length; j++) sums[j + 1] += risk * row[j];
    }

    /// <returns>The weighted log of the risk set's size at a time.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(int k, TieMethod method, double factor, double[] products)
    {
        Span<double> step = Steps.AsSpan((k + 1) * width, width), relief = Relief.AsSpan(k * width, width), means = Means.AsSpan(k * terms, terms);
        ReadOnlySpan<double> leaving = tied.AsSpan(k * width, width);
        step.Clear();
        relief.Clear();
        means.Clear();
        var (parts, logs) = (method == TieMethod.Efron ? ties[k] : Math.Min(ties[k], 1), 0.0);
        for (var part = 0; part < parts; part++)
        {
            var (gone, weight) = ((double)part / parts, tiedWeight[k] / parts);
            var size = atRisk[0] - (gone * leaving[0]);
            var hazard = factor * weight / size;
            logs += weight * Math.Log(size);
            (step[0], relief[0]) = (step[0] + hazard, relief[0] + (gone * hazard));
            for (var j = 0; j < terms; j++)
            {
                var average = mean[j] = (atRisk[j + 1] - (gone * leaving[j + 1])) / size;
                step[j + 1] += hazard * average;
                relief[j + 1] += gone * hazard * average;
                means[j] += average / parts;
                for (var l = 0; l <= j; l++) products[(j * terms) + l] += factor * weight * average * mean[l];
            }
        }

        return logs;
    }
}
