using System.Runtime.InteropServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>The survey's own count of each unit in each region, under each weight, with no independent total.</summary>
internal sealed class WeightedCount(FamilyWeight forShares)
{
    private readonly Dictionary<string, Tally> regions = [];

    /// <summary>The regions as the roster spells them, each with the first line that has it.</summary>
    public IEnumerable<(string Name, long Line)> Regions => regions.Select(region => (region.Key, region.Value.Line));

    /// <summary>The line of the first family that lacks the weight of the shares.</summary>
    public long? FirstUnweighted { get; private set; }

    public void Add(RecodedHousehold household)
    {
        if (!regions.TryGetValue(household.Household.Region, out var tally))
            regions[household.Household.Region] = tally = new(household.Household.Persons[0].Line);
        var householdWeight = household.Household.Weight ?? household.Head.Weight ?? double.NaN;
        tally.Households.Add(householdWeight);
        tally.SquaredWeights.Add(householdWeight * householdWeight);
        foreach (var family in household.EconomicFamilies)
        {
            tally.EconomicFamilies.Add(
                (forShares == FamilyWeight.Household ? household.Household.Weight : family.Head.Weight) ?? double.NaN
            );
        }

        foreach (var family in household.CensusFamilies)
        {
            ReadOnlySpan<double?> weights =
            [
                family.Head.Weight,
                household.Household.Weight,
                (family.Spouse ?? family.Head).Weight,
            ];
            for (var rule = 0; rule < weights.Length; rule++)
                tally.Families[rule].Add(weights[rule] ?? double.NaN);
            if (weights[(int)forShares] is not { } weight)
            {
                FirstUnweighted ??= family.Head.Line;
            }
            else
            {
                CollectionsMarshal
                    .GetValueRefOrAddDefault(tally.Kinds, (family.Type, family.Head.Age, family.Spouse?.Age), out _)
                    .Add(weight);
            }
        }
    }

    /// <summary>The count in some regions. NaN where a family lacks that weight.</summary>
    public double Families(IEnumerable<string> inRegions, FamilyWeight rule) =>
        ExactSum.Of(inRegions, region => regions[region].Families[(int)rule].Value);

    public double Households(IEnumerable<string> inRegions) =>
        ExactSum.Of(inRegions, region => regions[region].Households.Value);

    public double EconomicFamilies(IEnumerable<string> inRegions) =>
        ExactSum.Of(inRegions, region => regions[region].EconomicFamilies.Value);

    /// <summary>The number of equally weighted households that would be as precise as the sample, by Kish's formula.</summary>
    public double EffectiveSample(IEnumerable<string> inRegions) =>
        Math.Pow(Households(inRegions), 2) / ExactSum.Of(inRegions, region => regions[region].SquaredWeights.Value);

    /// <summary>The share of a type, or of an age group of the head or the spouse. NaN where the survey's age bands straddle the group.</summary>
    public double Share(IEnumerable<string> inRegions, FamilyType? type, AgeGroup? headAge, AgeGroup? spouseAge) =>
        ExactSum.Of(inRegions.SelectMany(region => regions[region].Kinds), kind =>
            kind.Value.Value
            * (
                type is not null
                    ? (kind.Key.Type == type ? 1 : 0)
                    : Within(headAge is null ? kind.Key.SpouseAge : kind.Key.HeadAge, headAge ?? spouseAge!.Value)
            )
        ) / Families(inRegions, forShares);

    private static double Within(AgeGroup? age, AgeGroup group) =>
        age is not { } known || !group.Overlaps(known) ? 0
        : group.Contains(known) ? 1
        : double.NaN;

    private sealed record Tally(long Line)
    {
        public ExactSum Households;
        public ExactSum EconomicFamilies;
        public ExactSum SquaredWeights;

        public ExactSum[] Families { get; } = new ExactSum[Enum.GetValues<FamilyWeight>().Length];

        public Dictionary<(FamilyType? Type, AgeGroup? HeadAge, AgeGroup? SpouseAge), ExactSum> Kinds { get; } = [];
    }
}
