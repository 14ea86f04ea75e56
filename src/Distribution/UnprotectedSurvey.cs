using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>A survey's tables, which are given up only once they have been protected.</summary>
internal sealed class UnprotectedSurvey(SurveyResult tables, SurveySample sample, Func<string, string> regionOf)
{
    private bool isProtected;
    private Phrase? withheld;

    /// <summary>Hides what must be. It changes nothing but these tables, so it may run beside other work.</summary>
    public void Protect()
    {
        UnitSample?[] samples = [sample.Families, sample.EconomicFamilies, sample.Households];
        var units =
            from unit in tables.Units.Zip(samples)
            where unit.Second is not null
            select new UnitTables(unit.Second, unit.First.Tables, tables.WithTotals.Contains(unit.First.Name));
        withheld = Protection.Apply(units, sample, regionOf);
        isProtected = true;
    }

    /// <summary>The protected tables. If they cannot be released, every cell is hidden and a doubt says why.</summary>
    public SurveyResult Result()
    {
        if (!isProtected)
            Protect();
        if (withheld is not { } reason)
            return tables;
        sample.Findings.Doubt(reason);
        return tables.Withhold(reason);
    }
}
