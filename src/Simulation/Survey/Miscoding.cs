namespace FamilyEstimates.Simulation;

/// <summary>Gives a few households one coding fault each. Every value stays a legal code.</summary>
internal static class Miscoding
{
    public static void Apply(IEnumerable<SurveyedHousehold> sample, Chance chance)
    {
        foreach (var household in sample)
        {
            if (!chance.Occurs(Assumptions.ShareOfHouseholdsMiscoded))
                continue;
            var miscode = chance.OneOf(PossibleFaults(household.Lines));
            miscode();
        }
    }

    private static List<Action> PossibleFaults(List<RosterLine> lines)
    {
        var head = lines[0];
        var relatives = lines.FindAll(line => line != head && line.EconomicFamily == head.EconomicFamily);
        List<Action> faults = [() => head.Relationship = "other_relative"];
        if (relatives.Count > 0)
            faults.Add(() => relatives[0].Relationship = "head");

        if (relatives.Find(line => line.Relationship == "spouse") is { } spouse)
        {
            faults.Add(() => spouse.Sex = head.Sex);
            faults.Add(() => spouse.MaritalStatus = "widowed");
        }

        if (relatives.Find(line => line.Relationship == "child") is { } child)
            faults.Add(() => MakeOlderThan(head, child));

        return faults;
    }

    private static void MakeOlderThan(RosterLine head, RosterLine child)
    {
        child.Age = head.Age + 1;
        child.MaritalStatus ??= "single";
    }
}
