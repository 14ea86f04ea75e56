namespace FamilyEstimates.LfsRecode;

/// <summary>
/// One record of the household-family file (the 1979 paper's tables 6 and 7). Only the first record of a household carries
/// the household section, and only the first of an economic family carries that one, so that nothing is counted twice.
/// </summary>
internal readonly record struct HouseholdFamilyRecord(bool HasHousehold, EconomicFamily? EconomicFamily, CensusFamily? CensusFamily)
{
    public int Code => (HasHousehold, EconomicFamily, CensusFamily) switch
    {
        (true, null, _) => 1,
        (true, _, null) => 2,
        (true, _, _) => 3,
        (false, null, _) => 4,
        (false, _, not null) => 5,
        (false, _, null) => 6,
    };

    public static IEnumerable<HouseholdFamilyRecord> Of(RecodedHousehold household)
    {
        if (household.EconomicFamilies.Count == 0) yield return new(true, null, null);
        for (var e = 0; e < household.EconomicFamilies.Count; e++)
        {
            var economic = household.EconomicFamilies[e];
            if (economic.CensusFamilies == 0) yield return new(e == 0, economic, null);
            var first = true;
            for (var c = 0; c < household.CensusFamilies.Count; c++)
            {
                if (household.CensusFamilies[c].EconomicFamily != economic.Number) continue;
                yield return new(first && e == 0, first ? economic : null, household.CensusFamilies[c]);
                first = false;
            }
        }
    }
}
