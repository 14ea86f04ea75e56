using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The families of a region on 1 June of a census year. A null type stands for all families.</summary>
public sealed record CensusCount(int Year, string Region, double Families, FamilyType? Type = null);
