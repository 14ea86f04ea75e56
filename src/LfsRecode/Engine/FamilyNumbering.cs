namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Finds the economic families, and numbers both kinds of family in the order of their first members.
/// </summary>
internal static class FamilyNumbering
{
    /// <summary>Renumbers placements whose census families have labels from 1 to the number of persons.</summary>
    public static Placement[] Number(Person[] persons, Placement[] placements)
    {
        var kin = KinGroups(persons, placements);
        var economic = new int[kin.Length];
        var census = new int[kin.Length + 1];
        var economicCount = 0;
        var censusCount = 0;
        for (var i = 0; i < placements.Length; i++)
        {
            var hasKin = kin.AsSpan().Count(kin[i]) > 1;
            var label = placements[i].CensusFamily;
            placements[i] = placements[i] with
            {
                EconomicFamily = hasKin ? NumberOnce(ref economic[kin[i]], ref economicCount) : 0,
                CensusFamily = label > 0 ? NumberOnce(ref census[label], ref censusCount) : 0,
            };
        }

        return placements;
    }

    private static int NumberOnce(ref int number, ref int count)
    {
        if (number == 0)
        {
            count++;
            number = count;
        }

        return number;
    }

    /// <summary>
    /// A label for each person that relatives share: those of one roster group, and those of one census family.
    /// </summary>
    private static int[] KinGroups(Person[] persons, Placement[] placements)
    {
        var kin = new int[persons.Length];
        var areDeclared = RosterGroups.AreDeclared(persons);
        var firstRelated = -1;
        for (var i = 0; i < kin.Length; i++)
        {
            var isRelated = !areDeclared && persons[i].Relationship != Relationships.Unrelated;
            firstRelated = isRelated && firstRelated < 0 ? i : firstRelated;
            kin[i] = isRelated ? firstRelated : i;
        }

        if (areDeclared)
            JoinDeclared(persons, kin);

        var firstMembers = new int?[kin.Length + 1];
        for (var i = 0; i < kin.Length; i++)
        {
            var family = placements[i].CensusFamily;
            if (family <= 0)
                continue;
            var first = firstMembers[family] ?? i;
            firstMembers[family] = first;
            if (kin[i] != kin[first])
                kin.AsSpan().Replace(kin[i], kin[first]);
        }

        return kin;
    }

    private static void JoinDeclared(Person[] persons, int[] kin)
    {
        foreach (var group in RosterGroups.Of(persons))
        {
            var related = Array.FindAll(group, i => persons[i].Relationship != Relationships.Unrelated);
            foreach (var i in related)
                kin[i] = related[0];
        }
    }
}
