namespace FamilyEstimates.Simulation;

/// <summary>
/// Places children with grandparents or foster parents, and rehouses those whom a death or a move left without kin.
/// </summary>
internal sealed class Guardianship(Population population, Chance chance)
{
    public void Run()
    {
        const double placement = Assumptions.PlacementInFosterCare + Assumptions.PlacementWithGrandparent;
        foreach (var (child, draw) in chance.DrawsBelow(placement, population.Persons))
        {
            if (child.Age >= Assumptions.YoungestHouseholder || child.Children.Count > 0)
                continue;

            if (draw < Assumptions.PlacementInFosterCare)
                Foster([child]);
            else if (Guardian(child, Grandparents(child)) is { } grandparent)
                population.Move([child], grandparent.Home);
        }

        while (population.TakeDiminished() is { Count: > 0 } families)
            families.ForEach(KeepOnlyKin);
    }

    private static IEnumerable<Person> Grandparents(Person child) => child.Parents.SelectMany(parent => parent.Parents);

    private static Person? Guardian(Person child, IEnumerable<Person> relatives) =>
        relatives.FirstOrDefault(relative =>
            !relative.HasGone && !relative.IsMinor && relative.Province == child.Province && !relative.LivesWith(child)
        );

    private static bool CanFoster(Person person, Person child) =>
        !person.HasGone
        && Assumptions.FosterParentAges[person.Age] > 0
        && person.KeepsHouse
        && !person.Home.Household.Residents.Any(resident => resident == child || resident.IsCloseKinOf(child));

    /// <summary>The person, then everyone at home who is tied to them by a chain of close kin.</summary>
    private static List<Person> KinAtHome(Person person)
    {
        List<Person> kin = [person];
        for (var index = 0; index < kin.Count; index++)
        {
            foreach (var member in person.Home.Members)
            {
                if (!kin.Contains(member) && member.IsCloseKinOf(kin[index]))
                    kin.Add(member);
            }
        }

        return kin;
    }

    private void KeepOnlyKin(EconomicFamily family)
    {
        if (family.Members.Count == 0)
            return;

        var kin = KinAtHome(family.Householder);
        var hasGrownHouseholder = family.Householder.Age >= Assumptions.YoungestHouseholder;
        if (hasGrownHouseholder && kin.Count == family.Members.Count)
            return;

        // Moving them diminishes the family again, so any others are seen to in the next round.
        var misplaced = hasGrownHouseholder ? family.Members.Except(kin) : kin;
        var oldest = misplaced.MaxBy(member => member.Age)!;
        var leaving = KinAtHome(oldest);
        if (oldest.Age >= Assumptions.YoungestHouseholder)
            population.Move(leaving, population.NewHome(oldest.Province, forCouple: oldest.Partner is not null));
        else if (Guardian(oldest, oldest.Parents.Concat(Grandparents(oldest))) is { } guardian)
            population.Move(leaving, guardian.Home);
        else
            Foster(leaving);
    }

    private void Foster(List<Person> children)
    {
        var eldest = children[0];
        var everyone = population.Persons;
        var volunteers = Enumerable
            .Range(0, everyone.Count)
            .Select(_ => chance.OneOf(everyone))
            .Where(person => CanFoster(person, eldest));
        var fosterParent = Guardian(eldest, volunteers) ?? volunteers.First();

        children.ForEach(child => child.FosterParent = fosterParent);
        population.Move(children, fosterParent.Home);
    }
}
