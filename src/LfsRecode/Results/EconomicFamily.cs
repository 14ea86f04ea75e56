namespace FamilyEstimates.LfsRecode;

/// <summary>Two or more related persons of a household, numbered within it.</summary>
public sealed record EconomicFamily(int Number, Person Head, int Size, int CensusFamilies, int OutsideCensusFamilies)
{
    /// <summary>Its group among the 1979 paper's structures.</summary>
    public FamilyStructure Structure =>
        (CensusFamilies, OutsideCensusFamilies) switch
        {
            (1, 0) => FamilyStructure.OneFamily,
            (<= 1, _) => FamilyStructure.WithOtherRelatives,
            (_, 0) => FamilyStructure.SeveralFamilies,
            _ => FamilyStructure.SeveralFamiliesAndOthers,
        };

    internal static EconomicFamily[] Of(ReadOnlySpan<Person> persons, Placement[] placements)
    {
        var count = 0;
        for (var i = 0; i < placements.Length; i++)
            count = Math.Max(count, placements[i].EconomicFamily);
        var families = count == 0 ? [] : new EconomicFamily[count];
        for (var number = 1; number <= count; number++)
        {
            var head = -1;
            var size = 0;
            var censusFamilies = 0;
            var outside = 0;
            for (var i = 0; i < placements.Length; i++)
            {
                var placement = placements[i];
                if (placement.EconomicFamily != number)
                    continue;
                if (head < 0 || Precedence(persons[i], placement) > Precedence(persons[head], placements[head]))
                    head = i;
                size++;
                if (placement.Role == FamilyRole.Head)
                    censusFamilies++;
                if (placement.Role == FamilyRole.None)
                    outside++;
            }

            families[number - 1] = new(number, persons[head], size, censusFamilies, outside);
        }

        return families;

        // Lodgers who form a family have no head in the roster, so the head of their census family stands in.
        static int Precedence(Person person, Placement placement) =>
            person.IsHead ? 2
            : placement.Role == FamilyRole.Head ? 1
            : 0;
    }
}

/// <summary>The 1979 paper's three groups of economic families, and what they leave over.</summary>
public enum FamilyStructure
{
    /// <summary>Group 1: the economic family is one census family.</summary>
    OneFamily,

    /// <summary>Group 2: at most one census family, and relatives outside it.</summary>
    WithOtherRelatives,

    /// <summary>Group 3: several census families and no one else.</summary>
    SeveralFamilies,

    /// <summary>Several census families and relatives outside them.</summary>
    SeveralFamiliesAndOthers,
}
