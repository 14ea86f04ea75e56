using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>A characteristic, and how to read it off a unit.</summary>
internal sealed record Measure<TUnit>(Characteristic Characteristic, Func<TUnit, string> Label);

/// <summary>The built-in characteristics of census families, economic families and households.</summary>
internal static class Characteristics
{
    private const int LargestSize = 7;
    private const int MostChildren = 5;
    private const int MostFamilies = 2;

    public static IReadOnlyList<string> Names { get; } =
    [.. OfFamilies(new()).Select(measure => measure.Characteristic.Name)];

    public static List<Measure<CensusFamily>> OfFamilies(DistributionOptions options) =>
        [
            Coded<CensusFamily, FamilyType>("family_type", family => family.Type),
            Count<CensusFamily>("size", LargestSize, family => family.Size),
            Count<CensusFamily>("children", MostChildren, family => family.Children.Count),
            Age<CensusFamily>("children_age", options.ChildAgeGroups, family =>
                family.Children.MinBy(child => child.Age?.From ?? -1)
            ),
            .. OfHead<CensusFamily>(options, family => family.Head),
            Age<CensusFamily>("spouse_age", options.AgeGroups, family => family.Spouse),
        ];

    public static List<Measure<EconomicFamily>> OfEconomicFamilies(DistributionOptions options) =>
        [
            Count<EconomicFamily>("size", LargestSize, family => family.Size),
            Count<EconomicFamily>("census_families", MostFamilies, family => family.CensusFamilies),
            .. OfHead<EconomicFamily>(options, family => family.Head),
        ];

    public static List<Measure<RecodedHousehold>> OfHouseholds(DistributionOptions options) =>
        [
            Count<RecodedHousehold>("size", LargestSize, household => household.Household.Persons.Count),
            Count<RecodedHousehold>("economic_families", MostFamilies, household => household.EconomicFamilies.Count),
            Count<RecodedHousehold>("census_families", MostFamilies, household => household.CensusFamilies.Count),
            .. OfHead<RecodedHousehold>(options, household => household.Head),
        ];

    /// <summary>Extra columns of the roster, as the head's row has them.</summary>
    public static IEnumerable<Measure<TUnit>> OfColumns<TUnit>(IEnumerable<string> columns, Func<TUnit, Person> head) =>
        columns.Select(column => new Measure<TUnit>(new(column) { IsAlwaysTabulated = false }, unit =>
            head(unit).Columns?.GetValueOrDefault(column) is { Length: > 0 } text ? text : Characteristic.Unknown
        ));

    public static Measure<TUnit> Age<TUnit>(string name, IEnumerable<int> lowestAges, Func<TUnit, Person?> whose)
    {
        AgeCharacteristic groups = new(name, lowestAges);
        return new(groups, unit => whose(unit) is { } person ? groups.Label(person.Age) : Characteristic.None);
    }

    private static List<Measure<TUnit>> OfHead<TUnit>(DistributionOptions options, Func<TUnit, Person> head) =>
        [
            Age("head_age", options.AgeGroups, head),
            Coded<TUnit, Sexes>("head_sex", unit => head(unit).Sex),
            new(HeadStatus(), unit => StatusOf(head(unit)).Code()),
        ];

    /// <summary>A merged status comes after the last of its parts.</summary>
    private static Characteristic HeadStatus()
    {
        var statuses = Enumerable.Range(0, (int)MaritalStatuses.All).Select(flags => (MaritalStatuses)flags);
        return new("head_marital_status", [.. statuses.Select(status => status.Code())]);
    }

    /// <summary>A code that merges every status says nothing, and must not pass for the total.</summary>
    private static MaritalStatuses StatusOf(Person head) =>
        head switch
        {
            { IsNeverMarried: true } => MaritalStatuses.Single,
            { MaritalStatus: MaritalStatuses.All } => MaritalStatuses.Unknown,
            _ => head.MaritalStatus,
        };

    private static Measure<TUnit> Coded<TUnit, TCode>(string name, Func<TUnit, TCode?> code)
        where TCode : struct, Enum
    {
        Characteristic characteristic = new(name, [.. Enum.GetValues<TCode>().Select(value => value.Code())]);
        return new(characteristic, unit => code(unit)?.Code() ?? Characteristic.Unknown);
    }

    private static Measure<TUnit> Count<TUnit>(string name, int top, Func<TUnit, int> count)
    {
        string[] labels = [.. Enumerable.Range(0, top).Select(number => $"{number}"), $"{top}+"];
        return new(new(name), unit => labels[Math.Min(count(unit), top)]);
    }
}
