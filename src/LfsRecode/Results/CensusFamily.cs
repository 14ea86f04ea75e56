using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A census family, numbered within its household.</summary>
public sealed record CensusFamily(int Number, int EconomicFamily, Person Head, Person? Spouse, IReadOnlyList<Person> Children)
{
    /// <summary>The family's type. Null for a lone parent whose sex is not stated.</summary>
    public FamilyType? Type => (Spouse, Head.Sex) switch
    {
        (not null, _) => FamilyType.Couple,
        (_, Sexes.Male) => FamilyType.MaleLoneParent,
        (_, Sexes.Female) => FamilyType.FemaleLoneParent,
        _ => null,
    };

    /// <summary>The number of its members.</summary>
    public int Size => (Spouse is null ? 1 : 2) + Children.Count;

    /// <summary>The families of placements in which each has one head, by number.</summary>
    internal static CensusFamily[] Of(IReadOnlyList<Person> persons, IReadOnlyList<Placement> places)
    {
        var placements = places as Placement[] ?? [.. places];
        var count = 0;
        for (var i = 0; i < placements.Length; i++) count = Math.Max(count, placements[i].CensusFamily);
        var families = count == 0 ? [] : new CensusFamily[count];
        for (var number = 1; number <= count; number++)
        {
            var head = 0;
            Person? spouse = null;
            List<Person>? children = null;
            for (var i = 0; i < placements.Length; i++)
            {
                var placement = placements[i];
                if (placement.CensusFamily != number) continue;
                if (placement.Role == FamilyRole.Head) head = i;
                else if (placement.Role == FamilyRole.Spouse) spouse = persons[i];
                else (children ??= []).Add(persons[i]);
            }

            families[number - 1] = new(number, placements[head].EconomicFamily, persons[head], spouse, children ?? (IReadOnlyList<Person>)[]);
        }

        return families;
    }
}
