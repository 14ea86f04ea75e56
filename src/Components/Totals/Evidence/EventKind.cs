namespace FamilyEstimates.Components;

/// <summary>The events that offices publish as totals.</summary>
internal enum EventKind
{
    Marriages,
    Divorces,
    Widowings,
    Births,
    Deaths,
    Immigrants,
    Emigrants,
    InMigrants,
    OutMigrants,

    // These are balances, and may be negative.
    NaturalIncrease,
    NetEmigration,
    NetMigration,
    NetInternalMigration,
    NetNonPermanentResidents,
}

/// <summary>
/// A published total of events, over the twelve months from the reference date or over a calendar year.
/// </summary>
internal readonly record struct EventTotal(EventKind Kind, bool ByCalendarYear, RegionalFigure Figure);
