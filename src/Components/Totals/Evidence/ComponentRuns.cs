using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The component method over any period, for a study that does not depend on it. Each period is run once.</summary>
/// <param name="inputs">The tables that the study has.</param>
/// <param name="given">Its files of detailed events.</param>
/// <param name="absent">The files that the method needs and the study lacks.</param>
internal sealed class ComponentRuns(ComponentInputs inputs, IReadOnlyList<string> given, IReadOnlyList<string> absent)
{
    private readonly Dictionary<CensusYears, ComponentEstimate> runs = [];

    public IReadOnlyList<string> Files => given;

    /// <summary>Whether the study has every table that the method needs, and some flow to count.</summary>
    public bool AreGiven => Tables.Any() || inputs.Allowances is not null;

    public IEnumerable<int> Years => Tables.SelectMany(table => table.Rows).Select(row => row.Year).Distinct();

    private IEnumerable<EventTable> Tables =>
        new[]
        {
            inputs.Marriages,
            inputs.Divorces,
            inputs.Deaths,
            inputs.Immigration,
            inputs.Emigration,
        }.OfType<EventTable>();

    /// <summary>Keeps a run that the study has already made and checked.</summary>
    public void Keep(ComponentEstimate estimate) => runs[estimate.Period] = estimate;

    /// <summary>Why the method cannot run over a period. Null if it can.</summary>
    public Phrase? Obstacle(CensusYears years)
    {
        if (absent.Count > 0)
        {
            var files = Names.Few(absent);
            return given.Count > 0
                ? new($"It needs {files}.", $"Il lui faut {files}.")
                : new(
                    $"It needs the detailed tables of events, from marriages.csv on.",
                    $"Il lui faut les tableaux détaillés d'événements, à commencer par marriages.csv."
                );
        }

        if (runs.ContainsKey(years) || AreGiven)
            return Run(years).Findings.Faults is [var fault, ..] ? Obstacles.Of(fault) : null;
        return new($"Every component is omitted.", $"Toutes les composantes sont omises.");
    }

    /// <summary>Null where there is an obstacle.</summary>
    public ComponentEstimate? Over(CensusYears years) => Obstacle(years) is null ? Run(years) : null;

    private ComponentEstimate Run(CensusYears years)
    {
        if (!runs.TryGetValue(years, out var run))
            runs[years] = run = ComponentMethod.Estimate(inputs, years, new());
        return run;
    }
}
