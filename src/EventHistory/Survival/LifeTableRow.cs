using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>An estimate with its standard error and pointwise confidence limits. NaN is undefined.</summary>
public readonly record struct BoundedValue(double Value, double StandardError, double Lower, double Upper)
{
    internal static BoundedValue Undefined { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN);
}

/// <summary>How an interval's probability was found.</summary>
public enum ProbabilityRule
{
    /// <summary>There is no exposure, or no event in an open interval.</summary>
    Undefined,

    /// <summary>n m / (1 + (1 − a) n m).</summary>
    Chiang,

    /// <summary>1 − exp(−n m), where Chiang's formula would exceed 1.</summary>
    Exponential,

    /// <summary>1, in an open interval whose rate holds for ever.</summary>
    ConstantRate,

    /// <summary>It came with the counts.</summary>
    Given,
}

/// <summary>
/// What was observed over (Age, Age + Width], weighted. NaN is unknown, but age, events and exposure are always known.
/// </summary>
public sealed record IntervalCounts(double Age, double Width, double Events, double Exposure)
{
    private readonly double fraction = double.NaN;

    /// <summary>The age at which the interval starts.</summary>
    public double Age
    {
        get;
        init => field = RequireSpell.Time(value);
    } = RequireSpell.Time(Age);

    /// <summary>Its width, which is infinite if it is open.</summary>
    public double Width
    {
        get;
        init => field = RequireSpell.Width(value);
    } = RequireSpell.Width(Width);

    /// <summary>The events.</summary>
    public double Events
    {
        get;
        init => field = Require.Count(value);
    } = Require.Count(Events);

    /// <summary>The time lived at risk.</summary>
    public double Exposure
    {
        get;
        init => field = Require.Count(value);
    } = Require.Count(Exposure);

    /// <summary>Those at risk just after the interval starts.</summary>
    public double AtRisk
    {
        get;
        init => field = RequireSpell.AmountIfKnown(value);
    } = double.NaN;

    /// <summary>Late entries, and moves into the group.</summary>
    public double Entries
    {
        get;
        init => field = RequireSpell.AmountIfKnown(value);
    } = double.NaN;

    /// <summary>Censorings, and moves out of the group.</summary>
    public double Withdrawals
    {
        get;
        init => field = RequireSpell.AmountIfKnown(value);
    } = double.NaN;

    /// <summary>
    /// Chiang's a: the mean fraction of the interval that has passed at an event. Where unknown, a half is used.
    /// </summary>
    public double Fraction
    {
        get => fraction;
        init => fraction = RequireSpell.ShareIfKnown(value);
    }

    /// <summary>Sets a fraction that is a ratio of sums, which rounding may carry past 1.</summary>
    internal double TalliedFraction
    {
        init => fraction = value;
    }

    internal Probability? GivenProbability { get; init; }

    /// <summary>The mean weight of the exposure: what one event would count for.</summary>
    internal double MeanWeight { get; init; } = 1;
}

/// <summary>
/// One interval of a life table. Survival and the cumulative hazard are those at its end. NaN is undefined.
/// </summary>
/// <param name="Counts">What was observed.</param>
/// <param name="Rate">Events over exposure.</param>
/// <param name="Probability">That of the event in the interval, for someone at risk at its start.</param>
/// <param name="Rule">How the probability was found.</param>
/// <param name="Density">The share of the table's cohort that has the event in the interval.</param>
/// <param name="Survival">The share that has not had it.</param>
/// <param name="CumulativeHazard">The sum of rate times width.</param>
/// <param name="YearsLived">
/// The time that a member of the table's cohort spends at risk in the interval, on average.
/// </param>
public sealed record LifeTableRow(
    IntervalCounts Counts,
    BoundedValue Rate,
    double Probability,
    ProbabilityRule Rule,
    double Density,
    BoundedValue Survival,
    BoundedValue CumulativeHazard,
    double YearsLived
)
{
    /// <summary>The share that has had the event.</summary>
    public double Distribution => 1 - Survival.Value;

    /// <summary>The time still to be lived at risk up to the table's end, by someone at risk at the interval's start.</summary>
    public double PartialExpectancy { get; internal init; } = double.NaN;

    /// <summary>The same, where no one is left at the table's end. Otherwise it is undefined.</summary>
    public double LifeExpectancy { get; internal init; } = double.NaN;
}

/// <summary>
/// Kaplan and Meier's survival and Nelson and Aalen's cumulative hazard, just after an age with events.
/// </summary>
public sealed record SurvivalStep(
    double Age,
    double AtRisk,
    double Events,
    BoundedValue Survival,
    BoundedValue CumulativeHazard
);

/// <summary>The table and the curves of one group, which has one level of each grouping column.</summary>
public sealed record LifeTableGroup(
    IReadOnlyList<string> Levels,
    IReadOnlyList<LifeTableRow> Rows,
    IReadOnlyList<SurvivalStep> Steps
)
{
    /// <summary>Each cause's cumulative incidence, where the events have causes.</summary>
    internal IReadOnlyList<IncidenceStep> Incidence { get; init; } = [];

    /// <summary>The age at which the last person leaves, and so the curves end. Null for a table made from counts.</summary>
    internal double? LastExit { get; init; }

    internal string Name => Levels.Count == 0 ? "all" : string.Join(", ", Levels);
}
