namespace FamilyEstimates.LifeTables;

/// <summary>Projects the baseline and then each scenario.</summary>
internal sealed record ScenarioRuns(ProjectionInputs Inputs, int LastYear, bool WomenOnly)
{
    /// <summary>
    /// What holds the baseline. The scenarios take its adjustment, since holding each would undo their differences.
    /// </summary>
    public PopulationHold? Hold { get; init; }

    /// <param name="scenarios">The scenarios.</param>
    /// <param name="tableRates">Gives the rates as the status table takes them, if a scenario states a figure.</param>
    public ProjectionResults Run(IEnumerable<Scenario> scenarios, Lazy<FamilyRates> tableRates)
    {
        var held = Inputs with { Adjustment = Hold?.Adjustment ?? new() };
        FamilyProjection baseline = new(held, LastYear, WomenOnly);
        List<(string Name, FamilyProjection Projection)> projections = [(ProjectionResults.BaselineName, baseline)];
        List<SolvedFactor> allSolved = [];
        foreach (var scenario in scenarios)
        {
            var adjusted = scenario with { Changes = [.. scenario.Changes, held.Adjustment.OfFertility] };
            List<SolvedFactor> solved =
                scenario.Figures.Count == 0
                    ? []
                    : [.. baseline.Years.SelectMany(new ScenarioSolver(tableRates.Value, adjusted).Solve)];
            var changed = held with
            {
                Changes = [.. scenario.Changes, .. SolvedFactor.AsChanges(solved)],
                ChildAgeGroups = [],
            };
            projections.Add((scenario.Name, new(changed, LastYear, WomenOnly)));
            allSolved.AddRange(solved);
        }

        return new(Inputs, projections) { Hold = Hold, Solved = allSolved };
    }
}
