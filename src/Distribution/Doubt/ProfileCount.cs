using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>One family or household of a grouping: the profile that it falls in, and its weight.</summary>
internal readonly record struct PlacedUnit(CountedUnit Unit, int Profile, double Weight);

/// <summary>
/// A survey's weights by profile, as its tables count them. It can also say where another grouping would be counted.
/// </summary>
internal sealed class ProfileCount
{
    private readonly Dictionary<CountedUnit, UnitSample> samples = [];
    private readonly Dictionary<(CountedUnit Unit, string Region), int> sizes = [];
    private readonly List<Measure<CensusFamily>> ofFamilies;
    private readonly List<Measure<EconomicFamily>> ofEconomicFamilies;
    private readonly List<Measure<RecodedHousehold>> ofHouseholds;

    public ProfileCount(DistributionOptions options)
    {
        Options = options;
        ofFamilies = Start(CountedUnit.Families, Characteristics.OfFamilies(options), family => family.Head);
        ofEconomicFamilies = Start(CountedUnit.EconomicFamilies, Characteristics.OfEconomicFamilies(options), family =>
            family.Head
        );
        ofHouseholds = Start(CountedUnit.Households, Characteristics.OfHouseholds(options), whole => whole.Head);
    }

    public DistributionOptions Options { get; }

    public IReadOnlyDictionary<CountedUnit, UnitSample> Samples => samples;

    /// <summary>The sampled units of each kind, by region as the roster spells it.</summary>
    public IReadOnlyDictionary<(CountedUnit Unit, string Region), int> Sizes => sizes;

    /// <summary>Whether some unit has no weight, and so stands for itself alone.</summary>
    public bool LacksWeights { get; private set; }

    public void Add(RecodedHousehold household)
    {
        foreach (var placed in Place(household, isCounted: true))
        {
            var key = (placed.Unit, household.Household.Region);
            sizes[key] = sizes.GetValueOrDefault(key) + 1;
        }
    }

    /// <summary>Where a grouping would be counted. A profile that is new joins the sample with no weight.</summary>
    public List<PlacedUnit> Locate(RecodedHousehold household) => Place(household, isCounted: false);

    private List<Measure<TUnit>> Start<TUnit>(CountedUnit unit, List<Measure<TUnit>> builtIn, Func<TUnit, Person> head)
    {
        List<Measure<TUnit>> measures = [.. builtIn, .. Characteristics.OfColumns(Options, head)];
        var characteristics = measures.ConvertAll(measure => measure.Characteristic);
        samples[unit] = new(characteristics, new(), new(Options.Replicates.Values));
        return measures;
    }

    private List<PlacedUnit> Place(RecodedHousehold household, bool isCounted)
    {
        UnitWeights weights = new(household, Options.Weight, allUnits: true);
        List<PlacedUnit> placed = [One(CountedUnit.Households, ofHouseholds, household, weights.Household)];
        foreach (var (family, weight) in household.CensusFamilies.Zip(weights.Families))
            placed.Add(One(CountedUnit.Families, ofFamilies, family, weight));
        foreach (var (family, weight) in household.EconomicFamilies.Zip(weights.EconomicFamilies))
            placed.Add(One(CountedUnit.EconomicFamilies, ofEconomicFamilies, family, weight));
        return placed;

        PlacedUnit One<TUnit>(CountedUnit kind, List<Measure<TUnit>> measures, TUnit unit, UnitWeight given)
        {
            LacksWeights |= given.Value is null;
            var weight = given.Value ?? 1;
            string[] key = [.. measures.Select(measure => measure.Label(unit)), household.Household.Region];
            var counted = given with { Value = isCounted ? weight : 0, Replicates = null };
            return new(kind, samples[kind].Add(key, 0, counted), weight);
        }
    }
}
