using System.Runtime.InteropServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>The survey's own count of each unit in each region, under each weight, with no independent total.</summary>
internal sealed class WeightedCount(FamilyWeight forShares, Counting counting = Counting.Best)
{
    private readonly Dictionary<string, Tally> regions = [];

    /// <summary>The regions as the roster spells them, each with the first line that has it.</summary>
    public IEnumerable<(string Name, long Line)> Regions => regions.Select(region => (region.Key, region.Value.Line));

    /// <summary>The line of the first family that lacks the weight of the shares.</summary>
    public long? FirstUnweighted { get; private set; }

    public UndecidedWeight Undecided { get; } = new();

    public void Add(RecodedHousehold household)
    {
        Undecided.Add(household);
        var tally = TallyOf(household.Household);
        var householdWeight = household.Weight ?? double.NaN;
        tally.Households.Add(householdWeight);
        tally.SquaredWeights.Add(householdWeight * householdWeight);
        foreach (var (reading, fraction) in CountedReadings.Of(household, counting))
            AddReading(tally, reading, fraction);
    }

    /// <summary>The count in some regions. NaN where a family lacks that weight.</summary>
    public double Families(IEnumerable<string> inRegions, FamilyWeight rule) =>
        ExactSum.Of(inRegions, region => regions[region].Families[(int)rule].Value);

    public double Households(IEnumerable<string> inRegions) =>
        ExactSum.Of(inRegions, region => regions[region].Households.Value);

    public double EconomicFamilies(IEnumerable<string> inRegions) =>
        ExactSum.Of(inRegions, region => regions[region].EconomicFamilies.Value);

    /// <summary>
    /// The number of equally weighted households that would be as precise as the sample, by Kish's formula.
    /// </summary>
    public double EffectiveSample(IEnumerable<string> inRegions) =>
        Math.Pow(Households(inRegions), 2) / ExactSum.Of(inRegions, region => regions[region].SquaredWeights.Value);

    /// <summary>
    /// The share of a type, or of an age group of the head or the spouse. NaN where the survey's age bands straddle the
    /// group.
    /// </summary>
    public double Share(IEnumerable<string> inRegions, FamilyType? type, AgeGroup? headAge, AgeGroup? spouseAge)
    {
        ExactSum counted = default;
        foreach (var region in inRegions)
        {
            foreach (var (kind, weight) in regions[region].Kinds)
                counted.Add(weight.Value * PartCounted(kind));
        }

        return counted.Value / Families(inRegions, forShares);

        double PartCounted(FamilyKind kind)
        {
            if (type is not null)
                return kind.Type == type ? 1 : 0;
            return headAge is { } ages ? Within(kind.HeadAge, ages) : Within(kind.SpouseAge, spouseAge!.Value);
        }
    }

    private static double Within(AgeGroup? age, AgeGroup group)
    {
        if (age is not { } known || !group.Overlaps(known))
            return 0;
        return group.Contains(known) ? 1 : double.NaN;
    }

    private Tally TallyOf(Household household)
    {
        if (!regions.TryGetValue(household.Region, out var tally))
        {
            tally = new(household.Persons[0].Line);
            regions[household.Region] = tally;
        }

        return tally;
    }

    private void AddReading(Tally tally, RecodedHousehold household, double fraction)
    {
        foreach (var family in household.EconomicFamilies)
        {
            var weight = forShares == FamilyWeight.Household ? household.Household.Weight : family.Head.Weight;
            tally.EconomicFamilies.Add(fraction * (weight ?? double.NaN));
        }

        foreach (var family in household.CensusFamilies)
            AddFamily(tally, family, household.Household, fraction);
    }

    private void AddFamily(Tally tally, CensusFamily family, Household household, double fraction)
    {
        ReadOnlySpan<double?> byRule = [family.Head.Weight, household.Weight, (family.Spouse ?? family.Head).Weight];
        for (var rule = 0; rule < byRule.Length; rule++)
            tally.Families[rule].Add(fraction * (byRule[rule] ?? double.NaN));
        if (byRule[(int)forShares] is not { } weight)
        {
            FirstUnweighted ??= family.Head.Line;
            return;
        }

        FamilyKind kind = new(family.Type, family.Head.Age, family.Spouse?.Age);
        CollectionsMarshal.GetValueRefOrAddDefault(tally.Kinds, kind, out _).Add(fraction * weight);
    }

    private readonly record struct FamilyKind(FamilyType? Type, AgeGroup? HeadAge, AgeGroup? SpouseAge);

    private sealed record Tally(long Line)
    {
        public ExactSum Households;
        public ExactSum EconomicFamilies;
        public ExactSum SquaredWeights;

        public ExactSum[] Families { get; } = new ExactSum[Enum.GetValues<FamilyWeight>().Length];

        public Dictionary<FamilyKind, ExactSum> Kinds { get; } = [];
    }
}
