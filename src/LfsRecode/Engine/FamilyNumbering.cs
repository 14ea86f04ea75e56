namespace FamilyEstimates.LfsRecode;

/// <summary>Finds the economic families, and numbers both kinds of family in the order of their first members.</summary>
internal static class FamilyNumbering
{
    /// <summary>Renumbers placements whose census families have any positive labels.</summary>
    public static Placement[] Number(IReadOnlyList<Person> persons, Placement[] placements)
    {
        var kin = KinGroups(persons, placements);
        var sizes = kin.CountBy(group => group).ToDictionary();
        var (economic, census) = (new Dictionary<int, int>(), new Dictionary<int, int>());
        for (var i = 0; i < placements.Length; i++)
        {
            placements[i] = placements[i] with
            {
                EconomicFamily = sizes[kin[i]] > 1 ? Next(economic, kin[i]) : 0,
                CensusFamily = placements[i].CensusFamily > 0 ? Next(census, placements[i].CensusFamily) : 0,
            };
        }

        return placements;
    }

    private static int Next(Dictionary<int, int> numbers, int label) =>
        numbers.TryGetValue(label, out var number) ? number : numbers[label] = numbers.Count + 1;

    /// <summary>A label for each person that relatives share: those of one roster group, and those of one census family.</summary>
    private static int[] KinGroups(IReadOnlyList<Person> persons, Placement[] placements)
    {
        var kin = Enumerable.Range(0, persons.Count).ToArray();
        foreach (var group in RosterGroups.Of(persons))
        {
            var related = Array.FindAll(group, i => persons[i].Relationship != Relationships.Unrelated);
            foreach (var i in related) kin[i] = related[0];
        }

        Dictionary<int, int> firstMembers = [];
        for (var i = 0; i < kin.Length; i++)
        {
            var family = placements[i].CensusFamily;
            if (family > 0 && !firstMembers.TryAdd(family, i)) kin.AsSpan().Replace(kin[i], kin[firstMembers[family]]);
        }

        return kin;
    }
}
