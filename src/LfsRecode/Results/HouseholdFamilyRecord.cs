namespace FamilyEstimates.LfsRecode;

/// <summary>
/// One record of the household-family file (the 1979 paper's tables 6 and 7). Only the first record of a household
/// carries the household section, and only the first of an economic family carries that one, so that nothing is counted
/// twice.
/// </summary>
internal readonly record struct HouseholdFamilyRecord(
    bool HasHousehold,
    EconomicFamily? EconomicFamily,
    CensusFamily? CensusFamily
)
{
    public int Code =>
        (HasHousehold, EconomicFamily, CensusFamily) switch
        {
            (true, null, _) => 1,
            (true, _, null) => 2,
            (true, _, _) => 3,
            (false, null, _) => 4,
            (false, _, not null) => 5,
            (false, _, null) => 6,
        };

    /// <summary>Fills a list, which the caller may use again, with a household's records.</summary>
    public static void List(RecodedHousehold household, List<HouseholdFamilyRecord> records)
    {
        records.Clear();
        if (household.Economic.Length == 0)
            records.Add(new(true, null, null));
        foreach (var economic in household.Economic)
        {
            var first = records.Count;
            if (economic.CensusFamilies == 0)
                records.Add(new(first == 0, economic, null));
            foreach (var family in household.Families)
            {
                if (family.EconomicFamily == economic.Number)
                    records.Add(new(records.Count == 0, records.Count == first ? economic : null, family));
            }
        }
    }
}
