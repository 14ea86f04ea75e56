using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A death ends a family when it leaves one person alone: in a childless couple, or as a lone parent.</summary>
internal sealed class DeathFlow(EventSeries deaths, FlowContext context)
{
    private readonly ProbabilityLookup dissolution = new(
        context.Inputs.DeathDissolution
            ?? throw new ArgumentException("Deaths need dissolution probabilities.", nameof(context)),
        context.Findings
    );

    public double NetFormation(int year, string region) =>
        -ExactSum.Of(Deaths(year, region), death => death.Events.Count * death.Dissolution);

    /// <summary>The deaths that can end a family. The method counts none for the single or for children.</summary>
    public IEnumerable<(EventCount Events, double Dissolution)> Deaths(int year, string region) =>
        deaths
            .In(year, region)
            .Where(row =>
                row.Count != 0
                && row.Persons.Status != MaritalStatuses.Single
                && row.Persons.Age.Overlaps(AgeGroup.Adults)
            )
            .Select(row => (row, dissolution.Probability(row)));
}
