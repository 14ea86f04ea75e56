namespace FamilyEstimates.Simulation;

/// <summary>What may differ between two simulations. Equal settings give equal results.</summary>
internal sealed record SimulationSettings
{
    public const int FirstCensus = 2011;
    public const int LastCensus = 2021;
    public const int YearsBetweenCensuses = 5;
    public const int FewestPersons = 1_000;

    public static SimulationSettings Demo { get; } = new();

    public int Seed { get; init; } = 1979;

    /// <summary>The approximate population at the first census.</summary>
    public int Persons { get; init; } = 120_000;

    public UnregisteredUnions UnregisteredUnions { get; init; } = UnregisteredUnions.Steady;

    /// <summary>The approximate number of households in each year's survey, over the whole country.</summary>
    public int SampleHouseholds { get; init; } = 3_000;
}
