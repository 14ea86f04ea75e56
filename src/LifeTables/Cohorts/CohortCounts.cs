using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// What was counted in a cohort at one age or duration. A method reads only the counts that it needs.
/// </summary>
/// <param name="Age">The age or duration. Events are those of the whole group, not of one of its years.</param>
public sealed record CohortCounts(AgeGroup Age)
{
    /// <summary>
    /// Those who can have the event, at the start. Between birthdays on a Lexis diagram, those present on 1 January.
    /// </summary>
    public double? AtRisk { get; init; }

    /// <summary>Those who can have the event, at the end.</summary>
    public double? AtRiskEnd { get; init; }

    /// <summary>The events studied. A last row without them only closes the table.</summary>
    public double? Events { get; init; }

    /// <summary>Exits by any other way. Net immigration is negative.</summary>
    public double? DisturbingEvents { get; init; }

    /// <summary>The whole cohort at the start, whether or not its members have had the event.</summary>
    public double? CohortSize { get; init; }

    /// <summary>The whole cohort at the end, where the next row does not give it.</summary>
    public double? CohortSizeEnd { get; init; }

    /// <summary>The part of the events that is due to the cause to delete.</summary>
    public double? CauseEvents { get; init; }

    /// <summary>The part of the events that falls in the first Lexis triangle, before 1 January.</summary>
    public double? EventsBefore { get; init; }

    /// <summary>The part of the disturbing events that falls in the first Lexis triangle. Half, unless given.</summary>
    public double? DisturbingBefore { get; init; }

    /// <summary>
    /// The survival of the whole cohort over that of those at risk. It corrects proportions and second-kind rates.
    /// </summary>
    public double? SurvivalRatio { get; init; }

    /// <summary>Where the row came from, for faults.</summary>
    public SourceRow Source { get; init; } = new("cohort");
}
