namespace FamilyEstimates.Simulation;

/// <summary>A census family of the simulated population, as a faultless census would describe it.</summary>
internal sealed record TrueFamily(string Region, string FamilyType, int Size, int Children, int HeadAge);
