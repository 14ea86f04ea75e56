namespace FamilyEstimates.Simulation;

/// <summary>
/// Adults' moves within a province: leaving home, lodging, and moving in with a sibling, a parent or a child.
/// </summary>
internal sealed class LivingArrangements(Population population, Chance chance)
{
    private const int DwellingsVisited = 40;

    private static readonly double HighestRisk = new[]
    {
        Assumptions.LeavingHome.Highest,
        Assumptions.SubfamilyLeaving,
        Assumptions.LodgerMovingOut,
        Assumptions.ReturningToParents.Highest + Assumptions.MovingInWithChild.Highest,
    }.Max();

    public void Run()
    {
        foreach (var (person, draw) in chance.DrawsBelow(HighestRisk, population.Persons))
        {
            if (person.IsMinor)
                continue;

            if (!person.KeepsHouse)
            {
                if (draw < Leaving(person))
                    LeaveHome(person);
            }
            else if (person.Home.Householder == person && person.Home.IsLodging)
            {
                if (draw < Assumptions.LodgerMovingOut)
                    population.Move(person.Home.Members, OwnHome(person));
            }
            else if (person.Partner is null)
            {
                var returning = Assumptions.ReturningToParents[person.Age];
                if (draw < returning)
                    MoveInWithOneOf(person, person.Parents);
                else if (draw < returning + Assumptions.MovingInWithChild[person.Age])
                    MoveInWithOneOf(person, person.Children);
            }
        }
    }

    private static double Leaving(Person person)
    {
        // A couple is at risk once, through the woman. A parent who was taken in stays.
        if (person.Partner is not null)
            return person.Sex == Sex.Female ? Assumptions.SubfamilyLeaving : 0;
        if (person.Children.Any(child => person.LivesWith(child) && child.KeepsHouse))
            return 0;
        return person.FamilyChildren.Any() ? Assumptions.SubfamilyLeaving : Assumptions.LeavingHome[person.Age];
    }

    private void LeaveHome(Person person)
    {
        var alone = person.Partner is null && !person.FamilyChildren.Any();
        var seeksSibling = alone && chance.Occurs(Assumptions.ShareOfLeaversJoiningSibling);
        if (seeksSibling && MoveInWithOneOf(person, person.Mother?.Children ?? []))
            return;

        var shareLodging = alone ? Assumptions.ShareOfLeaversLodging : Assumptions.ShareOfLeavingFamiliesLodging;
        var lodging = chance.Occurs(shareLodging) ? FindLodging(person) : null;
        population.MoveWithFamily(person, lodging ?? OwnHome(person));
    }

    private EconomicFamily OwnHome(Person person) =>
        population.NewHome(person.Province, forCouple: person.Partner is not null);

    private bool MoveInWithOneOf(Person person, IEnumerable<Person> relatives)
    {
        var hosts = relatives.Where(host => CanTakeIn(host, person)).ToList();
        if (hosts.Count == 0)
            return false;

        population.MoveWithFamily(person, chance.OneOf(hosts).Home);
        return true;
    }

    private static bool CanTakeIn(Person host, Person person) =>
        !host.HasGone
        && host.KeepsHouse
        && host.Province == person.Province
        && !host.LivesWith(person)
        && !host.Home.Members.Any(member => WereACouple(person, member));

    private static bool CanLodge(Household household, Person person) =>
        household.Province == person.Province
        && household.EconomicFamilies.Count > 0
        && household != person.Home.Household
        && !household.Residents.Any(person.IsCloseKinOf);

    private static bool WereACouple(Person person, Person other) =>
        person.Spouse == other || person.Children.Any(child => child.IsChildOf(other));

    private EconomicFamily? FindLodging(Person person)
    {
        for (var visit = 0; visit < DwellingsVisited; visit++)
        {
            var household = chance.OneOf(population.Households);
            if (CanLodge(household, person))
                return household.AddEconomicFamily();
        }

        return null;
    }
}
