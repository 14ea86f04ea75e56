using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The 1979 paper's last step: tests of each family's structure, its place in the economic family, its head, its
/// members' relationships, and whether their sexes, ages and statuses fit together.
/// </summary>
internal static class Consistency
{
    private const Relationships BloodOfHead =
        Relationships.Child
        | Relationships.Grandchild
        | Relationships.Parent
        | Relationships.Grandparent
        | Relationships.Sibling;

    /// <summary>What no census family can be, whatever the roster says.</summary>
    public static IEnumerable<Phrase> OfStructure(IReadOnlyList<Person> persons, IReadOnlyList<Placement> placements)
    {
        List<(Person Person, Placement Place)> members = [.. persons.Zip(placements)];
        foreach (var (person, place) in members)
        {
            var hasFamily = place.CensusFamily != 0;
            var hasRole = place.Role != FamilyRole.None;
            if (hasFamily != hasRole)
                yield return Messages.Recode.FamilyAndRole(person.Id);
        }

        var inFamilies = members.Where(member => member.Place.CensusFamily > 0);
        foreach (var family in inFamilies.GroupBy(member => member.Place.CensusFamily))
        {
            var names = string.Join(", ", family.Select(member => member.Person.Id));
            if (family.Count() == 1)
                yield return Messages.Recode.FamilyOfOne(names);
            else if (family.Count(member => member.Place.Role == FamilyRole.Head) != 1)
                yield return Messages.Recode.NeedsOneHead(names);
            if (family.Count(member => member.Place.Role == FamilyRole.Spouse) > 1)
                yield return Messages.Recode.SeveralSpouses(names);
            if (family.DistinctBy(member => member.Person.EconomicFamily).Count() > 1)
                yield return Messages.Recode.AcrossEconomicFamilies(names);
        }
    }

    /// <summary>What the roster contradicts in families of sound structure.</summary>
    public static IEnumerable<ReviewReason> WithRoster(
        IReadOnlyList<Person> persons,
        IReadOnlyList<Placement> placements,
        FamilyDefinition definition
    ) =>
        CensusFamily
            .Of(persons, placements)
            .SelectMany(family => OfCouple(family, definition).Concat(OfChildren(family, definition)));

    private static IEnumerable<ReviewReason> OfCouple(CensusFamily family, FamilyDefinition definition)
    {
        if (family is not { Head: var head, Spouse: { } spouse })
            yield break;
        if (definition == FamilyDefinition.Census1976 && head.HasSameSexAs(spouse))
        {
            yield return new(ReviewCause.SexConflict, Messages.Recode.SameSexIsNoCouple(head.Id, spouse.Id));
        }

        if (head.IsUnderAge || spouse.IsUnderAge)
        {
            yield return new(ReviewCause.AgeConflict, Messages.Recode.CoupleTooYoung(head.Id, spouse.Id));
        }

        if ((head.IsHead && spouse.IsOnly(BloodOfHead)) || (spouse.IsHead && head.IsOnly(BloodOfHead)))
        {
            yield return new(ReviewCause.Inconsistent, Messages.Recode.CloseKin(head.Id, spouse.Id));
        }
    }

    private static IEnumerable<ReviewReason> OfChildren(CensusFamily family, FamilyDefinition definition)
    {
        foreach (var child in family.Children)
        {
            if (!family.Head.CanBeParentOf(child) && family.Spouse?.CanBeParentOf(child) != true)
            {
                yield return new(ReviewCause.AgeConflict, Messages.Recode.TooOldForFamily(child.Id, family.Head.Id));
            }

            if (!FamilyBuilder.CountsAsChild(child, definition) && !child.MayBeSingle)
            {
                yield return new(ReviewCause.MaritalStatusConflict, Messages.Recode.ChildNotSingle(child.Id));
            }

            if (child.Relationship == Relationships.FosterChild)
            {
                yield return new(ReviewCause.Inconsistent, Messages.Recode.FosterChild(child.Id));
            }
        }
    }
}
