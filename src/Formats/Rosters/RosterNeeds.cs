namespace FamilyEstimates.Formats;

/// <summary>What a job needs of a roster.</summary>
internal sealed record RosterNeeds
{
    /// <summary>If so, a bad weight is a fault. If not, it is only noted.</summary>
    public bool UsesWeights { get; init; }

    /// <summary>Whether reported partners and parents are read. The 1979 rules have no use for them.</summary>
    public bool UsesLinks { get; init; }

    /// <summary>Everyone's weight when the roster has no such column, as a census may not.</summary>
    public double? WeightIfAbsent { get; init; }

    /// <summary>Whether the job is about persons, and so is given those in group quarters too.</summary>
    public bool KeepsGroupQuarters { get; init; }

    /// <summary>Set when the job makes tables, and so needs the survey's design.</summary>
    public TabulationNeeds? Tabulation { get; init; }

    public IReadOnlyList<string> MoreFields { get; init; } = [];

    public IReadOnlyList<string> Fields =>
        ["household", "person", "relationship", "age", "sex", "marital_status", .. MoreFields];
}
