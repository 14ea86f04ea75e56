namespace FamilyEstimates.LfsRecode;

/// <summary>A household as the rules would meet it, with what is known of its families.</summary>
/// <param name="Household">Without the links that the truth came from.</param>
/// <param name="Truths">The groupings that it may have: one, unless some of its links are not known.</param>
/// <param name="Definition">The definition of those families.</param>
internal sealed record KnownHousehold(
    Household Household,
    IReadOnlyList<IReadOnlyList<Placement>> Truths,
    FamilyDefinition Definition
)
{
    /// <summary>Which of several surveys it is from, where they are fitted together.</summary>
    public int Survey { get; init; }

    /// <summary>What it counts for in the fit.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The same for a household on every run and machine, and unrelated to its place in the file.</summary>
    public uint Lot { get; } = Draw(Household.Id);

    /// <summary>
    /// What a reviewer's decision or the reported links say. Null where there are neither, or the household is in review.
    /// </summary>
    public static KnownHousehold? From(RecodedHousehold recoded, FamilyDefinition definition)
    {
        var household = recoded.Household;
        if (recoded.Status == RecodeStatus.Manual)
            return new(WithoutLinks(household), [recoded.Placements], definition);
        if (household.Persons[0].Links is null || recoded.Footing == Footing.InConflict)
            return null;
        IReadOnlyList<Placement>[] truths = [.. recoded.Possibilities.Select(reading => reading.Placements)];
        return new(WithoutLinks(household), truths.Length > 0 ? truths : [recoded.Placements], definition);
    }

    /// <summary>Whether some placements make the same families as a truth, whatever the roles.</summary>
    public bool Allows(IReadOnlyList<Placement> placements) =>
        Truths.Any(truth => truth.Zip(placements).All(pair => pair.First.CensusFamily == pair.Second.CensusFamily));

    private static Household WithoutLinks(Household household) =>
        household with
        {
            Persons = household.Persons.Select(person => person with { Links = null }).ToArray(),
        };

    /// <summary>Fowler, Noll and Vo's hash, with a last mixing so that its low bits serve too.</summary>
    private static uint Draw(string id)
    {
        var hash = id.Aggregate(2166136261, (soFar, letter) => (soFar ^ letter) * 16777619);
        hash = (hash ^ (hash >> 15)) * 2246822519;
        return hash ^ (hash >> 13);
    }
}
