using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// One pass over the event times, at one value of the coefficients. At each it finds the baseline's step and that step times
/// the risk set's mean covariates. Under Efron's rule those with the event get a smaller step, since they leave by degrees.
/// A row of its tables is the quantity itself and then its product with each covariate.
/// </summary>
internal sealed class CoxSweep(RiskSets sets, int terms, TieMethod method)
{
    private readonly int width = terms + 1;

    // The risk that joins the risk set at each place, going back in time. The pass turns it into the steps summed so far.
    private readonly double[] steps = new double[sets.Times.Length * (terms + 1)];

    // The risk of those with the event at each place. The pass turns it into how much smaller their step is.
    private readonly double[] relief = new double[sets.Times.Length * (terms + 1)];
    private readonly (int Count, double Weight)[] ties = new (int, double)[sets.Times.Length];
    private readonly double[] atRisk = new double[terms + 1], leaving = new double[terms + 1], mean = new double[terms + 1];
    private double[] means = [];

    public void Clear()
    {
        Array.Clear(steps);
        Array.Clear(relief);
        Array.Clear(ties);
    }

    /// <summary>Enters an episode by its risk times 1 and times each covariate. The weight of its event is 0 if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(int before, int last, ReadOnlySpan<double> risks, double eventWeight)
    {
        Span<double> joins = steps.AsSpan(last * width, risks.Length), leaves = steps.AsSpan(before * width, risks.Length);
        for (var j = 0; j < risks.Length; j++) (joins[j], leaves[j]) = (joins[j] + risks[j], leaves[j] - risks[j]);
        if (eventWeight == 0) return;
        var tied = relief.AsSpan(last * width, risks.Length);
        for (var j = 0; j < risks.Length; j++) tied[j] += risks[j];
        ties[last] = (ties[last].Count + 1, ties[last].Weight + eventWeight);
    }

    /// <summary>Runs the pass, with each place's terms multiplied by a factor, and takes the means' products off the information.</summary>
    /// <returns>The sum of the weighted logs of the risk sets' sizes.</returns>
    public double Run(double[]? factors, double[,] information)
    {
        if (factors is null && means.Length == 0) means = new double[steps.Length];
        var (logs, products) = (0.0, new double[width * width]);
        for (var stratum = 0; stratum + 1 < sets.StratumStarts.Length; stratum++)
        {
            var (start, end) = (sets.StratumStarts[stratum], sets.StratumStarts[stratum + 1]);
            Array.Clear(atRisk);
            for (var k = end - 1; k > start; k--) logs += Step(k, factors?[k] ?? 1, products);
            Array.Clear(steps, start * width, width);
            for (var at = (start + 1) * width; at < end * width; at++) steps[at] += steps[at - width];
        }

        for (var j = 0; j < terms; j++)
            for (var l = 0; l <= j; l++) information[j, l] -= products[((j + 1) * width) + l + 1];
        return logs;
    }

    /// <summary>The steps summed from the start of a place's stratum.</summary>
    public double CumulativeHazard(int place) => steps[place * width];

    /// <summary>A column of the steps, summed over an episode's run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exposure(int before, int last, bool hasEvent, int column) =>
        steps[(last * width) + column] - steps[(before * width) + column] - (hasEvent ? relief[(last * width) + column] : 0);

    /// <summary>The mean of a column that the events at a place are compared with, after a pass with no factors.</summary>
    public double Mean(int place, int column) => means[(place * width) + column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(int k, double factor, double[] products)
    {
        Span<double> step = steps.AsSpan(k * width, width), spared = relief.AsSpan(k * width, width), compared = means.Length > 0 ? means.AsSpan(k * width, width) : [];
        for (var j = 0; j < step.Length; j++) (atRisk[j], leaving[j], step[j], spared[j]) = (atRisk[j] + step[j], spared[j], 0, 0);
        compared.Clear();
        var (parts, logs) = (method == TieMethod.Efron ? ties[k].Count : Math.Min(ties[k].Count, 1), 0.0);
        for (var part = 0; part < parts; part++)
        {
            var (gone, weight) = ((double)part / parts, ties[k].Weight / parts);
            var size = atRisk[0] - (gone * leaving[0]);
            var hazard = factor * weight / size;
            logs += weight * Math.Log(size);
            for (var j = 0; j < step.Length; j++)
            {
                var average = mean[j] = (atRisk[j] - (gone * leaving[j])) / size;
                step[j] += hazard * average;
                spared[j] += gone * hazard * average;
                for (var l = 1; l <= j; l++) products[(j * width) + l] += factor * weight * average * mean[l];
            }

            for (var j = 0; j < compared.Length; j++) compared[j] += mean[j] / parts;
        }

        return logs;
    }
}
