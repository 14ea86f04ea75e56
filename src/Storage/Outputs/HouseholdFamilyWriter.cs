using System.Buffers;
using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>Writes the records of the household-family file, with the fields of the 1979 paper's table 7.</summary>
internal sealed class HouseholdFamilyWriter(TableWriter table)
{
    public const string Header = "household,region,record_code,status,economic_family,census_family,"
        + "household_weight,household_persons,household_ages,household_economic_families,household_census_families,"
        + "household_unattached,household_unattached_ages,household_head_age,household_head_sex,household_head_marital_status,household_head_weight,"
        + "economic_family_persons,economic_family_ages,economic_family_census_families,economic_family_others,economic_family_others_ages,"
        + "economic_family_head_age,economic_family_head_sex,economic_family_head_marital_status,economic_family_head_weight,"
        + "family_type,size,head_age,head_sex,head_marital_status,head_weight,spouse_age,spouse_weight,children,children_ages";

    private const int HouseholdFields = 11, EconomicFamilyFields = 9, CensusFamilyFields = 10;

    private static readonly byte[][] Statuses = Utf8Codes.Of<RecodeStatus>();
    private static readonly byte[][] Types = Utf8Codes.Of<FamilyType>();
    private static readonly byte[][] SexCodes = Utf8Codes.Of<Sexes>(zeroIsBlank: true);
    private static readonly byte[][] MaritalCodes = Utf8Codes.Of<MaritalStatuses>(zeroIsBlank: true);
    private static readonly byte[]?[] AgeCodes = new byte[]?[(AgeGroup.Oldest + 1) * (AgeGroup.Oldest + 1)];

    private readonly ArrayBufferWriter<byte> ages = new();

    private delegate bool Selector(Placement placement, int number);

    public void Write(RecodedHousehold household)
    {
        foreach (var record in HouseholdFamilyRecord.Of(household))
        {
            table.Text(household.Household.Id).Text(household.Household.Region).Whole(record.Code).Code(Statuses[(int)household.Status])
                .Whole(record.EconomicFamily?.Number ?? record.CensusFamily?.EconomicFamily).Whole(record.CensusFamily?.Number);
            if (record.HasHousehold) HouseholdSection(household);
            else table.Blank(HouseholdFields);
            if (record.EconomicFamily is { } economic) EconomicFamilySection(household, economic);
            else table.Blank(EconomicFamilyFields);
            if (record.CensusFamily is { } family) CensusFamilySection(household, family);
            else table.Blank(CensusFamilyFields);
            table.End();
        }
    }

    private static byte[] Code(AgeGroup? age) =>
        age is { } known ? AgeCodes[(known.From * (AgeGroup.Oldest + 1)) + known.To] ??= Encoding.UTF8.GetBytes(known.ToString()) : [];

    private void HouseholdSection(RecodedHousehold household)
    {
        table.Number(household.Household.Weight);
        CountAndAges(household, static (_, _) => true);
        table.Whole(household.EconomicFamilies.Count).Whole(household.CensusFamilies.Count);
        CountAndAges(household, static (placement, _) => placement.EconomicFamily == 0);
        Head(household.Head);
    }

    private void EconomicFamilySection(RecodedHousehold household, EconomicFamily family)
    {
        CountAndAges(household, static (placement, number) => placement.EconomicFamily == number, family.Number);
        table.Whole(family.CensusFamilies);
        CountAndAges(household, static (placement, number) => placement.EconomicFamily == number && placement.CensusFamily == 0, family.Number);
        Head(family.Head);
    }

    private void CensusFamilySection(RecodedHousehold household, CensusFamily family)
    {
        table.Code(family.Type is { } type ? Types[(int)type] : []).Whole(family.Size);
        Head(family.Head);
        table.Code(Code(family.Spouse?.Age)).Number(family.Spouse?.Weight);
        CountAndAges(household, static (placement, number) => placement.CensusFamily == number && placement.Role == FamilyRole.Child, family.Number);
    }

    private void Head(Person head) => table.Code(Code(head.Age)).Code(SexCodes[(int)head.Sex]).Code(MaritalCodes[(int)head.MaritalStatus]).Number(head.Weight);

    /// <summary>Two fields: how many persons are selected, and their ages or age bands with spaces between. An unknown age is "?".</summary>
    private void CountAndAges(RecodedHousehold household, Selector selects, int number = 0)
    {
        var (persons, placements, count) = (household.Household.Persons, household.Placements, 0);
        ages.ResetWrittenCount();
        for (var i = 0; i < placements.Count; i++)
        {
            if (!selects(placements[i], number)) continue;
            if (count++ > 0) ages.Write(" "u8);
            ages.Write(persons[i].Age is null ? "?"u8 : Code(persons[i].Age));
        }

        table.Whole(count).Code(ages.WrittenSpan);
    }
}
