using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>One row of a roster. A null age, like an unknown sex or status, was not stated.</summary>
public sealed record Person(
    string Id,
    Relationships Relationship,
    AgeGroup? Age,
    Sexes Sex,
    MaritalStatuses MaritalStatus
)
{
    private const int AgeOfMajority = 18;

    /// <summary>The economic family that the roster puts the person in, if it says.</summary>
    public string? EconomicFamily { get; init; }

    /// <summary>The person's survey weight.</summary>
    public double? Weight { get; init; }

    /// <summary>The line of the roster.</summary>
    public long Line { get; init; }

    /// <summary>Other columns of the row, by name, to tabulate by.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    internal IReplicateWeights? Replicates { get; init; }

    internal bool IsHead => Relationship == Relationships.Head;

    internal bool IsHeadsPartner => IsOnly(Relationships.Spouse | Relationships.Partner);

    /// <summary>Surveys leave a child's marital status blank.</summary>
    internal bool IsNeverMarried =>
        MaritalStatus == MaritalStatuses.Single || (MaritalStatus == MaritalStatuses.Unknown && MayLackStatus);

    internal bool MayLackStatus =>
        Age?.From < AgeOfMajority || IsOnly(Relationships.Child | Relationships.Grandchild | Relationships.FosterChild);

    internal bool IsInUnion => MaritalStatus is MaritalStatuses.Married or MaritalStatuses.CommonLaw;

    internal bool IsUnderAge => Age?.To < AgeGroup.Adults.From;

    internal bool MayBe(Relationships codes) => (Relationship & codes) != 0;

    internal bool IsOnly(Relationships codes) => Relationship != Relationships.Unknown && (Relationship & ~codes) == 0;

    /// <summary>Whether the ages, or some ages within their bands, leave room for parenthood.</summary>
    internal bool CanBeParentOf(Person child) => !(Age?.To - child.Age?.From < RecodeParameters.YoungestParent);

    internal bool HasSameSexAs(Person other) => Sex == other.Sex && Sex != Sexes.Unknown;
}
