namespace FamilyEstimates.Simulation;

/// <summary>
/// Marital status as a register knows it: the separated are married, and living together changes nothing.
/// </summary>
internal enum LegalStatus
{
    Single,
    Married,
    Widowed,
    Divorced,
}
