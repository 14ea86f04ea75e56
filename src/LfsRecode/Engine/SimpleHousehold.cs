using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Nine households in ten are a head with perhaps a partner and single children, and nothing odd. They are placed here
/// without a search. A property test holds this to the same result as the rules.
/// </summary>
internal static class SimpleHousehold
{
    public static Placement[]? TryPlace(ReadOnlySpan<Person> persons)
    {
        if (SoundCore(persons) is not (var head, var partner, HasOthers: false))
            return null;
        if (persons.Length == 1)
            return [new(0, 0, FamilyRole.None, RuleNames.LivesAlone)];
        var placements = new Placement[persons.Length];
        for (var i = 0; i < placements.Length; i++)
        {
            placements[i] =
                i != head && i != partner ? new(1, 1, FamilyRole.Child, RuleNames.HeadAndChild)
                : partner < 0 ? new(1, 1, FamilyRole.Head, RuleNames.HeadAndChild)
                : new(
                    1,
                    1,
                    persons[i].Sex == Sexes.Male ? FamilyRole.Head : FamilyRole.Spouse,
                    RuleNames.HeadAndPartner
                );
        }

        return placements;
    }

    /// <summary>
    /// The head and the partner (or −1) of a household in which no check could find a conflict, and whether it has anyone
    /// but them and single children. Null for any other household.
    /// </summary>
    public static (int Head, int Partner, bool HasOthers)? SoundCore(ReadOnlySpan<Person> persons)
    {
        var head = -1;
        var partner = -1;
        var hasOthers = false;
        var count = persons.Length;
        var first = persons[0];
        var before = default(Person);
        for (var i = 0; i < count; i++)
        {
            var person = persons[i];
            if (person.Age is null || person.Sex == Sexes.Unknown || person.Relationship == Relationships.Unknown)
                return null;
            if (person.EconomicFamily != first.EconomicFamily || person.Id == before?.Id)
                return null;
            var isAdultsRole = person.IsHead || person.IsHeadsPartner;
            var neverMarried = person.IsNeverMarried;
            if (
                (
                    (isAdultsRole || !neverMarried)
                    && (person.IsUnderAge || person.MaritalStatus == MaritalStatuses.Unknown)
                )
                || (person.IsHead && head >= 0)
                || (person.IsHeadsPartner && partner >= 0)
            )
            {
                return null;
            }

            head = person.IsHead ? i : head;
            partner = person.IsHeadsPartner ? i : partner;
            before = person;
            hasOthers |= !isAdultsRole && !(person.Relationship == Relationships.Child && neverMarried);
        }

        if (head < 0)
            return null;
        var theHead = persons[head];
        if (
            partner >= 0
            && (theHead.Sex == persons[partner].Sex || RosterConflicts.StatusesDisagree(theHead, persons[partner]))
        )
        {
            return null;
        }

        for (var i = 0; i < count; i++)
        {
            var person = persons[i];
            if (
                person.Relationship == Relationships.Child
                    ? !theHead.CanBeParentOf(person)
                    : person.Relationship == Relationships.Parent && !person.CanBeParentOf(theHead)
            )
            {
                return null;
            }
        }

        return (head, partner, hasOthers);
    }
}
