namespace FamilyEstimates.LfsRecode;

/// <summary>
/// Where a person stands in the household, and the rule that says so. Families are numbered from 1; 0 is none.
/// </summary>
public readonly record struct Placement(int EconomicFamily, int CensusFamily, FamilyRole Role, string Rule);

/// <summary>A person's part in a census family.</summary>
public enum FamilyRole
{
    /// <summary>In no census family.</summary>
    None,

    /// <summary>The husband or the lone parent.</summary>
    Head,

    /// <summary>The head's partner.</summary>
    Spouse,

    /// <summary>A child of the family.</summary>
    Child,
}
