using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The families of a region on 1 June of a census year. A null type stands for all families.</summary>
public sealed record CensusCount(int Year, string Region, double Families, FamilyType? Type = null)
{
    private readonly double families = Require.Count(Families);

    internal CensusCount(int year, string region, Unchecked families, FamilyType? type)
        : this(year, region, 0, type) => this.families = families.Value;

    /// <summary>The region, which is not blank.</summary>
    public string Region
    {
        get;
        init => field = Require.Name(value);
    } = Require.Name(Region);

    /// <summary>A finite count of 0 or more.</summary>
    public double Families
    {
        get => families;
        init => families = Require.Count(value);
    }

    /// <summary>The type, or null for all families.</summary>
    public FamilyType? Type
    {
        get;
        init => field = RequireInput.Type(value);
    } = RequireInput.Type(Type);
}
