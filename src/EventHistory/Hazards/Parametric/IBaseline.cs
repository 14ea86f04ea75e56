namespace FamilyEstimates.EventHistory;

/// <summary>
/// What a baseline gives for one row. It depends on a run of the parameters: the log hazard at the row's end is linear
/// in them, and the cumulative hazard has a gradient and a curvature.
/// </summary>
internal sealed class BaselineTerms(int parameters)
{
    public int First { get; set; }

    public int Count { get; set; }

    public double LogHazard { get; set; }

    public double Cumulative { get; set; }

    public double[] LogHazardSlopes { get; } = new double[parameters];

    public double[] Slopes { get; } = new double[parameters];

    /// <summary>
    /// The second derivative in each parameter, and in each with the one before it. The others are nil.
    /// </summary>
    public double[] Curvatures { get; } = new double[parameters];

    public double[] Twists { get; } = new double[parameters];
}

/// <summary>
/// A baseline hazard whose logarithm is linear in its parameters, which makes the likelihood concave.
/// </summary>
internal interface IBaseline
{
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>Terms that have exposure and no event, and so a rate of zero and no parameter.</summary>
    IReadOnlyList<string> Eventless => [];

    /// <summary>Whether a parameter is a level of the log hazard, and so moves with the origin of a covariate.</summary>
    bool IsLevel(int parameter) => true;

    double[] StartingPoint(double[]? weights);

    void Evaluate(int row, double[] point, BaselineTerms terms);

    /// <summary>Rewrites its parameters, in place, into the ones that are reported.</summary>
    void Report(double[] values, double[,] jacobian) { }

    IReadOnlyList<BaselineCurve> Curves(double[] point);
}
