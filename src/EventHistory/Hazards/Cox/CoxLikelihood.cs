using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>Cox's partial likelihood. After the sort, an iteration is one pass over the times and two over the episodes.</summary>
internal sealed class CoxLikelihood : ILikelihood
{
    private readonly ModelData data;
    private readonly RiskSets sets;
    private readonly CoxSweep sweep;
    private readonly TieMethod ties;
    private readonly int terms;
    private readonly double[] centres, x;
    private readonly bool[] events;
    private (double[] Point, double[]? Weights)? swept;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CoxLikelihood(ModelData data, TieMethod ties)
    {
        (this.data, this.ties, sets, terms) = (data, ties, new(data), data.Terms.Count);
        (sweep, events) = (new(sets, terms), Array.ConvertAll(sets.Rows, row => data.Episodes.Events[row]));

        // Centring changes no estimate, and keeps the exponentials within range.
        centres = [.. data.Terms.Select(term => term.Values.Average())];
        x = new double[sets.Rows.Length * terms];
        foreach (var (j, (_, values)) in data.Terms.Index())
            for (var i = 0; i < sets.Rows.Length; i++) x[(i * terms) + j] = values[sets.Rows[i]] - centres[j];
        Parameters = [.. data.Terms.Select(term => new Parameter(term.Name, false, Math.Max(term.Values.Max() - term.Values.Min(), 1e-9 * Math.Abs(term.Values[0]))))];
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public double[] StartingPoint(double[]? weights) => new double[terms];

    public Evaluation Evaluate(double[] point, double[]? weights)
    {
        swept = (point, weights);
        return Evaluate(sweep, point, weights, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scores(double[] point, double[]? weights, Action<int, ReadOnlySpan<double>> take)
    {
        SweepAt(point, weights);
        var score = new double[terms];
        for (var i = 0; i < events.Length; i++)
        {
            var (hazard, observed) = (Exposure(sweep, i, 0), events[i] ? weights?[sets.Rows[i]] ?? 1 : 0);
            for (var j = 0; j < terms; j++)
            {
                var own = x[(i * terms) + j];
                score[j] = (observed * (own - sweep.Means[((sets.End[i] - 1) * terms) + j])) - (sweep.Risks[i] * ((own * hazard) - Exposure(sweep, i, j + 1)));
            }

            take(sets.Rows[i], score);
        }
    }

    public IReadOnlyList<BaselineCurve> Baselines(double[] point, double[]? weights)
    {
        SweepAt(point, weights);
        var uncentring = Math.Exp(-point.Zip(centres, (beta, centre) => beta * centre).Sum());
        return [.. data.StratumNames.Select((name, stratum) =>
        {
            var (from, to) = (sets.StratumStarts[stratum], sets.StratumStarts[stratum + 1]);
            return new BaselineCurve(name, sets.Times[from..to],
                [.. Enumerable.Range(from + 1, to - from).Select(k => uncentring * (sweep.Steps[k * (terms + 1)] - sweep.Steps[from * (terms + 1)]))]);
        })];
    }

    /// <summary>Grambsch and Therneau's score test for adding each term's product with time, alone and all together.</summary>
    public List<ProportionalityTest> Proportionality(Maximum fit, double[]? weights)
    {
        if (terms == 0) return [];
        var (middle, span) = (sets.Times.Average(), sets.Times.Max() - sets.Times.Min());

        // With a sweep of its own, this can run beside the robust variance.
        CoxSweep own = new(sets, terms);
        var (linear, square) = (Evaluate(own, fit.Point, weights, Time), Evaluate(own, fit.Point, weights, k => Time(k) * Time(k)));
        var all = Enumerable.Range(0, terms).ToArray();
        return [.. all.Select(j => Test(Parameters[j].Name, [j])), Test("global", all)];

        double Time(int k) => (sets.Times[k] - middle) / span;

        ProportionalityTest Test(string name, int[] added)
        {
            int[] columns = [.. all, .. added];
            var information = new double[columns.Length, columns.Length];
            for (var a = 0; a < columns.Length; a++)
                for (var b = 0; b < columns.Length; b++) information[a, b] = (a < terms && b < terms ? fit.At : a < terms || b < terms ? linear : square).Information[columns[a], columns[b]];
            return new(name, new Cholesky(information).InverseForm([.. new double[terms], .. added.Select(j => linear.Gradient[j])]), added.Length);
        }
    }

    /// <summary>The last iteration's sweep serves, unless the point has since moved by more than rounding.</summary>
    private void SweepAt(double[] point, double[]? weights)
    {
        var isCurrent = swept is var (last, lastWeights) && lastWeights == weights && Enumerable.Range(0, terms).All(j => Math.Abs(point[j] - last[j]) * Parameters[j].Range < 1e-8);
        if (!isCurrent) Evaluate(point, weights);
    }

    /// <summary>
    /// The information is the sum over episodes of expected events times x x′, less the sum over events of the means' products.
    /// In that form no risk set needs a matrix of its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Evaluation Evaluate(CoxSweep sweep, double[] point, double[]? weights, Func<int, double>? factor)
    {
        var (gradient, information, products) = (new double[terms], new double[terms, terms], new double[terms * terms]);
        var value = sweep.Run(x, events, weights, point, ties, factor, information);
        for (var i = 0; i < events.Length; i++)
        {
            var row = x.AsSpan(i * terms, terms);
            var (expected, observed) = (sweep.Risks[i] * Exposure(sweep, i, 0), events[i] ? (weights?[sets.Rows[i]] ?? 1) * (factor?.Invoke(sets.End[i] - 1) ?? 1) : 0);
            for (var j = 0; j < row.Length; j++)
            {
                gradient[j] += (observed - expected) * row[j];
                var sums = products.AsSpan(j * terms, j + 1);
                for (var l = 0; l < sums.Length; l++) sums[l] += expected * row[j] * row[l];
            }
        }

        for (var j = 0; j < terms; j++)
            for (var l = 0; l <= j; l++) information[l, j] = information[j, l] += products[(j * terms) + l];
        return new(value, gradient, information);
    }

    /// <summary>A column of the sweep's steps, summed over an episode's run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Exposure(CoxSweep sweep, int i, int column)
    {
        var (width, end) = (terms + 1, sets.End[i]);
        return sweep.Steps[(end * width) + column] - sweep.Steps[(sets.First[i] * width) + column] - (events[i] ? sweep.Relief[((end - 1) * width) + column] : 0);
    }
}
