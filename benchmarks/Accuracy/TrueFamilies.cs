using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// The families of truth.csv, which gives no roles. The couple is taken from links.csv where there is one. Otherwise it
/// follows from the members' codes, statuses and ages, without the recode: a child of 1976 has never married.
/// </summary>
internal sealed class TrueFamilies(RealSurvey survey)
{
    /// <summary>Assumed: two never-married members who are this far apart in age are parent and child.</summary>
    private const int Generation = 15;

    private int compared;
    private int agreed;

    /// <summary>Where there are links, how often the way without them gives the same type.</summary>
    public double? Agreement => compared > 0 ? (double)agreed / compared : null;

    public IEnumerable<CensusFamily> Of(Household household) =>
        from person in household.Persons
        group person by survey.FamilyOf(household, person) into members
        where members.Key.Length > 0
        select Family(household, [.. members.OrderByDescending(member => member.Age?.From)]);

    private static List<Person> ParentsByCodes(List<Person> oldestFirst)
    {
        var ofHead = oldestFirst.FindAll(member => member.IsHead || member.IsHeadsPartner);
        if (ofHead.Exists(member => member.IsHeadsPartner))
            return ofHead;
        var (oldest, next) = (oldestFirst[0], oldestFirst[1]);
        var mustBeParent = !next.MayBeSingle || next.IsOnly(Relationships.ChildInLaw);
        var areOfOneGeneration = oldest.Age?.To - next.Age?.From < Generation && ofHead.Count == 0;
        var isInLaw = oldest.IsOnly(Relationships.ChildInLaw) && next.IsHeadsChild;
        return mustBeParent || areOfOneGeneration || isInLaw ? [oldest, next] : [oldest];
    }

    private static CensusFamily Family(List<Person> parents, List<Person> members)
    {
        var manFirst = parents.OrderBy(parent => parent.Sex != Sexes.Male).ToList();
        return new(1, 1, manFirst[0], manFirst.ElementAtOrDefault(1), [.. members.Except(parents)]);
    }

    private CensusFamily Family(Household household, List<Person> oldestFirst)
    {
        var byCodes = Family(ParentsByCodes(oldestFirst), oldestFirst);
        if (!survey.HasLinks)
            return byCodes;
        var couple = oldestFirst.FindAll(member =>
            oldestFirst.Exists(other => survey.PartnerOf(household, member) == other.Id)
        );
        var byLinks = Family(couple.Count == 2 ? couple : [oldestFirst[0]], oldestFirst);
        compared++;
        agreed += byLinks.Type == byCodes.Type ? 1 : 0;
        return byLinks;
    }
}
