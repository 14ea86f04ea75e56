using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>What becomes of the time after a table's last break.</summary>
public enum OpenInterval
{
    /// <summary>It is left out.</summary>
    None,

    /// <summary>Its rate holds for ever: everyone has the event, after 1 / rate on average.</summary>
    ConstantRate,

    /// <summary>It is an ordinary interval that ends at the last exit observed.</summary>
    LastExit,
}

/// <summary>How a life table is drawn up.</summary>
/// <param name="Breaks">The intervals' bounds, increasing. An interval covers (from, to].</param>
public sealed record LifeTableOptions(IReadOnlyList<double> Breaks)
{
    /// <summary>The intervals' bounds, increasing.</summary>
    public IReadOnlyList<double> Breaks
    {
        get;
        init => field = RequireSpell.Breaks(value);
    } = RequireSpell.Breaks(Breaks);

    /// <summary>The covariates whose values make the groups. A person moves between groups as they change.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The age at time 0 of the episodes. Breaks and results are ages.</summary>
    public double Origin
    {
        get;
        init => field = RequireSpell.Time(value);
    }

    /// <summary>The rule for an open last interval.</summary>
    public OpenInterval Open
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>
    /// The covariate that names clusters. With it or with weights, errors are robust; a person is otherwise the
    /// cluster.
    /// </summary>
    public string? Cluster { get; init; }

    /// <summary>The covariate that gives each event's cause, where several compete.</summary>
    internal string? Cause { get; init; }

    /// <summary>The level of the confidence limits.</summary>
    public double Confidence
    {
        get;
        init => field = RequireSpell.ConfidenceLevel(value);
    } = 0.95;
}
