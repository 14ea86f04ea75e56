namespace FamilyEstimates.Simulation;

/// <summary>Whole households leaving the country, changing province or arriving.</summary>
internal sealed class Migration(Population population, Chance chance)
{
    private static readonly double HighestRisk =
        Assumptions.Emigration.Highest
        + (Assumptions.InterprovincialMove.Highest * Assumptions.Provinces.Max(place => place.Departure));

    public void Run(Register register)
    {
        foreach (var (household, draw) in chance.DrawsBelow(HighestRisk, population.Households))
        {
            if (household.EconomicFamilies.Count == 0)
                continue;

            var age = household.Householder.Age;
            var emigration = Assumptions.Emigration[age];
            if (draw < emigration)
                Emigrate(household, register);
            else if (draw < emigration + (Assumptions.InterprovincialMove[age] * household.Province.Departure))
                Relocate(household, register);
        }

        population.ForgetThoseGone();
        population.ForgetEmptyHouseholds();
        var immigrants = new Newcomers(population, chance).Settle(
            population.Persons.Count * Assumptions.ImmigrantsPerResident,
            Assumptions.ImmigrantAges,
            province => province.Share * province.Immigration
        );
        register.Immigrants.AddRange(immigrants.Select(Registered.Of));
    }

    private void Emigrate(Household household, Register register)
    {
        foreach (var person in household.Residents.ToList())
        {
            register.Emigrants.Add(Registered.Of(person));
            population.Remove(person);
        }
    }

    private void Relocate(Household household, Register register)
    {
        var origin = household.Province;
        var pull = Array.ConvertAll(Assumptions.Provinces, province =>
            province == origin ? 0 : province.Share * province.Attraction
        );
        household.Province = Assumptions.Provinces[chance.Weighted(pull)];
        var accounts = CensusFamily.In(household).Count(family => family.ReceivesAllowance);
        register.AllowanceTransfers.AddRange(Enumerable.Repeat((origin, household.Province), accounts));
    }
}
