namespace FamilyEstimates.LifeTables;

/// <summary>A count or a rate of women of one year, age, status and parity.</summary>
/// <param name="Year">For a stock, 1 June of this year. For a flow, the twelve months that start then.</param>
/// <param name="Age">
/// The completed age: at the event for observed events, and otherwise on 1 June, when -1 is the cohort about to be
/// born.
/// </param>
/// <param name="Status">The conjugal status, before the event if there is one.</param>
/// <param name="Parity">Children ever born, before the event. Zero in a table that is not by parity.</param>
/// <param name="Value">The count or rate.</param>
/// <param name="To">The status entered, for a change of status.</param>
public sealed record LexisCell(int Year, int Age, string Status, int Parity, double Value, string? To = null);

/// <summary>The share of the children of a completed age who are with their mother.</summary>
public sealed record ChildShare(int Year, int Age, double Share);

/// <summary>
/// Two or more censuses of women and the events between them, by census year and age at the event. A cell that is not listed is
/// zero.
/// </summary>
/// <param name="Statuses">The conjugal statuses, among them <see cref="NewbornStatus"/>.</param>
/// <param name="Censuses">Women at each census. Their highest age and parity are open-ended.</param>
/// <param name="Deaths">Deaths by status.</param>
/// <param name="StatusChanges">Changes from one status to another.</param>
/// <param name="Births">Births of both sexes, by the mother's status and parity.</param>
/// <param name="ChildrenWithMother">
/// Shares of living children, at every age from 0 up to some age, in years that span the censuses.
/// </param>
public sealed record ObservedPopulation(
    IReadOnlyList<string> Statuses,
    IReadOnlyList<LexisCell> Censuses,
    IReadOnlyList<LexisCell> Deaths,
    IReadOnlyList<LexisCell> StatusChanges,
    IReadOnlyList<LexisCell> Births,
    IReadOnlyList<ChildShare> ChildrenWithMother
)
{
    /// <summary>The status in which girls are born.</summary>
    public const string NewbornStatus = RateSchedule.Newborn;

    /// <summary>Immigrants by status and parity, if they are known.</summary>
    public IReadOnlyList<LexisCell>? Immigrants { get; init; }

    /// <summary>Emigrants by status and parity, if they are known.</summary>
    public IReadOnlyList<LexisCell>? Emigrants { get; init; }

    /// <summary>The share of girls among births. By default there are 105 boys to 100 girls.</summary>
    public double Girls { get; init; } = SexRatio.Girls;
}
