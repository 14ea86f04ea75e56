namespace FamilyEstimates.Simulation;

/// <summary>A fixed population whose families are known, for drawing many samples. Draws may run in parallel.</summary>
internal sealed class SimulatedPopulation
{
    private readonly HouseholdSurvey _survey;

    private SimulatedPopulation(Population population)
    {
        _survey = new HouseholdSurvey(population);
        Families = population
            .CensusFamilies()
            .ConvertAll(family => new TrueFamily(
                family.Head.Province.Code,
                family.Type,
                family.Members.Count(),
                family.Children.Count,
                family.Head.Age
            ));
    }

    public IReadOnlyList<TrueFamily> Families { get; }

    /// <summary>
    /// The population that the last census of <see cref="SyntheticStudy"/> counts, given the same settings.
    /// </summary>
    public static SimulatedPopulation AtLastCensus(SimulationSettings settings)
    {
        var country = new Country(settings);
        country.AdvanceTo(SimulationSettings.LastCensus);
        return new SimulatedPopulation(country.Population);
    }

    /// <summary>A roster as CSV. A seed gives the same households with or without miscoding.</summary>
    public string DrawRoster(int seed, int households, bool miscode) =>
        RosterFile.Text(Draw(seed, households, miscode));

    /// <summary>A roster as CSV, and each person's true census family as CSV, blank for a person in none.</summary>
    public string DrawRoster(int seed, int households, bool miscode, out string truth)
    {
        var sample = Draw(seed, households, miscode);
        truth = RosterFile.Truth(sample);
        return RosterFile.Text(sample);
    }

    private List<SurveyedHousehold> Draw(int seed, int households, bool miscode) =>
        _survey.Draw(new Chance((ulong)seed), households, miscode);
}
