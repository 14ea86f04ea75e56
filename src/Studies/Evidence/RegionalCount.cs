using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>A survey's weighted counts, with its regions matched to those that have totals.</summary>
internal sealed class RegionalCount
{
    private readonly WeightedCount count;
    private readonly Dictionary<string, string> known = [];
    private readonly ILookup<string, string> spellings;

    /// <summary>A study of the whole country takes a survey of any regions.</summary>
    public RegionalCount(
        WeightedCount count,
        string file,
        RegionNames names,
        IReadOnlyCollection<string> regions,
        Findings findings
    )
    {
        this.count = count;
        var withTotals = regions.ToHashSet();
        foreach (var (name, line) in count.Regions)
        {
            var region = names.IsNational ? names.All.First() : names.Find(name);
            if (region is not null && withTotals.Contains(region))
            {
                known[name] = region;
                continue;
            }

            var expected = names.Expected(name, Messages.Field.RegionOfTotals);
            findings.Refuse(new(file, line), "region", Fault.Quote(name), expected);
        }

        if (known.Count < count.Regions.Count())
            findings.ThrowIfFaulty();
        spellings = known.ToLookup(region => region.Value, region => region.Key);
        if (count.Undecided.MostlyUndecided(RegionOf) is [_, ..] undecided)
            findings.Doubt(Messages.Survey.MostlyUndecided(file, Names.Few(undecided)));
    }

    public string RegionOf(string name) => known[name];

    /// <summary>NaN for a region with no sample, and under a weight that some family lacks.</summary>
    public double Families(string region, FamilyWeight weight) =>
        Spellings(region).Any() ? count.Families(Spellings(region), weight) : double.NaN;

    /// <summary>NaN for a region with no sample.</summary>
    public double Units(string region, CountedUnit unit, FamilyWeight weight) =>
        unit switch
        {
            _ when !Spellings(region).Any() => double.NaN,
            CountedUnit.Households => count.Households(Spellings(region)),
            CountedUnit.EconomicFamilies => count.EconomicFamilies(Spellings(region)),
            _ => Families(region, weight),
        };

    public double EffectiveSample(string region) => count.EffectiveSample(Spellings(region));

    public double Share(string region, BreakdownCategory category) =>
        count.Share(Spellings(region), category.Type, category.HeadAge, category.SpouseAge);

    private IEnumerable<string> Spellings(string region) => region == Regions.Total ? known.Keys : spellings[region];
}
