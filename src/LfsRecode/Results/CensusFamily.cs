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
        Of([.. persons], placements.ToArray());

    internal static CensusFamily[] Of(ReadOnlySpan<Person> persons, Placement[] placements)
    {
        var count = 0;
        foreach (var placement in placements)
            count = Math.Max(count, placement.CensusFamily);
        var families = count == 0 ? [] : new CensusFamily[count];
        for (var number = 1; number <= count; number++)
        {
            var head = 0;
            var spouse = -1;
            var childCount = 0;
            for (var i = 0; i < placements.Length; i++)
            {
                if (placements[i].CensusFamily != number)
                    continue;
                if (placements[i].Role == FamilyRole.Head)
                    head = i;
                else if (placements[i].Role == FamilyRole.Spouse)
                    spouse = i;
                else
                    childCount++;
            }

            var children = childCount == 0 ? [] : new Person[childCount];
            for (var (i, next) = (0, 0); next < childCount; i++)
            {
                if (
                    placements[i].CensusFamily == number
                    && placements[i].Role is not (FamilyRole.Head or FamilyRole.Spouse)
                )
                {
                    children[next++] = persons[i];
                }
            }

            families[number - 1] = new(
                number,
                placements[head].EconomicFamily,
                persons[head],
                spouse < 0 ? null : persons[spouse],
                children
            );
        }

        return families;
    }
}
