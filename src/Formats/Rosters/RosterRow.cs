using System.Text;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the current row of a roster as a person.</summary>
internal sealed partial class RosterRow
{
    private static readonly CellType<Relationships> OneRelationship = CellTypes.Coded(
        "relationship",
        Enum.GetValues<Relationships>()[1..]
    );
    private static readonly CellType<Relationships> Relationship = Merged(OneRelationship, (all, code) => all | code);
    private static readonly CellType<Sexes> Sex = CellTypes.Coded("sex", Sexes.Male, Sexes.Female);
    private static readonly CellType<MaritalStatuses> OneStatus = CellTypes.Coded(
        "marital_status",
        Enum.GetValues<MaritalStatuses>()[1..^1]
    );

    private static readonly CellType<MaritalStatuses> Status = Merged(OneStatus, (all, status) => all | status);

    private readonly TableReader table;
    private readonly RosterNeeds needs;
    private readonly Action<Fault> badCell;
    private readonly double weightDivisor;
    private readonly RosterField person;
    private readonly RosterField economicFamily;
    private readonly RosterField region;
    private readonly RosterField weight;
    private readonly RosterField householdWeight;
    private readonly CellCache<string?> persons;
    private readonly CellCache<string?> economicFamilies;
    private readonly CellCache<string?> regions;
    private readonly DesignColumns? design;
    private readonly LinkColumns? links;
    private readonly CodedField<Relationships> relationship;
    private readonly CodedField<AgeGroup> age;
    private readonly CodedField<Sexes> sex;
    private readonly CodedField<MaritalStatuses> status;
    private HouseholdAsRead household = new("", "", null);

    public RosterRow(TableReader table, RosterLayout layout, RosterNeeds needs, Action<Fault> badCell)
    {
        this.table = table;
        this.needs = needs;
        this.badCell = badCell;
        weightDivisor = layout.WeightDivisor;
        HouseholdId = Field("household");
        person = Field("person");
        economicFamily = Field("economic_family");
        region = Field("region");
        weight = Field("weight");
        householdWeight = Field("household_weight");
        persons = person.Names();
        economicFamilies = economicFamily.Names();

        // Where regions are matched to totals, those decide whether NA is a place.
        regions = needs.Fields.Contains("region") ? region.Spellings() : region.Names();
        relationship = new(Field("relationship"), Relationship);
        age = new(Field("age"), CellTypes.Age);
        sex = new(Field("sex"), Sex);
        status = new(Field("marital_status"), Status);
        links = needs.UsesLinks ? LinkColumns.In(Field) : null;
        design = needs.Tabulation is { } tabulation
            ? new(table, layout, tabulation, Field("stratum"), Field("cluster"))
            : null;

        RosterField Field(string name) => new(table, layout, name, needs.Fields.Contains(name));
    }

    public RosterField HouseholdId { get; }

    /// <summary>Reads what the first row of a household says of it, and gives its id.</summary>
    public string StartHousehold()
    {
        household = new(CheckedId(), regions[region.Bytes] ?? "", Weight(householdWeight));
        if (household.Region is "" or ['#', ..] && region.IsError())
            badCell(region.Fault(Messages.Roster.NotAnError));
        design?.StartHousehold();
        return household.Id;
    }

    /// <summary>The household that was last started.</summary>
    public Household Household(Person[] persons, List<Fault> unreadable) =>
        new(household, persons)
        {
            Stratum = design?.Stratum,
            Cluster = design?.Cluster,
            Unreadable = unreadable.Count == 0 ? [] : [.. unreadable],
        };

    public Person ReadPerson(List<Fault> unreadable)
    {
        var id = persons[person.Bytes];
        if (id is null)
            unreadable.Add(person.Fault(Messages.Roster.PersonNumber));
        var where = regions[region.Bytes] ?? "";
        if (where != household.Region)
            CheckRegion(where, unreadable);
        if (householdWeight.Column is not null && household.Weight >= 0)
            CheckHouseholdWeight();
        return new(
            id ?? "",
            relationship.Read(unreadable) ?? default,
            age.Read(unreadable),
            sex.Read(unreadable) ?? default,
            status.Read(unreadable) ?? default
        )
        {
            EconomicFamily = economicFamily.IsPresent ? EconomicFamily(unreadable) : null,
            WeightAsRead = Weight(weight),
            Line = table.Line,
            Links = links?.Read(unreadable),
            Columns = design?.Extras(),
            Replicates = design?.Replicates(household.Id, id ?? ""),
        };
    }

    [GeneratedRegex(@"^([0-9]([.,][0-9]+)?e\+[0-9]+|#[a-z/0]+[!?]?|nan?|n/a|inf)$", RegexOptions.IgnoreCase)]
    private static partial Regex Mangled();

    /// <summary>One code, or several joined by bars where the survey merges them.</summary>
    private static CellType<T> Merged<T>(CellType<T> one, Func<T?, T?, T?> join)
        where T : struct =>
        new(
            text => text.Split('|').Select(code => one.Parse(code.Trim())).Aggregate(join),
            text => Messages.Roster.MergedCodes(one.Expected(text))
        );

    /// <summary>A spreadsheet rounds long numbers to 1.78E+11, which would merge households unseen.</summary>
    private string CheckedId()
    {
        var digits = HouseholdId.Bytes;
        if (!digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return Encoding.Latin1.GetString(digits);
        var id = HouseholdId.Text;
        if (Symbols.IsMissing(id) || HouseholdId.LacksPart())
            table.Options.Findings.Refuse(HouseholdId.Fault(Messages.Roster.HouseholdOnEveryRow));
        else if (Symbols.IsError(id) || Mangled().IsMatch(id))
            table.Options.Findings.Refuse(HouseholdId.Fault(Messages.Roster.MangledHousehold));
        return id;
    }

    private string? EconomicFamily(List<Fault> unreadable)
    {
        var name = economicFamilies[economicFamily.Bytes];
        if (name is null && economicFamily.IsError())
            unreadable.Add(economicFamily.Fault(Messages.Roster.NotAnError));
        return name;
    }

    private void CheckRegion(string where, List<Fault> unreadable)
    {
        if (Spelling.Fold(where) != Spelling.Fold(household.Region))
        {
            unreadable.Add(region.Fault(Messages.Roster.RegionOfFirstRow(Fault.Quote(household.Region), household.Id)));
        }
    }

    private void CheckHouseholdWeight()
    {
        var here = Weight(householdWeight);
        if (here >= 0 && here != household.Weight)
            badCell(householdWeight.Fault(Messages.Roster.SameAsFirstRow(household.Id)));
    }

    /// <summary>
    /// Null is a missing weight. Where weights are used, one that cannot be read is NaN: it has its fault, and is not also
    /// missing.
    /// </summary>
    private double? Weight(RosterField field)
    {
        if (field.Column is not { } column)
            return WeightWithoutColumn(field);
        if (table.Bytes(column).IsEmpty)
            return null;
        var value = table.Numbers.Read(column, NumberKind.Weight, out var expected);
        if (expected is null)
            return value / weightDivisor;
        if (Symbols.IsMissing(table.Text(column)))
            return null;
        badCell(table.FaultAt(column, expected));
        return needs.UsesWeights ? double.NaN : null;
    }

    private double? WeightWithoutColumn(RosterField field)
    {
        if (field.IsPresent && NumberReader.TryPlain(field.Bytes, out var constant, out _))
            return constant;
        return field == weight ? needs.WeightIfAbsent : null;
    }
}
