using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A unit's weight and replicates, with the row and column that they came from.</summary>
internal readonly record struct UnitWeight(
    double? Value,
    double[]? Replicates,
    long Line,
    string Column,
    List<Fault>? Faults
)
{
    /// <summary>The weight that the replicates vary, and so what they are multiplied by if they are factors.</summary>
    public double Varied { get; init; }

    /// <summary>The fraction of the unit that is counted: the probability of its reading, or 1.</summary>
    public double Fraction { get; init; } = 1;

    /// <summary>What the unit adds to a weighted count. NaN where it has no weight.</summary>
    public double Counted => Fraction * (Value ?? double.NaN);

    public static Fault Missing(SourceRow source, string column = "weight") =>
        new(source, column, Messages.Survey.NoWeight, Messages.Survey.WeightIsNotZero);
}

/// <summary>
/// A household with the weights of each reading that is counted, best first. Reading replicates is the costly part of a
/// sample, so these may be made on any thread.
/// </summary>
internal sealed class WeighedHousehold(RecodedHousehold household, DistributionOptions options, bool allUnits)
{
    public RecodedHousehold Recoded => household;

    public UnitWeights[] Readings { get; } =
        Array.ConvertAll(CountedReadings.Of(household, options.Counting), reading => new UnitWeights(
            reading,
            options.Weight,
            allUnits
        ));
}

/// <summary>The weights of one reading's census families, of its economic families, and of its household.</summary>
internal sealed class UnitWeights
{
    private readonly RecodedHousehold household;
    private readonly double fraction;
    private readonly FamilyWeight rule;
    private Person? lastRead;
    private double[] replicates = [];
    private List<Fault>? faults;

    public UnitWeights(CountedReading reading, FamilyWeight rule, bool allUnits)
    {
        (household, fraction) = reading;
        this.rule = rule;
        Families = new UnitWeight[household.CensusFamilies.Count];
        for (var i = 0; i < Families.Length; i++)
            Families[i] = OfCensusFamily(household.CensusFamilies[i]);
        if (!allUnits)
            return;
        EconomicFamilies = [.. household.EconomicFamilies.Select(OfEconomicFamily)];
        var headStandsIn = household.Household.Weight is null && rule != FamilyWeight.Household;
        Household = headStandsIn ? Of(household.Head) : OfHousehold();
    }

    public RecodedHousehold Recoded => household;

    public UnitWeight[] Families { get; }

    public UnitWeight[] EconomicFamilies { get; } = [];

    public UnitWeight Household { get; }

    private UnitWeight OfCensusFamily(CensusFamily family) =>
        rule switch
        {
            FamilyWeight.Household => OfHousehold(),
            FamilyWeight.Spouse => Of(family.Spouse ?? family.Head),
            _ => Of(family.Head),
        };

    private UnitWeight OfEconomicFamily(EconomicFamily family) =>
        rule == FamilyWeight.Household ? OfHousehold() : Of(family.Head);

    private UnitWeight Of(Person person) => Weigh(person, person.Weight, "weight");

    private UnitWeight OfHousehold() => Weigh(household.Head, household.Household.Weight, "household_weight");

    /// <summary>
    /// Replicates vary one weight. Where the unit carries another, they are scaled by the ratio of the two.
    /// </summary>
    private UnitWeight Weigh(Person person, double? weight, string column)
    {
        if (person.Replicates is not { } source)
            return new(weight, null, person.Line, column, null) { Fraction = fraction };
        if (!ReferenceEquals(lastRead, person))
        {
            replicates = source.Read(out faults);
            lastRead = person;
        }

        var varied = source.AreOfHousehold ? household.Household.Weight ?? weight : person.Weight;
        var ratio = varied is > 0 && weight is not null ? weight.Value / varied.Value : 1;
        var scaled = ratio == 1 ? replicates : Array.ConvertAll(replicates, replicate => replicate * ratio);
        return new(weight, scaled, person.Line, column, faults)
        {
            Varied = varied is > 0 ? varied.Value : weight ?? 0,
            Fraction = fraction,
        };
    }
}
