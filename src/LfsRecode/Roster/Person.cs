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
    private const Relationships AnyRelationship = (Relationships)((2 * (int)Relationships.NephewOrNiece) - 1);
    private const Relationships HeadsChild = Relationships.Child | Relationships.Stepchild;

    private readonly double? weight;

    /// <summary>The person's number within the household.</summary>
    public string Id
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Id);

    /// <summary>The person's relationship to the head.</summary>
    public Relationships Relationship
    {
        get;
        init => field = Checked(value);
    } = Checked(Relationship);

    /// <summary>The person's age, or band of ages.</summary>
    public AgeGroup? Age { get; init; } = Age;

    /// <summary>Male, female or not stated.</summary>
    public Sexes Sex
    {
        get;
        init => field = Checked(value);
    } = Checked(Sex);

    /// <summary>The person's marital status.</summary>
    public MaritalStatuses MaritalStatus
    {
        get;
        init => field = Checked(value);
    } = Checked(MaritalStatus);

    /// <summary>The economic family that the roster puts the person in, if it says.</summary>
    public string? EconomicFamily { get; init; }

    /// <summary>The person's survey weight: finite, and 0 or more.</summary>
    public double? Weight
    {
        get => weight;
        init => weight = Require.Count(value);
    }

    /// <summary>The line of the roster.</summary>
    public long Line { get; init; }

    /// <summary>Other columns of the row, by name, to tabulate by.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The weight from a reader that reports bad cells itself, and gives NaN for them.</summary>
    internal double? WeightAsRead
    {
        init => weight = value;
    }

    internal IReplicateWeights? Replicates { get; init; }

    /// <summary>Null where the roster has no column of links.</summary>
    internal ReportedLinks? Links { get; init; }

    internal bool IsHead => Relationship == Relationships.Head;

    internal bool IsHeadsPartner => IsOnly(Relationships.Spouse | Relationships.Partner);

    internal bool IsHeadsChild => IsOnly(HeadsChild);

    /// <summary>Surveys leave a child's marital status blank, and some merge single with other statuses.</summary>
    internal bool IsNeverMarried => MaritalStatus == MaritalStatuses.Single || (MayBeSingle && MayLackStatus);

    internal bool MayBeSingle =>
        MaritalStatus == MaritalStatuses.Unknown || (MaritalStatus & MaritalStatuses.Single) != 0;

    internal bool MayLackStatus =>
        Age?.From < AgeOfMajority || IsOnly(HeadsChild | Relationships.Grandchild | Relationships.FosterChild);

    internal bool IsInUnion => IsOnly(MaritalStatuses.Married | MaritalStatuses.CommonLaw);

    internal bool IsUnderAge => Age?.To < AgeGroup.Adults.From;

    internal bool MayBe(Relationships codes) => (Relationship & codes) != 0;

    internal bool IsOnly(Relationships codes) => Relationship != Relationships.Unknown && (Relationship & ~codes) == 0;

    internal bool IsOnly(MaritalStatuses statuses) =>
        MaritalStatus != MaritalStatuses.Unknown && (MaritalStatus & ~statuses) == 0;

    /// <summary>Whether the ages, or some ages within their bands, leave room for parenthood.</summary>
    internal bool CanBeParentOf(Person child) => !(Age?.To - child.Age?.From < RecodeParameters.YoungestParent);

    internal bool HasSameSexAs(Person other) => Sex == other.Sex && Sex != Sexes.Unknown;

    private static Relationships Checked(Relationships codes) =>
        Require.That((codes & ~AnyRelationship) == 0, codes, "named relationships", nameof(Relationship));

    private static Sexes Checked(Sexes sex) =>
        Require.That(sex is Sexes.Male or Sexes.Female or Sexes.Unknown, sex, "one sex, or none stated", nameof(Sex));

    private static MaritalStatuses Checked(MaritalStatuses status) =>
        Require.That((status & ~MaritalStatuses.All) == 0, status, "named statuses", nameof(MaritalStatus));
}
