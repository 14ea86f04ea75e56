using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// A death ends a family when it leaves one person alone: in a childless couple, or as a lone parent.
/// </summary>
internal sealed class DeathFlow
{
    private readonly EventSeries deaths;
    private readonly ProbabilityLookup dissolution;

    public DeathFlow(EventSeries deaths, FlowContext context)
    {
        if (context.Inputs.DeathDissolution is not { } probabilities)
            throw new ArgumentException("Deaths need dissolution probabilities.", nameof(context));
        this.deaths = deaths;
        dissolution = new(probabilities, context.Findings);
    }

    public double NetFormation(int year, Region region) =>
        -ExactSum.Of(Deaths(year, region), death => death.Events.Times(death.Dissolution));

    public IEnumerable<(EventCount Events, Probability? Dissolution)> Deaths(int year, Region region) =>
        deaths.In(year, region).Where(CanEndFamily).Select(row => (row, dissolution.ProbabilityOf(row)));

    /// <summary>The method counts no dissolution for the single or for children.</summary>
    private static bool CanEndFamily(EventCount row) =>
        row.Count != 0 && row.Persons.Status != MaritalStatuses.Single && row.Persons.Age.Overlaps(AgeGroup.Adults);
}
