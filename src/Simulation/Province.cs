namespace FamilyEstimates.Simulation;

/// <summary>A simulated province: its size, and how it departs from the national schedules.</summary>
/// <param name="Code">The region code in the study's files.</param>
/// <param name="Share">Its share of the founding population.</param>
/// <param name="CommonLaw">A factor on entry into common-law unions.</param>
/// <param name="Marriage">A factor on marriage.</param>
/// <param name="Breakdown">A factor on the breakdown of marriages.</param>
/// <param name="Fertility">A factor on births.</param>
/// <param name="Departure">A factor on moves to another province.</param>
/// <param name="Attraction">A factor on its share of the households that move between provinces.</param>
/// <param name="Immigration">A factor on its share of immigrants.</param>
/// <param name="Strata">The number of survey strata.</param>
internal sealed record Province(
    string Code,
    double Share,
    double CommonLaw,
    double Marriage,
    double Breakdown,
    double Fertility,
    double Departure,
    double Attraction,
    double Immigration,
    int Strata
);
