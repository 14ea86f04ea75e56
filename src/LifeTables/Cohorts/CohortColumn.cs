using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>One of a cohort's counts, under the name that files and faults give it.</summary>
internal sealed record CohortColumn(string Name, Func<CohortCounts, double?> Of, bool IsSigned = false)
{
    public static CohortColumn AtRisk { get; } = new("at_risk", row => row.AtRisk);

    public static CohortColumn AtRiskEnd { get; } = new("at_risk_end", row => row.AtRiskEnd);

    public static CohortColumn Events { get; } = new("events", row => row.Events);

    public static CohortColumn DisturbingEvents { get; } =
        new("disturbing_events", row => row.DisturbingEvents, IsSigned: true);

    public static CohortColumn CohortSize { get; } = new("cohort_size", row => row.CohortSize);

    public static CohortColumn CohortSizeEnd { get; } = new("cohort_size_end", row => row.CohortSizeEnd);

    public static CohortColumn CauseEvents { get; } = new("cause_events", row => row.CauseEvents);

    public static CohortColumn EventsBefore { get; } = new("events_before", row => row.EventsBefore);

    public static CohortColumn DisturbingBefore { get; } =
        new("disturbing_before", row => row.DisturbingBefore, IsSigned: true);

    public static CohortColumn SurvivalRatio { get; } = new("survival_ratio", row => row.SurvivalRatio);

    public static IReadOnlyList<CohortColumn> All { get; } =
    [
        AtRisk,
        AtRiskEnd,
        Events,
        DisturbingEvents,
        CohortSize,
        CohortSizeEnd,
        CauseEvents,
        EventsBefore,
        DisturbingBefore,
        SurvivalRatio,
    ];

    /// <summary>The counts that a method needs on every row.</summary>
    public static CohortColumn[] NeededBy(CohortMethod method) =>
        method switch
        {
            CohortMethod.Exact => [AtRisk, Events, DisturbingEvents],
            CohortMethod.Rates or CohortMethod.Retrospective => [CohortSize, Events],
            CohortMethod.Proportions => [AtRisk, CohortSize],
            CohortMethod.CauseDeleted => [AtRisk, Events, CauseEvents],
            CohortMethod.InitialSize => [Events],
            CohortMethod.LexisBirthdays => [AtRisk, Events, EventsBefore],
            CohortMethod.LexisSquare => [AtRisk, AtRiskEnd, Events],
            _ => [AtRisk, Events],
        };

    /// <summary>
    /// The counts that a method can do without, but not on some rows only: a missing count is not a zero.
    /// </summary>
    public static CohortColumn[] OptionalFor(CohortMethod method) =>
        method switch
        {
            CohortMethod.Rates or CohortMethod.Proportions => [SurvivalRatio],
            CohortMethod.Retrospective or CohortMethod.InitialSize or CohortMethod.LexisSquare => [],
            _ => [DisturbingEvents],
        };

    public bool Allows(double value) => IsSigned ? double.IsFinite(value) : Count.Allows(value);

    public bool IsIn(IEnumerable<CohortCounts> rows) => rows.Any(row => Of(row) is not null);
}
