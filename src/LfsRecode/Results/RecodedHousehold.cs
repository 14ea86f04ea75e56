namespace FamilyEstimates.LfsRecode;

/// <summary>A household with its persons placed in families. While it awaits review, they are a best guess.</summary>
public sealed class RecodedHousehold
{
    private CensusFamily[]? censusFamilies;
    private EconomicFamily[]? economicFamilies;

    internal RecodedHousehold(Household household, IReadOnlyList<Placement> placements, RecodeStatus status)
        : this(household, placements as Placement[] ?? [.. placements], status) { }

    internal RecodedHousehold(Household household, Placement[] placements, RecodeStatus status)
    {
        Household = household;
        Places = placements;
        Status = status;
    }

    /// <summary>The household as the roster gives it.</summary>
    public Household Household { get; }

    /// <summary>One placement for each person, in the same order.</summary>
    public IReadOnlyList<Placement> Placements => Places;

    /// <summary>Whether rules or a reviewer settled the household, or it is still open.</summary>
    public RecodeStatus Status { get; }

    /// <summary>Why the household is, or was, a review case.</summary>
    public IReadOnlyList<ReviewReason> Reasons
    {
        get => field ?? [];
        internal init;
    }

    /// <summary>The rival readings of a review case, best first.</summary>
    public IReadOnlyList<Reading> Readings
    {
        get => field ?? [];
        internal init;
    }

    /// <summary>The probability that the persons are grouped rightly. It is 1 for a reviewer's decision.</summary>
    public double Probability { get; internal init; } = 1;

    /// <summary>Its census families.</summary>
    public IReadOnlyList<CensusFamily> CensusFamilies => Families;

    /// <summary>Its economic families.</summary>
    public IReadOnlyList<EconomicFamily> EconomicFamilies => Economic;

    /// <summary>
    /// The household's head: the first person that the roster calls a head, or else its first person.
    /// </summary>
    public Person Head
    {
        get
        {
            foreach (var person in Household.Members)
            {
                if (person.IsHead)
                    return person;
            }

            return Household.Members[0];
        }
    }

    /// <summary>
    /// Every reading that the rules weighed, best first, with shares that add up to 1. Empty where there is no rival to
    /// weigh: in a simple household, and once a reviewer has decided.
    /// </summary>
    internal IReadOnlyList<Reading> Possibilities
    {
        get => field ?? [];
        init;
    }

    internal Footing Footing { get; init; }

    /// <summary>Whether it is one person, or one census family and no one else, with nothing to weigh.</summary>
    internal bool IsSimple { get; init; }

    /// <summary>The fewest and the most census families that an open case may hold.</summary>
    internal (int Fewest, int Most) FamilyRange { get; init; }

    // The same three as arrays, for the loops that see every person of a census.
    internal Placement[] Places { get; }

    internal CensusFamily[] Families => censusFamilies ??= CensusFamily.Of(Household.Members, Places);

    internal EconomicFamily[] Economic => economicFamilies ??= EconomicFamily.Of(Household.Members, Places);

    /// <summary>What the household weighs in a count of households.</summary>
    internal double? Weight => Household.Weight ?? Head.Weight;

    /// <summary>The household as it would be counted under one of its readings.</summary>
    internal RecodedHousehold As(Reading reading) => new(Household, reading.Placements, Status) { Footing = Footing };
}

/// <summary>How a household's families were settled.</summary>
public enum RecodeStatus
{
    /// <summary>By the rules.</summary>
    Auto,

    /// <summary>Not yet: it awaits review.</summary>
    Review,

    /// <summary>By a reviewer's decision.</summary>
    Manual,
}
