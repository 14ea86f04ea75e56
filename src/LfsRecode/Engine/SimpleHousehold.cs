using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Nine households in ten are a head with perhaps a partner and single children, and nothing odd. They are placed here
/// without a search. A property test holds this to the same result as the rules.
/// </summary>
internal static class SimpleHousehold
{
    public static Placement[]? TryPlace(IReadOnlyList<Person> persons)
    {
        var (head, partner) = (-1, -1);
        for (var i = 0; i < persons.Count; i++)
        {
            var person = persons[i];
            if (person.Age is null || person.Sex == Sexes.Unknown || person.EconomicFamily != persons[0].EconomicFamily) return null;
            if (i > 0 && person.Id == persons[i - 1].Id) return null;
            if (person.Relationship == Relationships.Child && person.IsNeverMarried) continue;
            if (person.IsUnderAge || person.MaritalStatus == MaritalStatuses.Unknown) return null;
            if (person.IsHead && head < 0) head = i;
            else if (person.IsHeadsPartner && partner < 0) partner = i;
            else return null;
        }

        if (head < 0) return null;
        if (persons.Count == 1) return [new(0, 0, FamilyRole.None, RuleNames.LivesAlone)];
        if (partner >= 0 && (persons[head].Sex == persons[partner].Sex || RosterConflicts.StatusesDisagree(persons[head], persons[partner]))) return null;

        var placements = new Placement[persons.Count];
        for (var i = 0; i < placements.Length; i++)
        {
            if (i == head || i == partner)
            {
                placements[i] = partner < 0
                    ? new(1, 1, FamilyRole.Head, RuleNames.HeadAndChild)
                    : new(1, 1, persons[i].Sex == Sexes.Male ? FamilyRole.Head : FamilyRole.Spouse, RuleNames.HeadAndPartner);
            }
            else if (persons[head].CanBeParentOf(persons[i]))
            {
                placements[i] = new(1, 1, FamilyRole.Child, RuleNames.HeadAndChild);
            }
            else
            {
                return null;
            }
        }

        return placements;
    }
}
