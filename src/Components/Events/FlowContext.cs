using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// What every flow of one estimate shares: the inputs, the period, the base census, and where faults go.
/// </summary>
internal sealed class FlowContext(ComponentInputs inputs, CensusYears years, Findings findings)
{
    public ComponentInputs Inputs => inputs;

    public CensusYears Years => years;

    public Findings Findings => findings;

    public IReadOnlyList<Region> Regions { get; } =
    [.. inputs.RegionsAt(years.Census).Select(name => new Region(name))];

    public IReadOnlyDictionary<string, double> CensusFamilies { get; } = inputs.FamiliesAt(years.Census);
}
