namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The groups within which relationships are stated: the roster's economic families, or else the whole household.
/// </summary>
internal static class RosterGroups
{
    public static bool AreDeclared(Person[] persons) =>
        Array.Exists(persons, person => person.EconomicFamily is not null);

    /// <summary>
    /// The positions of each group's members. A person with no economic family, beside others who have one, stands
    /// alone.
    /// </summary>
    public static List<int[]> Of(Person[] persons)
    {
        var positions = new int[persons.Length];
        var isOneGroup = true;
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = i;
            isOneGroup &= persons[i].EconomicFamily == persons[0].EconomicFamily;
        }

        return isOneGroup ? [positions] : ByEconomicFamily(persons, positions);
    }

    private static List<int[]> ByEconomicFamily(Person[] persons, int[] positions)
    {
        var groups = positions.GroupBy(i => (persons[i].EconomicFamily, persons[i].EconomicFamily is null ? i : 0));
        return [.. groups.Select(group => group.ToArray())];
    }
}
