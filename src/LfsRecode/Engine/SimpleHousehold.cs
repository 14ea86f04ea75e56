using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The positions of the head and the partner (or −1), and whether there is anyone but them and single children.
/// </summary>
internal readonly record struct HouseholdCore(int Head, int Partner, bool HasOthers);

/// <summary>
/// Nine households in ten are a head with perhaps a partner and single children, and nothing odd. They are placed here
/// without a search. A property test holds this to the same result as the rules.
/// </summary>
internal static class SimpleHousehold
{
    public const int LargestKept = 8;

    /// <summary>The placements of small households, which turn only on the size and on where the two adults stand.</summary>
    private static readonly Placement[]?[] Kept = new Placement[]?[(LargestKept + 1) * LargestKept * (LargestKept + 1)];

    /// <summary>Places a household whose core has no others. Households share the result, so it must not be changed.</summary>
    public static Placement[] Place(ReadOnlySpan<Person> persons, HouseholdCore core)
    {
        var isWifeFirst = core.Partner >= 0 && persons[core.Head].Sex != Sexes.Male;
        var (head, spouse) = isWifeFirst ? (core.Partner, core.Head) : (core.Head, core.Partner);
        if (persons.Length > LargestKept)
            return Place(persons.Length, head, spouse);
        var slot = (((persons.Length * LargestKept) + head) * (LargestKept + 1)) + spouse + 1;
        return Kept[slot] ??= Place(persons.Length, head, spouse);
    }

    /// <summary>
    /// The core of a household in which no check could find a conflict. Null for any other household.
    /// </summary>
    public static HouseholdCore? SoundCore(ReadOnlySpan<Person> persons)
    {
        var head = -1;
        var partner = -1;
        var hasOthers = false;
        var economicFamily = persons[0].EconomicFamily;
        string? previousId = null;
        for (var i = 0; i < persons.Length; i++)
        {
            var person = persons[i];
            if (!IsSound(person) || person.EconomicFamily != economicFamily || person.Id == previousId)
                return null;
            if ((person.IsHead && head >= 0) || (person.IsHeadsPartner && partner >= 0))
                return null;
            if (person.IsHead)
                head = i;
            else if (person.IsHeadsPartner)
                partner = i;
            else
                hasOthers |= !person.IsHeadsChild || !person.IsNeverMarried;
            previousId = person.Id;
        }

        if (head < 0 || (partner >= 0 && !IsSoundCouple(persons[head], persons[partner])))
            return null;
        HouseholdCore core = new(head, partner, hasOthers);
        return AgesFit(persons, persons[head]) && (persons[0].Links is null || LinksAgree(persons, core)) ? core : null;
    }

    private static Placement[] Place(int persons, int head, int spouse)
    {
        if (persons == 1)
            return [new(0, 0, FamilyRole.None, RuleNames.LivesAlone)];
        var placements = new Placement[persons];
        Array.Fill(placements, new(1, 1, FamilyRole.Child, RuleNames.HeadAndChild));
        placements[head] = new(1, 1, FamilyRole.Head, spouse < 0 ? RuleNames.HeadAndChild : RuleNames.HeadAndPartner);
        if (spouse >= 0)
            placements[spouse] = new(1, 1, FamilyRole.Spouse, RuleNames.HeadAndPartner);
        return placements;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSound(Person person)
    {
        if (person.Age is null || person.Sex == Sexes.Unknown || person.Relationship == Relationships.Unknown)
            return false;
        var mustBeAdult = person.IsHead || person.IsHeadsPartner || !person.IsNeverMarried;
        return !mustBeAdult || (!person.IsUnderAge && person.MaritalStatus != MaritalStatuses.Unknown);
    }

    private static bool IsSoundCouple(Person head, Person partner) =>
        head.Sex != partner.Sex && !RosterConflicts.StatusesDisagree(head, partner);

    /// <summary>Whether the household is simple, and its links say just what its codes do.</summary>
    private static bool LinksAgree(ReadOnlySpan<Person> persons, HouseholdCore core)
    {
        var head = persons[core.Head];
        var partner = core.Partner >= 0 ? persons[core.Partner] : null;
        var (man, woman) = head.Sex == Sexes.Male ? (head, partner) : (partner, head);
        foreach (var person in persons)
        {
            if (core.HasOthers || person.Links is not var (toPartner, toMother, toFather))
                return false;
            var isChild = person.IsHeadsChild;
            var ownPartner = ReferenceEquals(person, head) ? partner : head;
            var hasMother = isChild && IsParent(toMother, woman, person);
            var hasFather = isChild && IsParent(toFather, man, person);
            var agrees =
                (isChild || ownPartner is null ? toPartner == ReportedLink.Nobody : toPartner.Names(ownPartner))
                && (hasMother || toMother == ReportedLink.Nobody)
                && (hasFather || toFather == ReportedLink.Nobody)
                && isChild == (hasMother || hasFather);
            if (!agrees)
                return false;
        }

        return true;
    }

    private static bool IsParent(ReportedLink link, Person? adult, Person child) =>
        adult is not null && link.Names(adult) && adult.CanBeParentOf(child);

    private static bool AgesFit(ReadOnlySpan<Person> persons, Person head)
    {
        foreach (var person in persons)
        {
            if (person.IsHeadsChild && !head.CanBeParentOf(person))
                return false;
            if (person.Relationship == Relationships.Parent && !person.CanBeParentOf(head))
                return false;
        }

        return true;
    }
}
