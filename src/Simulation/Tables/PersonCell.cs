namespace FamilyEstimates.Simulation;

/// <summary>A cell of a table of persons by region, sex and age group.</summary>
internal readonly record struct PersonCell(string Region, Sex Sex, string Ages);
