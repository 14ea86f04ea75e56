namespace FamilyEstimates.EventHistory;

/// <summary>A log-likelihood at one point, with its gradient and minus its second derivatives.</summary>
internal sealed record Evaluation(double Value, double[] Gradient, double[,] Information);

/// <summary>A parameter, with the width of its column, which turns a step in it into a change of log hazard.</summary>
internal sealed record Parameter(string Name, bool IsBaseline, double Range);

/// <summary>A concave log-likelihood. Weights are by row of the model's data; null is 1 for all.</summary>
internal interface ILikelihood
{
    IReadOnlyList<Parameter> Parameters { get; }

    double[] StartingPoint(double[]? weights);

    Evaluation Evaluate(double[] point, double[]? weights);

    /// <summary>Hands over each row's part of the gradient, in order. The span is valid only during the call.</summary>
    void Scores(double[] point, double[]? weights, Action<int, ReadOnlySpan<double>> take);

    /// <summary>The parameters as they are reported, and the derivatives of those by these.</summary>
    (double[] Values, double[,]? Jacobian) Reported(double[] point) => (point, null);

    IReadOnlyList<BaselineCurve> Baselines(double[] point, double[]? weights);
}
