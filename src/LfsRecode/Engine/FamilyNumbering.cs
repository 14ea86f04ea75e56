namespace FamilyEstimates.LfsRecode;

/// <summary>Finds the economic families, and numbers both kinds of family in the order of their first members.</summary>
internal static class FamilyNumbering
{
    /// <summary>Renumbers placements whose census families have labels from 1 to the number of persons.</summary>
    public static Placement[] Number(IReadOnlyList<Person> persons, Placement[] placements)
    {
        var kin = KinGroups(persons, placements);
        var economic = new int[kin.Length];
        var census = new int[kin.Length + 1];
        var economicCount = 0;
        var censusCount = 0;
        for (var i = 0; i < placements.Length; i++)
        {
            placements[i] = placements[i] with
            {
                EconomicFamily = kin.AsSpan().Count(kin[i]) > 1 ? Next(ref economic[kin[i]], ref economicCount) : 0,
                CensusFamily =
                    placements[i].CensusFamily > 0 ? Next(ref census[placements[i].CensusFamily], ref censusCount) : 0,
            };
        }

        return placements;
    }

    private static int Next(ref int number, ref int count) => number > 0 ? number : number = ++count;

    /// <summary>A label for each person that relatives share: those of one roster group, and those of one census family.</summary>
    private static int[] KinGroups(IReadOnlyList<Person> persons, Placement[] placements)
    {
        var kin = Enumerable.Range(0, persons.Count).ToArray();
        foreach (var group in RosterGroups.Of(persons))
        {
            var related = Array.FindAll(group, i => persons[i].Relationship != Relationships.Unrelated);
            foreach (var i in related)
                kin[i] = related[0];
        }

        var firstMembers = new int?[kin.Length + 1];
        for (var i = 0; i < kin.Length; i++)
        {
            var family = placements[i].CensusFamily;
            if (family > 0)
                kin.AsSpan().Replace(kin[i], kin[firstMembers[family] ??= i]);
        }

        return kin;
    }
}
