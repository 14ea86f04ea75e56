using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Women of a population, or immigrants of a year. A null year on immigrants stands for every year.</summary>
public sealed record WomenCount(int? Year, int Age, string Status, int Parity, double Women)
{
    /// <summary>
    /// The completed ages of each one's children present, at the start of the year. Null if they are not known.
    /// </summary>
    public IReadOnlyList<int>? ChildrenAges { get; init; }

    /// <summary>The row that this came from.</summary>
    public SourceRow Source { get; init; }

    /// <summary>For a group of ages, the highest. <see cref="Age"/> is then the lowest.</summary>
    internal int? OldestAge { get; init; }

    /// <summary>Whether these women are of every status.</summary>
    internal bool LacksStatus { get; init; }

    /// <summary>Whether <see cref="Parity"/> is only the lowest that they can have.</summary>
    internal bool IsParityOpen { get; init; }

    /// <summary>Whether they are of every parity that their children allow.</summary>
    internal bool LacksParity { get; init; }
}

/// <summary>The yearly rates of men who are not with the mother of their children, by her age.</summary>
public sealed record PartnerRates(int Age, double Union, double Separation, double Death);

/// <summary>One cell of a model table of couples, by the children that each partner has with them.</summary>
public sealed record CoupleCount(int MothersChildren, int FathersChildren, double Couples);

/// <summary>What male lone parents and stepfamilies need.</summary>
/// <param name="CustodyAtDeath">
/// The share of mothers' deaths after which the children go to the man, if he is alive.
/// </param>
/// <param name="CustodyAtSeparation">The share of separations after which they do.</param>
/// <param name="Partners">His rates. Ages that are not listed have none.</param>
/// <param name="ModelTable">
/// The pattern of association between the two partners' children, to be fitted to the projected margins.
/// </param>
public sealed record FatherInputs(
    double CustodyAtDeath,
    double CustodyAtSeparation,
    IReadOnlyList<PartnerRates> Partners,
    IReadOnlyList<CoupleCount> ModelTable
);

/// <summary>Everything that a projection of families reads.</summary>
/// <param name="Rates">
/// The rates. Age is the completed age at the start of a year, and −1 the cohort born in it.
/// </param>
/// <param name="Population">
/// The women of one or more years. The projection starts from the first, and is set to each later one as it reaches it.
/// </param>
public sealed record ProjectionInputs(FamilyRates Rates, IReadOnlyList<WomenCount> Population)
{
    /// <summary>Immigrant women.</summary>
    public IReadOnlyList<WomenCount> Immigration { get; init; } = [];

    /// <summary>The share of girls among births.</summary>
    public double Girls { get; init; } = SexRatio.Girls;

    /// <summary>Without these, male lone parents and stepfamilies are left out.</summary>
    public FatherInputs? Fathers { get; init; }

    /// <summary>The lowest ages of the children's age groups.</summary>
    public IReadOnlyList<int> ChildAgeGroups { get; init; } = [0, 6, 12, 18];

    /// <summary>Changes to the rates over time.</summary>
    public IReadOnlyList<RateChange> Changes { get; init; } = [];

    /// <summary>
    /// Takes what the base lacks, such as its children, from the status table of the base year's rates. Families are
    /// then given from the first year.
    /// </summary>
    public bool AssumesBase { get; init; }

    /// <summary>What holds the women to an official projection.</summary>
    internal Adjustment Adjustment { get; init; } = new();
}
