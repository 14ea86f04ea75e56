using System.Text;
using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the current row of a roster as a person.</summary>
internal sealed partial class RosterRow
{
    private readonly TableReader table;
    private readonly RosterNeeds needs;
    private readonly Action<Fault> badCell;
    private readonly WeightCells weights;
    private readonly HouseholdRow? joined;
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
    private readonly CodedField<bool>? groupQuarters;
    private HouseholdAsRead household = new("", "", null);

    public RosterRow(
        TableReader table,
        RosterLayout layout,
        RosterNeeds needs,
        HouseholdFile? households,
        Action<Fault> badCell
    )
    {
        this.table = table;
        this.needs = needs;
        this.badCell = badCell;
        weights = new(table, layout, needs, badCell);
        joined = households is null ? null : new(households);

        // It often shares the relationship's column, which is then shown under that role.
        var quarters = Field(RosterLayout.GroupQuarters);
        groupQuarters = quarters.IsPresent ? new(quarters, CellTypes.Truth) : null;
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
        relationship = new(Field("relationship"), RosterCells.Relationship);
        age = new(Field("age"), CellTypes.Age);
        sex = new(Field("sex"), RosterCells.Sex);
        status = new(Field("marital_status"), RosterCells.Status);
        links = needs.UsesLinks ? LinkColumns.In(table, Field) : null;
        design = needs.Tabulation is { } tabulation
            ? new(table, layout, tabulation, Field("stratum"), Field("cluster"), joined)
            : null;

        RosterField Field(string name) =>
            layout[name].Place == FieldPlace.HouseholdFile
                ? new(table, layout[name], joined!, households!.Fields.GetValueOrDefault(name))
                : new(table, layout[name], name, needs.Fields.Contains(name));
    }

    public RosterField HouseholdId { get; }

    /// <summary>Whether the current household is one that the household file lacks.</summary>
    public bool IsUnmatched => joined is { IsFound: false };

    /// <summary>How many of the current household's persons are in group quarters.</summary>
    public int InGroupQuarters { get; private set; }

    /// <summary>Reads what the first row of a household says of it, and gives its id.</summary>
    public string StartHousehold()
    {
        var id = CheckedId();
        joined?.MoveTo(id);
        if (IsUnmatched)
            table.Options.Findings.Refuse(HouseholdId.Fault(Messages.Roster.RowIn(joined!.File.Name)));
        InGroupQuarters = 0;
        household = new(id, regions[region.Bytes] ?? "", Weight(householdWeight));
        if (household.Region is "" or ['#', ..] && region.IsError())
            badCell(region.Fault(Messages.Roster.NotAnError));
        design?.StartHousehold();
        return household.Id;
    }

    /// <summary>The household that was last started.</summary>
    public Household Household(Person[] persons, List<Fault> unreadable)
    {
        Household read = new(household, persons)
        {
            IsGroupQuarters = InGroupQuarters == persons.Length,
            Stratum = design?.Stratum,
            Cluster = design?.Cluster,
        };
        return unreadable.Count == 0 ? read : read with { Unreadable = [.. unreadable] };
    }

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
            Relationship(unreadable),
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

    /// <summary>Group quarters have no head, so their residents' relationship is not read.</summary>
    private Relationships Relationship(List<Fault> unreadable)
    {
        if (groupQuarters?.Read(unreadable) != true)
            return relationship.Read(unreadable) ?? default;
        InGroupQuarters++;
        return Relationships.Unrelated;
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

    private double? Weight(RosterField field) =>
        field.Column is { } column ? weights.Read(column) : WeightWithoutColumn(field);

    private double? WeightWithoutColumn(RosterField field)
    {
        if (field.Source.Place == FieldPlace.HouseholdFile)
            return joined!.Weight(field == weight ? "weight" : "household_weight");
        if (field.IsPresent && NumberReader.TryPlain(field.Bytes, out var constant, out _))
            return constant;
        return field == weight ? needs.WeightIfAbsent : null;
    }
}
