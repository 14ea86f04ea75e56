namespace FamilyEstimates.Simulation;

/// <summary>A sample as CSV. Households are numbered from 1 in the file, and persons from 1 in the household.</summary>
internal static class RosterFile
{
    private const int WeightDecimals = 4;
    private const string Header =
        "household,economic_family,person,region,relationship,age,sex,marital_status,"
        + "weight,household_weight,stratum,cluster";

    public static string Text(IEnumerable<SurveyedHousehold> sample)
    {
        var table = new CsvText(Header);
        foreach (var (index, household) in sample.Index())
        {
            foreach (var (position, line) in household.Lines.Index())
            {
                table.Add(
                    index + 1,
                    line.EconomicFamily,
                    position + 1,
                    household.Household.Province.Code,
                    line.Relationship,
                    line.Age,
                    line.Sex,
                    line.MaritalStatus,
                    Math.Round(line.Weight, WeightDecimals),
                    Math.Round(household.DesignWeight, WeightDecimals),
                    household.Stratum,
                    household.Cluster
                );
            }
        }

        return table.ToString();
    }

    /// <summary>Census families are numbered in the order of their first members in the roster.</summary>
    public static string Truth(IEnumerable<SurveyedHousehold> sample)
    {
        var table = new CsvText("household,person,census_family");
        foreach (var (index, household) in sample.Index())
        {
            var families = CensusFamily
                .In(household.Household)
                .OrderBy(family => household.Lines.FindIndex(line => family.Members.Contains(line.Person)))
                .ToList();
            foreach (var (position, line) in household.Lines.Index())
            {
                var number = families.FindIndex(family => family.Members.Contains(line.Person)) + 1;
                table.Add(index + 1, position + 1, number == 0 ? null : number);
            }
        }

        return table.ToString();
    }
}
