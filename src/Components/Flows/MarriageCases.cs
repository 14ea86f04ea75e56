using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The annex's four cases, as shares of the marriages of one group of brides or grooms.</summary>
/// <param name="LoneParentRate">T: the chance that the person already heads a lone-parent family.</param>
/// <param name="SpouseLoneParentRate">C: the same chance for the person whom they marry.</param>
public readonly record struct MarriageCases(double LoneParentRate, double SpouseLoneParentRate)
{
    private readonly double loneParentRate = Require.Probability(LoneParentRate);
    private readonly double spouseLoneParentRate = Require.Probability(SpouseLoneParentRate);

    internal MarriageCases(Unchecked loneParentRate, Unchecked spouseLoneParentRate)
        : this(0, 0)
    {
        this.loneParentRate = loneParentRate.Value;
        this.spouseLoneParentRate = spouseLoneParentRate.Value;
    }

    /// <summary>T, from 0 to 1.</summary>
    public double LoneParentRate
    {
        get => loneParentRate;
        init => loneParentRate = Require.Probability(value);
    }

    /// <summary>C, from 0 to 1.</summary>
    public double SpouseLoneParentRate
    {
        get => spouseLoneParentRate;
        init => spouseLoneParentRate = Require.Probability(value);
    }

    /// <summary>Case 1: two families become one.</summary>
    public double BothHeads => LoneParentRate * SpouseLoneParentRate;

    /// <summary>Case 2: the spouse's family becomes a couple.</summary>
    public double OnlySpouseHead => (1 - LoneParentRate) * SpouseLoneParentRate;

    /// <summary>Case 3: the person's own family becomes a couple.</summary>
    public double OnlySelfHead => LoneParentRate * (1 - SpouseLoneParentRate);

    /// <summary>Case 4: a new family is formed.</summary>
    public double NeitherHead => (1 - LoneParentRate) * (1 - SpouseLoneParentRate);

    /// <summary>Families gained for each marriage. It can be negative.</summary>
    public double NetFormation => NeitherHead - BothHeads;
}
