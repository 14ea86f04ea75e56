using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The shape of the baseline hazard.</summary>
public enum HazardModel
{
    /// <summary>Left free: Cox's partial likelihood.</summary>
    Cox,

    /// <summary>Constant.</summary>
    Exponential,

    /// <summary>Constant within each interval.</summary>
    Piecewise,

    /// <summary>Events as counts with exposure as offset, with a rate for each interval if there are breaks.</summary>
    Poisson,

    /// <summary>exp(intercept) × shape × t^(shape − 1).</summary>
    Weibull,

    /// <summary>exp(intercept + slope × t).</summary>
    Gompertz,
}

/// <summary>How Cox's model treats events at the same time.</summary>
public enum TieMethod
{
    /// <summary>The tied persons leave the risk set by equal fractions, which is the closer approximation.</summary>
    Efron,

    /// <summary>They all stay in it.</summary>
    Breslow,
}

/// <summary>A proportional hazards model to fit.</summary>
public sealed record HazardOptions(HazardModel Model, IReadOnlyList<string> Covariates)
{
    /// <summary>The shape of the baseline hazard.</summary>
    public HazardModel Model
    {
        get;
        init => field = Require.Defined(value);
    } = Require.Defined(Model);

    /// <summary>
    /// The reference level of a column, in place of its first. Naming one makes a column of numbers a factor.
    /// </summary>
    public IReadOnlyDictionary<string, string> References { get; init; } = new Dictionary<string, string>();

    /// <summary>Columns whose combinations each have a baseline of their own.</summary>
    public IReadOnlyList<string> Strata { get; init; } = [];

    /// <summary>The column within which episodes are not independent. Null is the person.</summary>
    public string? Cluster { get; init; }

    /// <summary>
    /// The rising bounds of the intervals of a piecewise or Poisson model. Time outside them is not used.
    /// </summary>
    public IReadOnlyList<double> Breaks
    {
        get;
        init => field = RequireSpell.Breaks(value);
    } = [];

    /// <summary>How Cox's model treats ties, in the estimate and in its robust variance alike.</summary>
    public TieMethod Ties
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// What the sum of squared differences over replicate weights is multiplied by. Null is one over their number.
    /// </summary>
    public double? ReplicateScale
    {
        get;
        init => field = RequireSpell.OptionalScale(value);
    }

    /// <summary>Covariates that are factors even if they hold numbers.</summary>
    internal IReadOnlyList<string> Factors { get; init; } = [];

    internal IEnumerable<string> Columns =>
        Covariates.Concat(Strata).Concat(Cluster is null ? [] : [Cluster]).Distinct();

    internal bool AsksForFactor(string name) => References.ContainsKey(name) || Factors.Contains(name);
}
