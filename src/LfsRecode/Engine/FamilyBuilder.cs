using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Turns links into census families under a definition. Everything that differs between 1976 and 2021 starts here.
/// </summary>
internal static class FamilyBuilder
{
    public static bool CountsAsChild(Person person, FamilyDefinition definition) =>
        definition == FamilyDefinition.Census2021 || person.IsNeverMarried;

    /// <summary>
    /// Of a couple, the husband is the head. Between persons of one sex it is the older, then the first in the roster.
    /// </summary>
    public static int HeadOfCouple(Person[] persons, int one, int other)
    {
        var first = Math.Min(one, other);
        var second = Math.Max(one, other);
        var earlier = persons[first];
        var later = persons[second];
        if (earlier.Sex != later.Sex)
            return earlier.Sex == Sexes.Male || later.Sex == Sexes.Female ? first : second;
        return later.Age?.From > earlier.Age?.From ? second : first;
    }

    public static Placement[] Place(Person[] persons, Kinship links, FamilyDefinition definition)
    {
        var parents = ParentsOfDependants(persons, links, definition);
        var placements = new Placement[persons.Length];
        for (var i = 0; i < persons.Length; i++)
        {
            if (links.PartnerOf(i) is { } partner)
            {
                var role = HeadOfCouple(persons, i, partner.To) == i ? FamilyRole.Head : FamilyRole.Spouse;
                placements[i] = new(0, FamilyOf(i), role, partner.Rule);
            }
            else if (parents[i] is { } parent)
            {
                placements[i] = new(0, FamilyOf(parent.To), FamilyRole.Child, parent.Rule);
                if (links.PartnerOf(parent.To) is null)
                    placements[parent.To] = new(0, FamilyOf(parent.To), FamilyRole.Head, parent.Rule);
            }
            else if (placements[i].Role == FamilyRole.None)
            {
                placements[i] = new(0, 0, FamilyRole.None, WhyOutside(persons, i, definition));
            }
        }

        return FamilyNumbering.Number(persons, placements);

        int FamilyOf(int adult) => 1 + links.FirstOfCouple(adult);
    }

    /// <summary>
    /// The parent link of each person who is a child in a family: one with no partner and no such child of their own.
    /// </summary>
    private static Link?[] ParentsOfDependants(Person[] persons, Kinship links, FamilyDefinition definition)
    {
        var parents = new Link?[persons.Length];
        for (var i = 0; i < persons.Length; i++)
        {
            if (links.PartnerOf(i) is null && CountsAsChild(persons[i], definition))
            {
                parents[i] = links.ParentOf(i)
                    ?? (definition == FamilyDefinition.Census2021 ? Grandparent(persons, i) : null);
            }
        }

        var hasThreeGenerations = Array.Exists(parents, parent => parent is not null && parents[parent.To] is not null);
        if (hasThreeGenerations)
            DetachParents(parents);
        return parents;
    }

    /// <summary>
    /// From the youngest generation up, since a daughter who has a child of her own is not her mother's.
    /// </summary>
    private static void DetachParents(Link?[] parents)
    {
        var depths = new int[parents.Length];
        for (var i = 0; i < depths.Length; i++)
            depths[i] = Depth(i);
        for (var depth = depths.Max(); depth > 0; depth--)
        {
            for (var child = 0; child < depths.Length; child++)
            {
                if (depths[child] == depth && parents[child] is { } parent)
                    parents[parent.To] = null;
            }
        }

        int Depth(int person)
        {
            var depth = 0;
            for (var link = parents[person]; link is not null && depth < parents.Length; link = parents[link.To])
                depth++;
            return depth;
        }
    }

    /// <summary>The head for a grandchild; and the head's grandparent for the head or a sibling with no parent there.</summary>
    private static Link? Grandparent(Person[] persons, int grandchild)
    {
        var person = persons[grandchild];
        if (person.Relationship == Relationships.Grandchild)
            return FirstCoded(Relationships.Head);
        var isOfHeadsParents = person.IsOnly(Relationships.Head | Relationships.Sibling);
        return isOfHeadsParents && FirstCoded(Relationships.Parent) is null
            ? FirstCoded(Relationships.Grandparent)
            : null;

        Link? FirstCoded(Relationships code)
        {
            for (var i = 0; i < persons.Length; i++)
            {
                if (persons[i].Relationship == code && persons[i].EconomicFamily == person.EconomicFamily)
                    return new(i, RuleNames.SkipGeneration);
            }

            return null;
        }
    }

    private static string WhyOutside(Person[] persons, int i, FamilyDefinition definition) =>
        persons[i].Relationship switch
        {
            _ when persons.Length == 1 => RuleNames.LivesAlone,
            Relationships.FosterChild => RuleNames.FosterChild,
            Relationships.Grandchild when persons[i].IsNeverMarried => RuleNames.SkipGeneration,
            _ when persons[i].IsHeadsChild && !CountsAsChild(persons[i], definition) => RuleNames.EverMarriedChild,
            _ => RuleNames.NoLink,
        };
}
