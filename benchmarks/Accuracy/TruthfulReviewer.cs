using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>A survey's true census families, from truth.csv, with the roles that links.csv gives their members.</summary>
internal sealed class TruthfulReviewer(RealSurvey survey)
{
    /// <summary>The household as a reviewer who knew the truth would decide it.</summary>
    public RecodedHousehold Group(RecodedHousehold recoded)
    {
        var household = recoded.Household;
        var byFamily = household.Persons.GroupBy(person => survey.FamilyOf(household, person));
        Decision decision = new([.. byFamily.SelectMany(family => Roles(household, family))]);
        return recoded.As(new(decision.Place(household, FamilyDefinition.Census1976)!, 1));
    }

    /// <summary>The children are those with a parent in the family and no partner in it.</summary>
    private IEnumerable<DecidedPerson> Roles(Household household, IGrouping<string, Person> family)
    {
        var members = family.Select(person => person.Id).ToList();
        if (family.Key is "" or "0")
            return members.Select(id => new DecidedPerson(id, null, FamilyRole.None));
        var parents = family.Where(person => !IsChild(person)).Select(person => person.Id).ToList();
        if (parents.Count is not (1 or 2))
            throw new InvalidDataException($"A family of household {household.Id} has {parents.Count} parents.");
        return members.Select(id => new DecidedPerson(id, family.Key, RoleOf(id)));

        bool IsChild(Person person) =>
            !members.Contains(survey.PartnerOf(household, person))
            && survey.ParentsOf(household, person).Any(members.Contains);

        FamilyRole RoleOf(string id) =>
            parents.IndexOf(id) switch
            {
                0 => FamilyRole.Head,
                1 => FamilyRole.Spouse,
                _ => FamilyRole.Child,
            };
    }
}
