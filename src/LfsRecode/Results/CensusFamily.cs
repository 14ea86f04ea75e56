using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A census family, numbered within its household.</summary>
public sealed record CensusFamily(
    int Number,
    int EconomicFamily,
    Person Head,
    Person? Spouse,
    IReadOnlyList<Person> Children
)
{
    /// <summary>The family's type. Null for a lone parent whose sex is not stated.</summary>
    public FamilyType? Type =>
        (Spouse, Head.Sex) switch
        {
            (not null, _) => FamilyType.Couple,
            (_, Sexes.Male) => FamilyType.MaleLoneParent,
            (_, Sexes.Female) => FamilyType.FemaleLoneParent,
            _ => null,
        };

    /// <summary>The number of its members.</summary>
    public int Size => (Spouse is null ? 1 : 2) + Children.Count;

    /// <summary>The families of placements in which each has one head, by number.</summary>
    internal static CensusFamily[] Of(IReadOnlyList<Person> persons, IReadOnlyList<Placement> placements) =>
        Of(persons as Person[] ?? [.. persons], placements as Placement[] ?? [.. placements]);

    internal static int CountIn(Placement[] placements)
    {
        var count = 0;
        foreach (var placement in placements)
            count = Math.Max(count, placement.CensusFamily);
        return count;
    }

    internal static CensusFamily[] Of(Person[] persons, Placement[] placements)
    {
        var count = CountIn(placements);
        var families = count == 0 ? [] : new CensusFamily[count];
        for (var number = 1; number <= count; number++)
            families[number - 1] = Numbered(number, persons, placements);
        return families;
    }

    private static CensusFamily Numbered(int number, ReadOnlySpan<Person> persons, Placement[] placements)
    {
        var head = 0;
        Person? spouse = null;
        var childCount = 0;
        for (var i = 0; i < placements.Length; i++)
        {
            if (placements[i].CensusFamily != number)
                continue;
            if (placements[i].Role == FamilyRole.Head)
                head = i;
            else if (placements[i].Role == FamilyRole.Spouse)
                spouse = persons[i];
            else
                childCount++;
        }

        var children = childCount == 0 ? [] : new Person[childCount];
        var found = 0;
        for (var i = 0; found < childCount; i++)
        {
            var isParent = placements[i].Role is FamilyRole.Head or FamilyRole.Spouse;
            if (placements[i].CensusFamily == number && !isParent)
                children[found++] = persons[i];
        }

        return new(number, placements[head].EconomicFamily, persons[head], spouse, children);
    }
}
