namespace FamilyEstimates.Domain;

/// <summary>What a total counts.</summary>
internal enum CountedUnit
{
    Families,
    Households,
    EconomicFamilies,
}
