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
    public static List<ReviewReason> WithRoster(
        IReadOnlyList<Person> persons,
        IReadOnlyList<Placement> placements,
        FamilyDefinition definition
    )
    {
        List<ReviewReason> reasons = [];
        foreach (var family in CensusFamily.Of(persons, placements))
        {
            CheckCouple(family, definition, reasons);
            CheckChildren(family, definition, reasons);
        }

        return reasons;
    }

    private static void CheckCouple(CensusFamily family, FamilyDefinition definition, List<ReviewReason> reasons)
    {
        if (family is not { Head: var head, Spouse: { } spouse })
            return;
        if (definition == FamilyDefinition.Census1976 && head.HasSameSexAs(spouse))
            reasons.Add(new(ReviewCause.SexConflict, Messages.Recode.SameSexIsNoCouple(head.Id, spouse.Id)));
        if (head.IsUnderAge || spouse.IsUnderAge)
            reasons.Add(new(ReviewCause.AgeConflict, Messages.Recode.CoupleTooYoung(head.Id, spouse.Id)));
        if ((head.IsHead && spouse.IsOnly(BloodOfHead)) || (spouse.IsHead && head.IsOnly(BloodOfHead)))
            reasons.Add(new(ReviewCause.Inconsistent, Messages.Recode.CloseKin(head.Id, spouse.Id)));
    }

    private static void CheckChildren(CensusFamily family, FamilyDefinition definition, List<ReviewReason> reasons)
    {
        for (var i = 0; i < family.Children.Count; i++)
        {
            var child = family.Children[i];
            if (!family.Head.CanBeParentOf(child) && family.Spouse?.CanBeParentOf(child) != true)
                reasons.Add(new(ReviewCause.AgeConflict, Messages.Recode.TooOldForFamily(child.Id, family.Head.Id)));
            if (!FamilyBuilder.CountsAsChild(child, definition) && !child.MayBeSingle)
                reasons.Add(new(ReviewCause.MaritalStatusConflict, Messages.Recode.ChildNotSingle(child.Id)));
            if (child.Relationship == Relationships.FosterChild)
                reasons.Add(new(ReviewCause.Inconsistent, Messages.Recode.FosterChild(child.Id)));
        }
    }
}
