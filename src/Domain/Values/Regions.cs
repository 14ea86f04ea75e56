namespace FamilyEstimates.Domain;

/// <summary>Names of regions that mean the same everywhere.</summary>
public static class Regions
{
    /// <summary>The region that is the sum of all the others.</summary>
    public const string Total = "total";
}
