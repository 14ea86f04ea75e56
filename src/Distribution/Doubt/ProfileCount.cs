using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>One family or household of a grouping: the profile that it falls in, and its weight.</summary>
internal readonly record struct PlacedUnit(CountedUnit Unit, int Profile, double Weight);

/// <summary>
/// A survey's weights by profile, as its tables count them. It can also say where another grouping would be counted.
/// </summary>
internal sealed class ProfileCount(DistributionOptions options)
{
    private readonly Dictionary<CountedUnit, UnitSample> samples = [];
    private readonly Dictionary<(CountedUnit Unit, string Region), int> sizes = [];
    private List<Measure<CensusFamily>> ofFamilies = [];
    private List<Measure<EconomicFamily>> ofEconomicFamilies = [];
    private List<Measure<RecodedHousehold>> ofHouseholds = [];

    public DistributionOptions Options => options;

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

    /// <summary>The first household's persons show what columns the roster has.</summary>
    private void Start(IReadOnlyList<Person> first)
    {
        var ofCouples = CoupleCharacteristics.For(options, first);
        var columns = options.ExtraColumns.Except(ofCouples.Select(measure => measure.Characteristic.Name)).ToList();
        List<Measure<CensusFamily>> builtIn = [.. Characteristics.OfFamilies(options), .. ofCouples];
        ofFamilies = Of(CountedUnit.Families, builtIn, family => family.Head);
        ofEconomicFamilies = Of(CountedUnit.EconomicFamilies, Characteristics.OfEconomicFamilies(options), family =>
            family.Head
        );
        ofHouseholds = Of(CountedUnit.Households, Characteristics.OfHouseholds(options), whole => whole.Head);

        List<Measure<TUnit>> Of<TUnit>(CountedUnit unit, List<Measure<TUnit>> own, Func<TUnit, Person> head)
        {
            List<Measure<TUnit>> measures = [.. own, .. Characteristics.OfColumns(columns, head)];
            var characteristics = measures.ConvertAll(measure => measure.Characteristic);
            samples[unit] = new(characteristics, new(), new(options.Replicates.Values));
            return measures;
        }
    }

    private List<PlacedUnit> Place(RecodedHousehold household, bool isCounted)
    {
        if (samples.Count == 0)
            Start(household.Household.Persons);
        UnitWeights weights = new(new(household, 1), options.Weight, allUnits: true);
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
