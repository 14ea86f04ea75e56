namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The groups within which relationships are stated: the roster's economic families, or else the whole household.
/// </summary>
internal static class RosterGroups
{
    public static bool AreDeclared(IReadOnlyList<Person> persons)
    {
        for (var i = 0; i < persons.Count; i++)
        {
            if (persons[i].EconomicFamily is not null)
                return true;
        }

        return false;
    }

    /// <summary>
    /// The positions of each group's members. A person with no economic family, beside others who have one, stands
    /// alone.
    /// </summary>
    public static List<int[]> Of(IReadOnlyList<Person> persons)
    {
        var positions = Enumerable.Range(0, persons.Count);
        if (!AreDeclared(persons))
            return [positions.ToArray()];
        var groups = positions.GroupBy(i => (persons[i].EconomicFamily, persons[i].EconomicFamily is null ? i : 0));
        return [.. groups.Select(group => group.ToArray())];
    }
}
