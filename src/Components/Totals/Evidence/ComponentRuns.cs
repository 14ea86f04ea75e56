using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The component method over any period, for a study that does not depend on it. Each period is run once.
/// </summary>
/// <param name="inputs">The tables that the study has.</param>
/// <param name="given">Its files of detailed events.</param>
/// <param name="absent">The files that the method needs and the study lacks.</param>
internal sealed class ComponentRuns(ComponentInputs inputs, IReadOnlyList<string> given, IReadOnlyList<string> absent)
{
    private readonly Dictionary<CensusYears, ComponentEstimate> runs = [];

    public IReadOnlyList<string> Files => given;

    /// <summary>Whether the study has every table that the method needs, and some flow to count.</summary>
    public bool AreGiven => inputs.EventTables.Any() || inputs.Allowances is not null;

    public IEnumerable<int> Years =>
        inputs.EventTables.SelectMany(table => table.Rows).Select(row => row.Year).Distinct();

    /// <summary>Keeps a run that the study has already made and checked.</summary>
    public void Keep(ComponentEstimate estimate) => runs[estimate.Period] = estimate;

    /// <summary>Why the method cannot run over a period. Null if it can.</summary>
    public Phrase? Obstacle(CensusYears years)
    {
        if (absent.Count > 0)
        {
            return given.Count > 0
                ? Messages.Totals.NeedsFiles(Names.Few(absent))
                : Messages.Totals.NeedsDetailedEvents;
        }
        if (!runs.ContainsKey(years) && !AreGiven)
            return Messages.Totals.EveryComponentOmitted;
        return Run(years).Findings.Faults is [var fault, ..] ? fault.AsDoubt() : null;
    }

    /// <summary>Null where there is an obstacle.</summary>
    public ComponentEstimate? Over(CensusYears years) => Obstacle(years) is null ? Run(years) : null;

    private ComponentEstimate Run(CensusYears years)
    {
        if (!runs.ContainsKey(years))
            runs[years] = ComponentMethod.Estimate(inputs, years, new());
        return runs[years];
    }
}
