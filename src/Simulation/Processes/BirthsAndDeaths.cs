namespace FamilyEstimates.Simulation;

/// <summary>Deaths, ageing and births.</summary>
internal sealed class BirthsAndDeaths(Population population, Chance chance)
{
    public static Sex SexAtBirth(Chance chance) => chance.Occurs(Assumptions.ShareOfBoys) ? Sex.Male : Sex.Female;

    public void Die(Register register)
    {
        foreach (var person in population.Persons)
        {
            var excess = person.Sex == Sex.Male ? Assumptions.MaleExcessMortality : 1;
            if (!chance.Occurs(Assumptions.FemaleMortality[person.Age] * excess))
                continue;

            register.Deaths.Add(Registered.Of(person));
            population.Remove(person);
            if (person.Partner is { } partner)
                partner.Partner = null;
            if (person.Spouse is { } spouse)
                spouse.EndMarriage(LegalStatus.Widowed);
        }

        population.ForgetThoseGone();
    }

    /// <summary>Ends the year: everyone is a year older, and the year's newborns are aged 0.</summary>
    public void AgeAndGiveBirth()
    {
        var livingBefore = population.Persons.Count;
        for (var index = 0; index < livingBefore; index++)
        {
            var person = population.Persons[index];
            if (person.Sex == Sex.Female && chance.Occurs(Fertility(person)))
                population.Add(person.Bear(SexAtBirth(chance)), person.Home);
            person.Age++;
        }
    }

    private static double Fertility(Person woman)
    {
        var byAge = woman.Partner is null
            ? Assumptions.LoneFertility[woman.Age]
            : Assumptions.MaritalFertility[woman.Age] * (woman.IsCohabiting ? Assumptions.CommonLawFertility : 1);
        return byAge == 0 ? 0 : byAge * Assumptions.FertilityByParity[woman.Children.Count] * woman.Province.Fertility;
    }
}
