using FamilyEstimates.Simulation;

namespace FamilyEstimates.Tests.Simulation;

public class CountryTests
{
    private static readonly SimulationSettings Small = new() { Seed = 3, Persons = 8_000 };

    [Fact]
    public void Links_stay_consistent_from_year_to_year()
    {
        var country = new Country(Small);
        while (country.Year < SimulationSettings.LastCensus)
        {
            country.LiveOneYear();
            var persons = country.Population.Persons;
            persons
                .Where(person =>
                    person.Partner is { } partner && (partner.Partner != person || !person.LivesWith(partner))
                )
                .Should()
                .BeEmpty("partners are mutual and live together");
            persons
                .Where(person =>
                    person.Spouse is { } spouse ? spouse.Spouse != person : person.Status == LegalStatus.Married
                )
                .Should()
                .BeEmpty("the married have a spouse who is married to them");
            persons
                .Where(person => person.Home.Householder.Age < Assumptions.YoungestHouseholder)
                .Should()
                .BeEmpty("no child keeps house");
            country
                .Population.Households.SelectMany(household => household.Residents)
                .ToHashSet()
                .SetEquals(persons)
                .Should()
                .BeTrue();
            country
                .Population.CensusFamilies()
                .SelectMany(family => family.Members)
                .CountBy(member => member)
                .Where(member => member.Value > 1)
                .Should()
                .BeEmpty("nobody is in two families");
        }
    }

    [Fact]
    public void Births_deaths_and_migration_account_for_the_change_in_population()
    {
        var country = new Country(Small);
        var opening = country.Population.Persons.Count;
        var register = country.LiveOneYear();
        var births = country.Population.Persons.Count(person => person.Age == 0);

        country
            .Population.Persons.Count.Should()
            .Be(opening + births - register.Deaths.Count + register.Immigrants.Count - register.Emigrants.Count);
    }

    [Fact]
    public void Without_unregistered_unions_nobody_cohabits_or_is_separated() =>
        new Country(Small with { UnregisteredUnions = UnregisteredUnions.Absent })
            .Population.Persons.Should()
            .NotContain(person => person.IsCohabiting || person.IsSeparated);

    [Fact]
    public void Common_law_unions_spread_further_when_speeding_up_than_when_slowing_down()
    {
        static int Gain(UnregisteredUnions course)
        {
            var country = new Country(Small with { UnregisteredUnions = course });
            var opening = country.Population.Persons.Count(person => person.IsCohabiting);
            country.AdvanceTo(SimulationSettings.LastCensus);
            return country.Population.Persons.Count(person => person.IsCohabiting) - opening;
        }

        Gain(UnregisteredUnions.SlowingDown).Should().BePositive().And.BeLessThan(Gain(UnregisteredUnions.SpeedingUp));
    }

    [Fact]
    public void A_daughter_with_a_child_leaves_her_mothers_family_and_heads_her_own()
    {
        var home = new Household(Assumptions.Provinces[0], 0).AddEconomicFamily();
        var mother = new Person(Sex.Female, 50);
        var daughter = mother.Bear(Sex.Female, 22);
        home.Add(mother);
        home.Add(daughter);
        CensusFamily.In(home.Household).Single().Members.Should().Equal(mother, daughter);

        var baby = daughter.Bear(Sex.Male);
        home.Add(baby);
        CensusFamily.In(home.Household).Single().Members.Should().Equal(daughter, baby);
    }
}
