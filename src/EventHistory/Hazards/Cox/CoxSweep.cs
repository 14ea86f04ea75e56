using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// One pass over the event times, which finds the baseline's step at each. Under Efron's rule those with the event get
/// a smaller step, since they leave by degrees. For the scores it also keeps each step times the risk set's mean
/// covariates.
/// </summary>
internal sealed class CoxSweep(RiskSets sets, int terms, TieMethod method, bool forScores = false)
{
    private readonly int columns = forScores ? terms + 1 : 1;

    // For each place: the steps summed so far, how much smaller the step is for those with the event, and the mean they
    // are compared with.
    private readonly double[] steps = Table(sets, forScores ? terms + 1 : 1);
    private readonly double[] relief = Table(sets, forScores ? terms + 1 : 1);
    private readonly double[] means = Table(sets, forScores ? terms + 1 : 0);
    private readonly double[] atRisk = new double[terms + 1];
    private readonly double[] mean = new double[terms + 1];

    /// <summary>Runs the pass, with each place's terms multiplied by a factor if there are any.</summary>
    /// <returns>
    /// The weighted sums, over events, of the log of the risk set's size and of the products of its means, as a lower
    /// triangle row by row.
    /// </returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Logs, double[] Products) Run(RiskSums sums, double[]? factors = null)
    {
        var logs = 0.0;
        var products = new double[terms * (terms + 1) / 2];
        for (var stratum = 0; stratum + 1 < sets.StratumStarts.Length; stratum++)
        {
            var start = sets.StratumStarts[stratum];
            var end = sets.StratumStarts[stratum + 1];
            Array.Clear(atRisk);
            for (var k = end - 1; k > start; k--)
                logs += Step(sums, k, factors?[k] ?? 1, products);
            for (var at = (start + 1) * columns; at < end * columns; at++)
                steps[at] += steps[at - columns];
        }

        return (logs, products);
    }

    /// <summary>The steps summed from the start of a place's stratum.</summary>
    public double CumulativeHazard(int place) => steps[place * columns];

    /// <summary>The steps summed over an episode's run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exposure(int before, int last, bool hasEvent) =>
        steps[last * columns] - steps[before * columns] - (hasEvent ? relief[last * columns] : 0);

    /// <summary>The steps summed over an episode's run: first as they are, and then times each covariate's mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exposures(int before, int last, bool hasEvent, Span<double> exposures)
    {
        var atEnd = steps.AsSpan(last * columns, exposures.Length);
        var atStart = steps.AsSpan(before * columns, exposures.Length);
        for (var j = 0; j < exposures.Length; j++)
            exposures[j] = atEnd[j] - atStart[j];
        if (!hasEvent)
            return;
        var spared = relief.AsSpan(last * columns, exposures.Length);
        for (var j = 0; j < exposures.Length; j++)
            exposures[j] -= spared[j];
    }

    public void Fetch(ReadOnlySpan<int> places) => Prefetch.Rows(steps, columns, columns, places);

    /// <summary>The mean of a column that the events at a place are compared with.</summary>
    public double Mean(int place, int column) => means[(place * columns) + column];

    private static double[] Table(RiskSets sets, int columns) => new double[sets.Times.Length * columns];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(RiskSums sums, int k, double factor, double[] products)
    {
        Span<double> joining = sums.Joining(k);
        Span<double> leaving = sums.Tied(k);
        Span<double> step = steps.AsSpan(k * columns, columns);
        Span<double> spared = relief.AsSpan(k * columns, columns);
        Span<double> atRisk = this.atRisk;
        Span<double> mean = this.mean;
        var compared = forScores ? means.AsSpan(k * columns, columns) : [];
        for (var j = 0; j < atRisk.Length; j++)
            atRisk[j] += joining[j];
        for (var j = 0; j < step.Length; j++)
        {
            step[j] = 0;
            spared[j] = 0;
        }
        compared.Clear();
        var parts = method == TieMethod.Efron ? sums.Events(k) : Math.Min(sums.Events(k), 1);
        var logs = 0.0;
        var weight = sums.EventWeight(k) / parts;
        for (var part = 0; part < parts; part++)
        {
            var gone = part / parts;
            var size = atRisk[0] - (gone * leaving[0]);
            var hazard = factor * weight / size;
            logs += weight * Math.Log(size);
            for (var (j, at) = (0, 0); j < mean.Length; j++)
            {
                mean[j] = (atRisk[j] - (gone * leaving[j])) / size;
                var weighted = factor * weight * mean[j];
                foreach (var other in mean.Slice(1, j))
                    products[at++] += weighted * other;
            }

            for (var j = 0; j < step.Length; j++)
            {
                step[j] += hazard * mean[j];
                spared[j] += gone * hazard * mean[j];
            }
            for (var j = 0; j < compared.Length; j++)
                compared[j] += mean[j] / parts;
        }

        return logs;
    }
}
