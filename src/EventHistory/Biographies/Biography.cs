using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>A period over which a person is observed. A person with gaps has several.</summary>
/// <param name="Id">The person.</param>
/// <param name="Entry">The age at which observation starts. Null is the origin.</param>
/// <param name="Exit">The age at which it ends.</param>
/// <param name="EventAt">The age at the event, if it is known to have happened.</param>
/// <param name="Values">One value for each fixed covariate. Null is missing.</param>
public sealed record Observation(string Id, double? Entry, double Exit, double? EventAt, IReadOnlyList<string?> Values)
{
    /// <summary>The person.</summary>
    public string Id
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Id);

    /// <summary>The age at which observation starts. Null is the origin.</summary>
    public double? Entry
    {
        get;
        init => field = RequireSpell.OptionalTime(value);
    } = RequireSpell.OptionalTime(Entry);

    /// <summary>The age at which it ends. Positive infinity leaves that to the event.</summary>
    public double Exit
    {
        get;
        init => field = RequireSpell.End(value);
    } = RequireSpell.End(Exit);

    /// <summary>The age at the event, if it is known to have happened.</summary>
    public double? EventAt
    {
        get;
        init => field = RequireSpell.OptionalTime(value);
    } = RequireSpell.OptionalTime(EventAt);

    /// <summary>Where the row came from, for messages.</summary>
    public SourceRow Source { get; init; } = new("persons");
}

/// <summary>A person's variable takes a value from an age on. A null value is missing.</summary>
public sealed record StateChange(string Id, double At, string Variable, string? Value)
{
    /// <summary>The person.</summary>
    public string Id
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Id);

    /// <summary>The age at the change.</summary>
    public double At
    {
        get;
        init => field = RequireSpell.Time(value);
    } = RequireSpell.Time(At);

    /// <summary>Where the row came from, for messages.</summary>
    public SourceRow Source { get; init; } = new("changes");
}

/// <summary>
/// Asks for the time since a variable last changed. Episodes are cut where that time reaches each of the cuts.
/// </summary>
public sealed record TimeInState(string Variable, IReadOnlyList<double> Cuts)
{
    /// <summary>The durations at which episodes are cut.</summary>
    public IReadOnlyList<double> Cuts
    {
        get;
        init => field = RequireSpell.Durations(value);
    } = RequireSpell.Durations(Cuts);
}

/// <summary>Makes a change of a variable the event: a change to one value, or with none any change.</summary>
public sealed record EventOfChange(string Variable, string? Value = null);

/// <summary>How biographies become episodes.</summary>
/// <param name="Origin">The age at which time is 0. Nobody is at risk before it.</param>
public sealed record EpisodeOptions(double Origin)
{
    /// <summary>The age at which time is 0.</summary>
    public double Origin
    {
        get;
        init => field = RequireSpell.Time(value);
    } = RequireSpell.Time(Origin);

    /// <summary>The age at which everyone still at risk is censored.</summary>
    public double Until
    {
        get;
        init => field = RequireSpell.End(value);
    } = double.PositiveInfinity;

    /// <summary>The variables whose time in the present state is wanted.</summary>
    public IReadOnlyList<TimeInState> Durations { get; init; } = [];

    /// <summary>The variables whose path of states so far is wanted.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>An event that may recur, in place of the observations' own, which then only ends observation.</summary>
    public EventOfChange? Event { get; init; }
}

/// <summary>An episode with one value for each covariate. Null is missing.</summary>
public sealed record BiographyEpisode(Episode Episode, IReadOnlyList<string?> Values);
