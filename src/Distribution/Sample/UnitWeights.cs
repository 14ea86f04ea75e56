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
    public static Fault Missing(SourceRow source, string column = "weight") =>
        new(source, column, "no weight", "a weight of 0 or more; a missing one is not a zero");
}

/// <summary>
/// The weights of one household's census families, of its economic families, and of itself. Reading replicates is the costly
/// part of a sample, so these may be made on any thread.
/// </summary>
internal sealed class UnitWeights
{
    private readonly RecodedHousehold household;
    private (Person? Person, double[]? Weights, List<Fault>? Faults) lastRead;

    public UnitWeights(RecodedHousehold household, FamilyWeight rule, bool allUnits)
    {
        this.household = household;
        Families = new UnitWeight[household.CensusFamilies.Count];
        for (var i = 0; i < Families.Length; i++)
        {
            var family = household.CensusFamilies[i];
            Families[i] =
                rule == FamilyWeight.Household
                    ? OfHousehold()
                    : Of(rule == FamilyWeight.Spouse ? family.Spouse ?? family.Head : family.Head);
        }

        if (!allUnits)
            return;
        EconomicFamilies =
        [
            .. household.EconomicFamilies.Select(family =>
                rule == FamilyWeight.Household ? OfHousehold() : Of(family.Head)
            ),
        ];
        Household =
            household.Household.Weight is null && rule != FamilyWeight.Household ? Of(household.Head) : OfHousehold();
    }

    public RecodedHousehold Recoded => household;

    public UnitWeight[] Families { get; }

    public UnitWeight[] EconomicFamilies { get; } = [];

    public UnitWeight Household { get; }

    private UnitWeight Of(Person person) => Weigh(person, person.Weight, "weight");

    private UnitWeight OfHousehold() => Weigh(household.Head, household.Household.Weight, "household_weight");

    /// <summary>Replicates vary one weight. Where the unit carries another, they are scaled by the ratio of the two.</summary>
    private UnitWeight Weigh(Person person, double? weight, string column)
    {
        if (person.Replicates is not { } source)
            return new(weight, null, person.Line, column, null);
        if (!ReferenceEquals(lastRead.Person, person))
            lastRead = (person, source.Read(out var faults), faults);
        var varied = source.AreOfHousehold ? household.Household.Weight ?? weight : person.Weight;
        var ratio = varied is > 0 && weight is not null ? weight.Value / varied.Value : 1;
        return new(
            weight,
            ratio == 1 ? lastRead.Weights : Array.ConvertAll(lastRead.Weights!, replicate => replicate * ratio),
            person.Line,
            column,
            lastRead.Faults
        );
    }
}
