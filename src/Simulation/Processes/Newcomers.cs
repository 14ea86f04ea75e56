namespace FamilyEstimates.Simulation;

/// <summary>Makes up households that have no simulated past: the founding population, and immigrants.</summary>
internal sealed class Newcomers(Population population, Chance chance)
{
    /// <summary>Adds whole households until at least this many persons have come, and returns those persons.</summary>
    public List<Person> Settle(double persons, Schedule ages, Func<Province, double> share)
    {
        var shares = Assumptions.Provinces.Select(share).ToArray();
        List<Person> settled = [];
        while (settled.Count < persons)
        {
            var province = Assumptions.Provinces[chance.Weighted(shares)];
            var family = SettleHousehold(province, ages.Draw(chance));
            settled.AddRange(family.Members);
        }

        return settled;
    }

    private EconomicFamily SettleHousehold(Province province, int age)
    {
        var isCouple = chance.Occurs(Assumptions.ShareInCouples[age]);
        var home = population.NewHome(province, isCouple);
        var isWoman = isCouple || chance.Occurs(0.5);
        var adult = new Person(isWoman ? Sex.Female : Sex.Male, age);
        population.Add(adult, home);

        if (isCouple)
        {
            var husbandsAge = Math.Max(Assumptions.YoungestGroom, age + Assumptions.AgeGap.Draw(chance));
            var husband = new Person(Sex.Male, husbandsAge);
            population.Add(husband, home);
            adult.PairWith(husband);
            adult.Marry(husband);
        }
        else if (adult.Sex == Sex.Female && chance.Occurs(Assumptions.ShareOfLoneWomenOnceMarried))
        {
            adult.Status = chance.Occurs(Assumptions.ShareWidowedOfOnceMarried[age])
                ? LegalStatus.Widowed
                : LegalStatus.Divorced;
        }

        if (adult.Status != LegalStatus.Single)
            AddChildren(adult);
        return home;
    }

    private void AddChildren(Person mother)
    {
        for (var age = Assumptions.NewcomersChildrenLeaveAt - 1; age >= 0; age--)
        {
            var fertility =
                Assumptions.MaritalFertility[mother.Age - age - 1]
                * Assumptions.FertilityByParity[mother.Children.Count];
            if (chance.Occurs(fertility * Assumptions.FertilityOfNewcomers))
                population.Add(mother.Bear(BirthsAndDeaths.SexAtBirth(chance), age), mother.Home);
        }
    }
}
