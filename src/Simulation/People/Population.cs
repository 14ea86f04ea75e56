namespace FamilyEstimates.Simulation;

/// <summary>Everyone in the country, and the only way in, out, or from one home to another.</summary>
internal sealed class Population(Chance chance)
{
    private readonly List<EconomicFamily> _diminished = [];

    /// <summary>Those who have gone stay listed until <see cref="ForgetThoseGone"/>.</summary>
    public List<Person> Persons { get; } = [];

    /// <summary>Emptied households stay listed until <see cref="ForgetEmptyHouseholds"/>.</summary>
    public List<Household> Households { get; } = [];

    public List<CensusFamily> CensusFamilies() => [.. Persons.Select(CensusFamily.HeadedBy).OfType<CensusFamily>()];

    public EconomicFamily NewHome(Province province, bool forCouple)
    {
        var addresses = forCouple ? Assumptions.AddressesOfCouples : Assumptions.AddressesOfSingles;
        var household = new Household(province, chance.Uniform(addresses));
        Households.Add(household);
        return household.AddEconomicFamily();
    }

    public void Add(Person person, EconomicFamily home)
    {
        Persons.Add(person);
        home.Add(person);
    }

    public void Remove(Person person)
    {
        Leave(person);
        person.HasGone = true;
    }

    public void Move(IEnumerable<Person> persons, EconomicFamily home)
    {
        foreach (var person in persons.Where(person => person.Home != home).ToList())
        {
            Leave(person);
            home.Add(person);
        }
    }

    /// <summary>Moves a person with their partner and with the children of either.</summary>
    public void MoveWithFamily(Person person, EconomicFamily home)
    {
        var partner = person.Partner;
        Move(
            partner is null
                ? [person, .. person.FamilyChildren]
                : [person, partner, .. person.FamilyChildren, .. partner.FamilyChildren],
            home
        );
    }

    /// <summary>The economic families that have lost a member since the last call.</summary>
    public List<EconomicFamily> TakeDiminished()
    {
        List<EconomicFamily> families = [.. _diminished];
        _diminished.Clear();
        return families;
    }

    public void ForgetThoseGone() => Persons.RemoveAll(person => person.HasGone);

    public void ForgetEmptyHouseholds() => Households.RemoveAll(household => household.EconomicFamilies.Count == 0);

    private void Leave(Person person)
    {
        person.Home.Remove(person);
        if (person.Home.Members.Count > 0)
            _diminished.Add(person.Home);
    }
}
