namespace FamilyEstimates.Simulation;

/// <summary>The simulated country on a 1 June. It starts at the first census, after the burn-in.</summary>
internal sealed class Country
{
    private readonly BirthsAndDeaths _birthsAndDeaths;
    private readonly UnionDissolution _dissolution;
    private readonly UnionFormation _formation;
    private readonly LivingArrangements _arrangements;
    private readonly Guardianship _guardianship;
    private readonly Migration _migration;

    public Country(SimulationSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(settings.Persons, SimulationSettings.FewestPersons);

        var chance = new Chance((ulong)settings.Seed).Fork();
        Population = new Population(chance);
        _birthsAndDeaths = new BirthsAndDeaths(Population, chance);
        _dissolution = new UnionDissolution(Population, chance, settings.UnregisteredUnions);
        _formation = new UnionFormation(Population, chance, settings.UnregisteredUnions);
        _arrangements = new LivingArrangements(Population, chance);
        _guardianship = new Guardianship(Population, chance);
        _migration = new Migration(Population, chance);

        new Newcomers(Population, chance).Settle(
            settings.Persons * Assumptions.FoundersPerPerson,
            Assumptions.FounderAges,
            province => province.Share
        );
        AdvanceTo(SimulationSettings.FirstCensus);
    }

    public int Year { get; private set; } = SimulationSettings.FirstCensus - Assumptions.BurnInYears;

    public Population Population { get; }

    public void AdvanceTo(int year)
    {
        while (Year < year)
            LiveOneYear();
    }

    public Register LiveOneYear()
    {
        var register = new Register(Year);
        Year++;
        _birthsAndDeaths.Die(register);
        _formation.Run(register);
        _dissolution.Run(register);
        _arrangements.Run();
        _guardianship.Run();
        _migration.Run(register);
        _birthsAndDeaths.AgeAndGiveBirth();
        return register;
    }
}
