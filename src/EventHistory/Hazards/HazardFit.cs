using FamilyEstimates.Domain;
using MathNet.Numerics;

namespace FamilyEstimates.EventHistory;

/// <summary>Which standard error the intervals and p-values rest on.</summary>
public enum ErrorKind
{
    /// <summary>The model's own, which takes weights for frequencies.</summary>
    Model,

    /// <summary>The sandwich over clusters.</summary>
    Robust,

    /// <summary>The spread of the estimates under replicate weights.</summary>
    Replicate,
}

/// <summary>
/// A term of a model: a log hazard ratio, or a parameter of the baseline. An interval with no event has an estimate of
/// −∞.
/// </summary>
public sealed record Coefficient(
    string Term,
    bool IsBaseline,
    double Estimate,
    double StandardError,
    double RobustStandardError,
    double ReplicateStandardError,
    ErrorKind Basis
)
{
    /// <summary>The exponential of the estimate. For an interval of the baseline it is the rate.</summary>
    public double HazardRatio => Math.Exp(Estimate);

    /// <summary>The lower end of the hazard ratio's 95% interval.</summary>
    public double Lower => Math.Exp(Estimate - (Confidence.Z * Error));

    /// <summary>Its upper end.</summary>
    public double Upper => Math.Exp(Estimate + (Confidence.Z * Error));

    /// <summary>Wald's test, two-sided, that the estimate is zero.</summary>
    public double PValue
    {
        get
        {
            var deviate = Math.Abs(Estimate / Error);
            return double.IsNaN(deviate) ? deviate : SpecialFunctions.Erfc(deviate / Math.Sqrt(2));
        }
    }

    internal double Error =>
        Basis switch
        {
            ErrorKind.Model => StandardError,
            ErrorKind.Robust => RobustStandardError,
            _ => ReplicateStandardError,
        };
}

/// <summary>
/// The baseline's cumulative hazard at some times, for a stratum, with every covariate at zero or at its reference.
/// Where that hazard is too small or too large for a number, as in the year 0, covariates of numbers are at their means.
/// </summary>
public sealed record BaselineCurve(
    string Stratum,
    IReadOnlyList<double> Times,
    IReadOnlyList<double> CumulativeHazards
);

/// <summary>
/// A score test that a term's effect does not change linearly with time. The last one, "global", is of all terms
/// together.
/// </summary>
public sealed record ProportionalityTest(string Term, double ChiSquare, int DegreesOfFreedom)
{
    /// <summary>The chance of so large a statistic if hazards are proportional.</summary>
    public double PValue =>
        double.IsFinite(ChiSquare)
            ? SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, Math.Max(ChiSquare, 0) / 2)
            : double.NaN;
}

/// <summary>A model that has converged to finite estimates.</summary>
public sealed record HazardFit(
    HazardOptions Options,
    IReadOnlyList<Coefficient> Coefficients,
    double LogLikelihood,
    int Iterations
)
{
    /// <summary>The rows that the fit used.</summary>
    public required int Rows { get; init; }

    /// <summary>Their events, unweighted.</summary>
    public required double Events { get; init; }

    /// <summary>The rows that it did not use.</summary>
    public required IReadOnlyList<UnusedRows> Unused { get; init; }

    /// <summary>The baseline of each stratum.</summary>
    public required IReadOnlyList<BaselineCurve> Baselines { get; init; }

    /// <summary>For Cox's model, the tests of proportionality.</summary>
    public IReadOnlyList<ProportionalityTest> Proportionality { get; init; } = [];

    internal ErrorKind Basis { get; init; }

    internal int Clusters { get; init; }

    internal int Replicates { get; init; }

    /// <summary>Each factor's reference, as a term.</summary>
    internal IReadOnlyList<string> References { get; init; } = [];

    /// <summary>The covariates that the baselines hold at their means, because zero is out of reach.</summary>
    internal IReadOnlyList<(string Name, double Mean)> BaselineMeans { get; init; } = [];

    /// <summary>A term by its name, such as union=married.</summary>
    public Coefficient this[string term] => Coefficients.First(coefficient => coefficient.Term == term);
}
