using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// A rate for each stratum and interval: the baseline of the exponential, piecewise exponential and Poisson models,
/// whose likelihoods differ only by a constant. An episode's exposure is spread over the intervals without splitting
/// it.
/// </summary>
internal sealed class StepBaseline : IBaseline
{
    private readonly ModelData data;
    private readonly double[] breaks;
    private readonly int[]? intervalOfRow;
    private readonly int intervals;

    /// <summary>
    /// For each cell, how many cells before it have a parameter. A cell has one if the count rises after it.
    /// </summary>
    private readonly int[] before;

    /// <param name="data">The rows, all within the breaks.</param>
    /// <param name="breaks">The intervals' bounds.</param>
    /// <param name="intervalOfRow">For a table, the one interval that all of each row's exposure is in.</param>
    /// <param name="namesIntervals">
    /// False for the one interval of a constant hazard, whose term is the intercept.
    /// </param>
    public StepBaseline(ModelData data, double[] breaks, int[]? intervalOfRow, bool namesIntervals)
    {
        this.data = data;
        this.breaks = breaks;
        this.intervalOfRow = intervalOfRow;
        intervals = breaks.Length - 1;
        if ((long)intervals * data.StratumNames.Count > ModelData.MostTerms)
        {
            throw data.Refusal(
                null,
                Messages.Hazard.IntervalsInStrata(intervals, data.StratumNames.Count),
                Messages.Hazard.MostRates(ModelData.MostTerms)
            );
        }

        var (events, exposure) = Totals(null);
        var terms = breaks[..^1].Select(start => namesIntervals ? AgeTerm(start) : "intercept");
        var names = data.StratumNames.SelectMany(_ => terms, ModelData.TermName).ToList();
        before = new int[events.Length + 1];
        for (var cell = 0; cell < events.Length; cell++)
            before[cell + 1] = before[cell] + (events[cell] > 0 ? 1 : 0);
        Parameters = [.. names.Where((_, cell) => events[cell] > 0).Select(name => new Parameter(name, true, 1))];
        Eventless = [.. names.Where((_, cell) => events[cell] == 0 && exposure[cell] > 0)];
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public IReadOnlyList<string> Eventless { get; }

    public double[] StartingPoint(double[]? weights)
    {
        var (events, exposure) = Totals(weights);
        return
        [
            .. Enumerable
                .Range(0, events.Length)
                .Where(HasRate)
                .Select(cell => Math.Log(events[cell] / exposure[cell])),
        ];
    }

    public void Evaluate(int row, double[] point, BaselineTerms terms)
    {
        var (first, last) = Cells(row);
        terms.First = before[first];
        terms.Count = before[last + 1] - before[first];
        terms.Cumulative = 0;
        var k = 0;
        for (var cell = first; cell <= last; cell++)
        {
            if (!HasRate(cell))
                continue;
            terms.LogHazard = point[before[cell]];
            var hazard = Math.Exp(terms.LogHazard) * Exposure(row, cell);
            terms.Cumulative += hazard;
            terms.Slopes[k] = hazard;
            terms.Curvatures[k] = hazard;
            terms.LogHazardSlopes[k] = cell == last ? 1 : 0;
            k++;
        }
    }

    public IReadOnlyList<BaselineCurve> Curves(double[] point)
    {
        var exposure = Totals(null).Exposure;
        return [.. Enumerable.Range(0, data.StratumNames.Count).Select(stratum => Curve(stratum, point, exposure))];
    }

    private static string AgeTerm(double age) => $"age={age.ToString(CultureInfo.InvariantCulture)}";

    /// <summary>
    /// A curve ends at its first interval with no exposure after one with some, since the rate there is undefined.
    /// </summary>
    private BaselineCurve Curve(int stratum, double[] point, double[] exposure)
    {
        var cells = Enumerable
            .Range(stratum * intervals, intervals)
            .SkipWhile(cell => exposure[cell] == 0)
            .TakeWhile(cell => exposure[cell] > 0)
            .ToList();
        List<double> times = [breaks[cells[0] % intervals]];
        List<double> hazards = [0];
        foreach (var cell in cells)
        {
            var interval = cell % intervals;
            var width = breaks[interval + 1] - breaks[interval];
            var rise = HasRate(cell) ? Math.Exp(point[before[cell]]) * width : 0;
            times.Add(breaks[interval + 1]);
            hazards.Add(hazards[^1] + rise);
        }

        return new(data.StratumNames[stratum], times, hazards);
    }

    private bool HasRate(int cell) => before[cell + 1] > before[cell];

    /// <summary>An event on a break belongs to the interval that ends there.</summary>
    private (int First, int Last) Cells(int row)
    {
        var offset = data.Strata[row] * intervals;
        if (intervalOfRow is not null)
            return (offset + intervalOfRow[row], offset + intervalOfRow[row]);
        var start = Array.BinarySearch(breaks, data.Episodes.Start[row]);
        var stop = Array.BinarySearch(breaks, data.Episodes.Stop[row]);
        return (offset + (start < 0 ? ~start - 1 : start), offset + (stop < 0 ? ~stop : stop) - 1);
    }

    private double Exposure(int row, int cell) =>
        intervalOfRow is not null
            ? data.Episodes.Stop[row]
            : Math.Min(data.Episodes.Stop[row], breaks[(cell % intervals) + 1])
                - Math.Max(data.Episodes.Start[row], breaks[cell % intervals]);

    private (double[] Events, double[] Exposure) Totals(double[]? weights)
    {
        var events = new double[intervals * data.StratumNames.Count];
        var exposure = new double[intervals * data.StratumNames.Count];
        for (var row = 0; row < data.Episodes.Count; row++)
        {
            var (first, last) = Cells(row);
            events[last] += (weights?[row] ?? 1) * data.Events(row);
            for (var cell = first; cell <= last; cell++)
                exposure[cell] += (weights?[row] ?? 1) * Exposure(row, cell);
        }

        return (events, exposure);
    }
}
