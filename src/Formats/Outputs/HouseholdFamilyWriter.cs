using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Writes the records of the household-family file, with the fields of the 1979 paper's table 7.</summary>
internal sealed class HouseholdFamilyWriter(RowBuffer table)
{
    public const string Header =
        "household,region,record_code,status,economic_family,census_family,"
        + "household_weight,household_persons,household_ages,"
        + "household_economic_families,household_census_families,"
        + "household_unattached,household_unattached_ages,household_head_age,household_head_sex,"
        + "household_head_marital_status,household_head_weight,"
        + "economic_family_persons,economic_family_ages,economic_family_census_families,"
        + "economic_family_others,economic_family_others_ages,"
        + "economic_family_head_age,economic_family_head_sex,"
        + "economic_family_head_marital_status,economic_family_head_weight,"
        + "family_type,size,head_age,head_sex,head_marital_status,head_weight,"
        + "spouse_age,spouse_weight,children,children_ages";

    private const int HouseholdFields = 11;
    private const int EconomicFamilyFields = 9;
    private const int CensusFamilyFields = 10;
    private const int Any = -1;

    private static readonly Utf8Cell[] Statuses = Utf8Cell.Codes<RecodeStatus>();
    private static readonly Utf8Cell[] Types = Utf8Cell.Codes<FamilyType>();
    private static readonly Utf8Cell[] SexCodes = Utf8Cell.Codes<Sexes>(zeroIsBlank: true);
    private static readonly Utf8Cell[] MaritalCodes = Utf8Cell.Codes<MaritalStatuses>(zeroIsBlank: true);
    private static readonly Utf8Cell?[] AgeCodes = new Utf8Cell?[(AgeGroup.Oldest + 1) * (AgeGroup.Oldest + 1)];
    private static readonly Utf8Cell UnknownAge = Utf8Cell.OfCode("?");

    private readonly List<HouseholdFamilyRecord> records = [];

    // In most households the three sections have the same head, and the first two the same persons.
    private (Person? Person, WrittenCells Cells) lastHead;
    private WrittenCells wholeHousehold;

    public void Write(RecodedHousehold household)
    {
        HouseholdFamilyRecord.List(household, records);
        foreach (var record in records)
        {
            table
                .Id(household.Household.Id)
                .Name(household.Household.Region)
                .Whole(record.Code)
                .Cell(Statuses[(int)household.Status])
                .Label(record.EconomicFamily?.Number ?? record.CensusFamily?.EconomicFamily ?? 0)
                .Label(record.CensusFamily?.Number ?? 0);
            if (record.HasHousehold)
                HouseholdSection(household);
            else
                table.Blank(HouseholdFields);
            if (record.EconomicFamily is { } economic)
                EconomicFamilySection(household, economic);
            else
                table.Blank(EconomicFamilyFields);
            if (record.CensusFamily is { } family)
                CensusFamilySection(household, family);
            else
                table.Blank(CensusFamilyFields);
            table.End();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Utf8Cell Age(AgeGroup? age) =>
        age is { } known ? AgeCodes[Slot(known)] ?? NewAge(known) : Utf8Cell.Blank;

    private static Utf8Cell NewAge(AgeGroup age)
    {
        var cell = Utf8Cell.OfCode(age.ToString());
        AgeCodes[Slot(age)] = cell;
        return cell;
    }

    /// <summary>By width first, so that single ages lie together in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Slot(AgeGroup age) => ((age.To - age.From) * (AgeGroup.Oldest + 1)) + age.From;

    private void HouseholdSection(RecodedHousehold household)
    {
        table.Number(household.Household.Weight);
        var start = table.Length;
        CountAndAges(household, household.Places.Length);
        wholeHousehold = table.Since(start);
        table.Whole(household.Economic.Length).Whole(household.Families.Length);
        var unattached = household.Places.Length;
        foreach (var family in household.Economic)
            unattached -= family.Size;
        CountAndAges(household, unattached, economicFamily: 0);
        Head(household.Head);
    }

    private void EconomicFamilySection(RecodedHousehold household, EconomicFamily family)
    {
        if (family.Size == household.Places.Length)
            table.Again(wholeHousehold);
        else
            CountAndAges(household, family.Size, family.Number);
        table.Whole(family.CensusFamilies);
        CountAndAges(household, family.OutsideCensusFamilies, family.Number, censusFamily: 0);
        Head(family.Head);
    }

    private void CensusFamilySection(RecodedHousehold household, CensusFamily family)
    {
        table.Cell(family.Type is { } type ? Types[(int)type] : Utf8Cell.Blank).Whole(family.Size);
        Head(family.Head);
        table.Cell(Age(family.Spouse?.Age)).Number(family.Spouse?.Weight);
        CountAndAges(household, family.Children.Count, censusFamily: family.Number, childrenOnly: true);
    }

    private void Head(Person head)
    {
        if (ReferenceEquals(head, lastHead.Person))
        {
            table.Again(lastHead.Cells);
            return;
        }

        var start = table.Length;
        table.Cell(Age(head.Age)).Cell(SexCodes[(int)head.Sex]).Cell(MaritalCodes[(int)head.MaritalStatus]);
        lastHead = (head, table.Number(head.Weight).Since(start));
    }

    /// <summary>
    /// Two fields: a count of persons, and their ages or age bands with spaces between. An unknown age is "?".
    /// </summary>
    private void CountAndAges(
        RecodedHousehold household,
        int count,
        int economicFamily = Any,
        int censusFamily = Any,
        bool childrenOnly = false
    )
    {
        table.Whole(count);
        if (count == 0)
            table.Blank(1);
        var members = household.Household.Members;
        for (var i = 0; count > 0; i++)
        {
            var place = household.Places[i];
            if (economicFamily != Any && place.EconomicFamily != economicFamily)
                continue;
            if (censusFamily != Any && place.CensusFamily != censusFamily)
                continue;
            if (childrenOnly && place.Role != FamilyRole.Child)
                continue;
            count--;
            table.Cell(members[i].Age is { } age ? Age(age) : UnknownAge).Close((byte)(count > 0 ? ' ' : ','));
        }
    }
}
