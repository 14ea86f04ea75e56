using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>How much of a roster rests on households that await review, and so on best guesses.</summary>
internal sealed class UndecidedWeight
{
    private const double Most = 0.5;

    private readonly Dictionary<string, Tally> regions = [];

    /// <summary>The share awaiting review in the whole roster.</summary>
    public double Share => ShareOf(regions.Values);

    public bool IsMostOfAll => Share > Most;

    public void Add(RecodedHousehold household)
    {
        var region = household.Household.Region;
        if (!regions.TryGetValue(region, out var tally))
        {
            tally = new();
            regions[region] = tally;
        }

        var weight = household.Weight ?? 0;
        var families = weight * household.CensusFamilies.Count;
        tally.Households.Add(weight);
        tally.Families.Add(families);
        if (household.Status != RecodeStatus.Review)
            return;
        tally.UndecidedHouseholds.Add(weight);
        tally.UndecidedFamilies.Add(families);
    }

    /// <summary>The regions that are mostly undecided, and then their total if it is.</summary>
    /// <param name="regionOf">The region that a spelling in the roster stands for.</param>
    public List<string> MostlyUndecided(Func<string, string> regionOf)
    {
        var byRegion = regions.GroupBy(region => regionOf(region.Key), region => region.Value);
        var undecided = byRegion.Where(region => ShareOf(region) > Most).Select(region => region.Key);
        var inOrder = undecided.Order(NaturalOrder.Instance);
        return [.. IsMostOfAll ? inOrder.Append(Regions.Total) : inOrder];
    }

    /// <summary>The share of the households' weight or of the families', whichever is greater.</summary>
    private static double ShareOf(IEnumerable<Tally> tallies)
    {
        var ofHouseholds = Sum(tally => tally.UndecidedHouseholds) / Sum(tally => tally.Households);
        var ofFamilies = Sum(tally => tally.UndecidedFamilies) / Sum(tally => tally.Families);
        return double.MaxNumber(ofHouseholds, ofFamilies);

        double Sum(Func<Tally, ExactSum> weight) => ExactSum.Of(tallies, tally => weight(tally).Value);
    }

    private sealed class Tally
    {
        public ExactSum Households;
        public ExactSum Families;
        public ExactSum UndecidedHouseholds;
        public ExactSum UndecidedFamilies;
    }
}
