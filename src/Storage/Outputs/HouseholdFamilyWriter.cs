using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Storage;

/// <summary>Writes the records of the household-family file, with the fields of the 1979 paper's table 7.</summary>
internal sealed class HouseholdFamilyWriter(RowBuffer table)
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

    private const int Any = -1;

    public void Write(RecodedHousehold household)
    {
        foreach (var record in HouseholdFamilyRecord.Of(household))
        {
            table.Text(household.Household.Id).Text(household.Household.Region).Whole(record.Code).Code(Statuses[(int)household.Status])
                .Label(record.EconomicFamily?.Number ?? record.CensusFamily?.EconomicFamily ?? 0).Label(record.CensusFamily?.Number ?? 0);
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
        CountAndAges(household, economicFamily: Any, censusFamily: Any);
        table.Whole(household.EconomicFamilies.Count).Whole(household.CensusFamilies.Count);
        CountAndAges(household, economicFamily: 0, censusFamily: Any);
        Head(household.Head);
    }

    private void EconomicFamilySection(RecodedHousehold household, EconomicFamily family)
    {
        CountAndAges(household, family.Number, censusFamily: Any);
        table.Whole(family.CensusFamilies);
        CountAndAges(household, family.Number, censusFamily: 0);
        Head(family.Head);
    }

    private void CensusFamilySection(RecodedHousehold household, CensusFamily family)
    {
        table.Code(family.Type is { } type ? Types[(int)type] : []).Whole(family.Size);
        Head(family.Head);
        table.Code(Code(family.Spouse?.Age)).Number(family.Spouse?.Weight);
        CountAndAges(household, Any, family.Number, childrenOnly: true);
    }

    private void Head(Person head) => table.Code(Code(head.Age)).Code(SexCodes[(int)head.Sex]).Code(MaritalCodes[(int)head.MaritalStatus]).Number(head.Weight);

    /// <summary>Two fields: how many persons are selected, and their ages or age bands with spaces between. An unknown age is "?".</summary>
    private void CountAndAges(RecodedHousehold household, int economicFamily, int censusFamily, bool childrenOnly = false)
    {
        var (placements, count) = (household.Places, 0);
        foreach (var placement in placements) count += Selects(placement) ? 1 : 0;
        table.Whole(count);
        for (var i = 0; i < placements.Length && count > 0; i++)
            if (Selects(placements[i])) table.Part(household.Household.Persons[i].Age is { } age ? Code(age) : "?"u8, (byte)' ');
        if (count > 0) table.Close((byte)',');
        else table.Blank();

        bool Selects(Placement placement) => (economicFamily == Any || placement.EconomicFamily == economicFamily)
            && (censusFamily == Any || placement.CensusFamily == censusFamily) && (!childrenOnly || placement.Role == FamilyRole.Child);
    }
}
