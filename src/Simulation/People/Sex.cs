namespace FamilyEstimates.Simulation;

internal enum Sex
{
    Male,
    Female,
}
