using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// A synthetic copy of a household, listed as many interviewers' manuals ask: each family in turn, with its adults and
/// then its children from the eldest down. None of the real surveys at hand is listed so.
/// </summary>
internal static class ListedByFamily
{
    public static KnownHousehold Of(KnownHousehold known)
    {
        var truth = known.Truths[0];
        var persons = known.Household.Persons;
        var order = Enumerable
            .Range(0, persons.Count)
            .GroupBy(i => truth[i].CensusFamily > 0 ? truth[i].CensusFamily : -1 - i)
            .SelectMany(family =>
                family.OrderBy(i => truth[i].Role == FamilyRole.Child ? 200 - persons[i].Age?.From : 0)
            )
            .OrderBy(i => !persons[i].IsHead)
            .ToList();
        Person[] listed = [.. order.Select((i, row) => persons[i] with { Id = $"{row + 1}" })];
        var placements = FamilyNumbering.Number(listed, [.. order.Select(i => truth[i])]);
        return known with { Household = known.Household with { Persons = listed }, Truths = [placements] };
    }
}
