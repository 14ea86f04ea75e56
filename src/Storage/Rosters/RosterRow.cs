using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>Reads the current row of a roster as a person.</summary>
internal sealed partial class RosterRow
{
    private static readonly CellType<Relationships> OneRelationship = CellTypes.Coded("relationship", Enum.GetValues<Relationships>()[1..]);
    private static readonly CellType<Relationships> Relationship = new(ParseMerged, text => OneRelationship.Expected(text) + "; merged codes are joined by a bar");
    private static readonly CellType<Sexes> Sex = CellTypes.Coded("sex", Sexes.Male, Sexes.Female);
    private static readonly CellType<MaritalStatuses> OneStatus = CellTypes.Coded("marital_status", Enum.GetValues<MaritalStatuses>()[1..^1]);

    private readonly TableReader table;
    private readonly RosterNeeds needs;
    private readonly double weightDivisor;
    private readonly RosterField person, economicFamily, region, weight, householdWeight;
    private readonly CellCache<string?> persons, economicFamilies, regions;
    private readonly DesignColumns? design;
    private readonly CodedField<Relationships> relationship;
    private readonly CodedField<AgeGroup> age;
    private readonly CodedField<Sexes> sex;
    private readonly CodedField<MaritalStatuses> status;

    public RosterRow(TableReader table, RosterLayout layout, RosterNeeds needs)
    {
        (this.table, this.needs, weightDivisor) = (table, needs, layout.WeightDivisor);
        (HouseholdId, person, economicFamily, region) = (Field("household"), Field("person"), Field("economic_family"), Field("region"));
        (weight, householdWeight) = (Field("weight"), Field("household_weight"));
        (persons, economicFamilies, regions) = (person.Names(), economicFamily.Names(), region.Names());
        (relationship, age) = (new(Field("relationship"), Relationship), new(Field("age"), CellTypes.Age));
        (sex, status) = (new(Field("sex"), Sex), new(Field("marital_status"), OneStatus));
        design = needs.Tabulation is { } tabulation ? new(table, layout, tabulation, Field("stratum"), Field("cluster")) : null;

        RosterField Field(string name) => new(table, layout, name, needs.Fields.Contains(name));
    }

    public RosterField HouseholdId { get; }

    /// <summary>The household that starts on this row, with no person yet.</summary>
    public Household ReadHousehold(List<Person> members) =>
        new(CheckedId(), regions[region.Bytes] ?? "", members) { Weight = Weight(householdWeight), Stratum = design?.Stratum(), Cluster = design?.Cluster() };

    public Person ReadPerson(Household household, List<Fault> unreadable)
    {
        var id = persons[person.Bytes];
        if (id is null) unreadable.Add(person.Fault("a person number"));
        var where = regions[region.Bytes] ?? "";
        if (where != household.Region && Spelling.Fold(where) != Spelling.Fold(household.Region))
            unreadable.Add(region.Fault($"{Fault.Quote(household.Region)}, as on the first row of household {household.Id}"));
        if (householdWeight.Column is { } column && household.Weight is { } first && Weight(householdWeight) is { } here && !here.Equals(first))
            (needs.UsesWeights ? table.Options.Findings.Refuse : needs.Note)(table.FaultAt(column, $"the same as on the first row of household {household.Id}"));
        return new(id ?? "", relationship.Read(unreadable) ?? default, age.Read(unreadable), sex.Read(unreadable) ?? default, status.Read(unreadable) ?? default)
        {
            EconomicFamily = economicFamily.IsPresent ? economicFamilies[economicFamily.Bytes] : null,
            Weight = Weight(weight),
            Line = table.Line,
            Columns = design?.Extras(),
            Replicates = design?.Replicates(household, id ?? ""),
        };
    }

    [GeneratedRegex(@"^([0-9]([.,][0-9]+)?e\+[0-9]+|#[a-z/0]+[!?]?|nan?|n/a|inf)$", RegexOptions.IgnoreCase)]
    private static partial Regex Mangled();

    private static Relationships? ParseMerged(string text) =>
        text.Split('|').Select(code => OneRelationship.Parse(code.Trim())).Aggregate((all, code) => all | code);

    /// <summary>A spreadsheet rounds long numbers to 1.78E+11, which would merge households unseen.</summary>
    private string CheckedId()
    {
        var id = HouseholdId.Text;
        if (id.AsSpan().ContainsAnyExceptInRange('0', '9') && Mangled().IsMatch(id))
            table.Options.Findings.Refuse(HouseholdId.Fault("a household's number, but a spreadsheet has changed this one; format the column as text"));
        return id;
    }

    /// <summary>A bad weight stops work that uses weights. A recode does not, so there it is only noted.</summary>
    private double? Weight(RosterField field)
    {
        if (field.Column is not { } column)
            return NumberReader.TryPlain(field.Bytes, out var constant, out _) ? constant : field == weight ? needs.WeightIfAbsent : null;
        if (table.Bytes(column).IsEmpty) return null;
        var value = table.Numbers.Read(column, NumberKind.Weight, out var expected);
        if (expected is null) return value / weightDivisor;
        (needs.UsesWeights ? table.Options.Findings.Refuse : needs.Note)(table.FaultAt(column, expected));
        return null;
    }
}

/// <summary>What a job needs of a roster, and who hears of the faults that do not stop it.</summary>
internal sealed record RosterNeeds(Action<Fault> Note)
{
    public bool UsesWeights { get; init; }

    /// <summary>Everyone's weight when the roster has no such column, as a census may not.</summary>
    public double? WeightIfAbsent { get; init; }

    /// <summary>Set when the job makes tables, and so needs the survey's design.</summary>
    public TabulationNeeds? Tabulation { get; init; }

    public IReadOnlyList<string> MoreFields { get; init; } = [];

    public IReadOnlyList<string> Fields => ["household", "person", "relationship", "age", "sex", "marital_status", .. MoreFields];
}
