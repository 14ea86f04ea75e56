namespace FamilyEstimates.EventHistory;

/// <summary>
/// The full likelihood of a proportional hazards model: each row adds its events times the log hazard at its end, less
/// the hazard cumulated since its start. Late entry and changing covariates need nothing more. Terms are centred,
/// so that their origin does not bear on the fit.
/// </summary>
internal sealed class ParametricLikelihood(ModelData data, IBaseline baseline) : ILikelihood
{
    private readonly int own = baseline.Parameters.Count;
    private readonly BaselineTerms terms = new(baseline.Parameters.Count);
    private readonly double[] covariates = new double[data.Terms.Count];

    public IReadOnlyList<Parameter> Parameters { get; } =
    [.. baseline.Parameters, .. data.Terms.Select(term => new Parameter(term.Name, false, term.Width))];

    public double[] StartingPoint(double[]? weights) =>
        [.. baseline.StartingPoint(weights), .. new double[covariates.Length]];

    public Evaluation Evaluate(double[] point, double[]? weights)
    {
        var value = 0.0;
        var gradient = new double[point.Length];
        var information = new double[point.Length, point.Length];
        for (var row = 0; row < data.Episodes.Count; row++)
        {
            var (events, risk) = Load(row, point, weights, out var predictor);
            value += (events == 0 ? 0 : events * (predictor + terms.LogHazard)) - (risk * terms.Cumulative);
            AddScore(gradient, events, risk);
            for (var (k, at) = (0, terms.First); k < terms.Count; k++, at++)
            {
                information[at, at] += risk * terms.Curvatures[k];
                if (k > 0)
                    information[at, at - 1] += risk * terms.Twists[k];
                for (var j = 0; j < covariates.Length; j++)
                    information[own + j, at] += risk * terms.Slopes[k] * covariates[j];
            }

            for (var j = 0; j < covariates.Length; j++)
            {
                for (var l = 0; l <= j; l++)
                    information[own + j, own + l] += risk * terms.Cumulative * covariates[j] * covariates[l];
            }
        }

        for (var j = 0; j < point.Length; j++)
        {
            for (var l = 0; l < j; l++)
                information[l, j] = information[j, l];
        }

        return new(value, gradient, information);
    }

    public void Scores(double[] point, double[]? weights, Action<int, ReadOnlySpan<double>> take)
    {
        var score = new double[point.Length];
        for (var row = 0; row < data.Episodes.Count; row++)
        {
            var (events, risk) = Load(row, point, weights, out _);
            Array.Clear(score);
            AddScore(score, events, risk);
            take(row, score);
        }
    }

    public (double[] Values, double[,]? Jacobian) Reported(double[] point)
    {
        var values = point.ToArray();
        var jacobian = new double[point.Length, point.Length];
        for (var j = 0; j < point.Length; j++)
            jacobian[j, j] = 1;
        baseline.Report(values, jacobian);
        foreach (var level in Enumerable.Range(0, own).Where(baseline.IsLevel))
        {
            foreach (var (j, term) in data.Terms.Index())
            {
                values[level] -= point[own + j] * term.Mean;
                jacobian[level, own + j] = -term.Mean;
            }
        }

        return (values, jacobian);
    }

    public IReadOnlyList<BaselineCurve> Baselines(double[] point, double[]? weights)
    {
        var ratio = new BaselineOrigin(data.Terms, point[own..]).Ratio;
        return [.. baseline.Curves(point).Select(Uncentred)];

        BaselineCurve Uncentred(BaselineCurve curve) =>
            curve with
            {
                CumulativeHazards = [.. curve.CumulativeHazards.Select(hazard => ratio * hazard)],
            };
    }

    private (double Events, double Risk) Load(int row, double[] point, double[]? weights, out double predictor)
    {
        baseline.Evaluate(row, point, terms);
        predictor = 0;
        for (var j = 0; j < covariates.Length; j++)
        {
            covariates[j] = data.Terms[j].Values[row] - data.Terms[j].Mean;
            predictor += covariates[j] * point[own + j];
        }

        var weight = weights?[row] ?? 1;
        return (weight * data.Events(row), weight * Math.Exp(predictor));
    }

    private void AddScore(double[] sums, double events, double risk)
    {
        for (var k = 0; k < terms.Count; k++)
            sums[terms.First + k] += (events * terms.LogHazardSlopes[k]) - (risk * terms.Slopes[k]);
        for (var j = 0; j < covariates.Length; j++)
            sums[own + j] += (events - (risk * terms.Cumulative)) * covariates[j];
    }
}
