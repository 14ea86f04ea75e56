using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// Cox's partial likelihood. After the sort, an iteration is one pass over the times and two over the episodes.
/// </summary>
internal sealed class CoxLikelihood : ILikelihood
{
    private readonly ModelData data;
    private readonly RiskSets sets;
    private readonly CoxPasses passes;
    private readonly CoxSweep sweep;
    private readonly TieMethod ties;
    private (double[] Point, double[]? Weights)? swept;

    public CoxLikelihood(ModelData data, TieMethod ties)
    {
        this.data = data;
        this.ties = ties;
        sets = new(data);
        passes = new(data, sets);
        sweep = new(sets, data.Terms.Count, ties);
        Parameters = data.Terms.ConvertAll(term => new Parameter(term.Name, false, term.Width));
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public double[] StartingPoint(double[]? weights) => new double[Parameters.Count];

    public Evaluation Evaluate(double[] point, double[]? weights)
    {
        swept = (point, weights);
        passes.Enter(point, weights);
        return passes.Evaluate(sweep);
    }

    public void Scores(double[] point, double[]? weights, Action<int, ReadOnlySpan<double>> take)
    {
        SweepAt(point, weights);
        passes.Scores(new(sets, data.Terms.Count, ties, forScores: true), take);
    }

    public IReadOnlyList<BaselineCurve> Baselines(double[] point, double[]? weights)
    {
        SweepAt(point, weights);
        var uncentring = new BaselineOrigin(data.Terms, point).Ratio;
        var hazards = new double[sets.Times.Length];
        for (var k = 0; k < hazards.Length; k++)
            hazards[k] = uncentring * sweep.CumulativeHazard(k);
        return
        [
            .. data.StratumNames.Select(
                (name, stratum) =>
                    new BaselineCurve(name, sets.Times[sets.PlacesOf(stratum)], hazards[sets.PlacesOf(stratum)])
            ),
        ];
    }

    /// <summary>
    /// Starts the test of proportionality. Until it ends, the likelihood must not be evaluated at another point.
    /// </summary>
    public Task<List<ProportionalityTest>> StartProportionality(Maximum fit, double[]? weights)
    {
        SweepAt(fit.Point, weights);
        return Task.Run(() => Proportionality(fit));
    }

    /// <summary>
    /// Grambsch and Therneau's score test for adding each term's product with time, alone and all together.
    /// </summary>
    private List<ProportionalityTest> Proportionality(Maximum fit)
    {
        var terms = Parameters.Count;
        if (terms == 0)
            return [];
        Term time = new(
            "time",
            [.. Enumerable.Range(0, data.StratumNames.Count).SelectMany(stratum => sets.Times[sets.PlacesOf(stratum)])]
        );
        var scaled = Array.ConvertAll(sets.Times, at => (at - time.Mean) / time.Range);
        CoxSweep own = new(sets, terms, ties);
        var linear = passes.Evaluate(own, scaled);
        var square = passes.Evaluate(own, Array.ConvertAll(scaled, at => at * at));
        var all = Enumerable.Range(0, terms).ToArray();
        return [.. all.Select(j => Test(Parameters[j].Name, [j])), Test("global", all)];

        ProportionalityTest Test(string name, int[] added)
        {
            int[] columns = [.. all, .. added];
            var information = new double[columns.Length, columns.Length];
            for (var a = 0; a < columns.Length; a++)
            {
                for (var b = 0; b < columns.Length; b++)
                {
                    var block = (a < terms, b < terms) switch
                    {
                        (true, true) => fit.At,
                        (false, false) => square,
                        _ => linear,
                    };
                    information[a, b] = block.Information[columns[a], columns[b]];
                }
            }

            double[] score = [.. new double[terms], .. added.Select(j => linear.Gradient[j])];
            return new(name, new Cholesky(information).InverseForm(score), added.Length);
        }
    }

    /// <summary>The last iteration's sweep serves, unless the point has since moved by more than rounding.</summary>
    private void SweepAt(double[] point, double[]? weights)
    {
        var isCurrent =
            swept is var (last, lastWeights)
            && lastWeights == weights
            && Enumerable.Range(0, point.Length).All(j => Math.Abs(point[j] - last[j]) * Parameters[j].Range < 1e-8);
        if (!isCurrent)
            Evaluate(point, weights);
    }
}
