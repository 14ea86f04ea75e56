using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Spreads any method's totals over types and ages. Each region keeps its census shares by type. Its families of each
/// age keep pace with its population of that age, and are then scaled to the total.
/// </summary>
internal static class RateBreakdown
{
    /// <summary>From the latest census that has types, at or before the base. Null if there is none.</summary>
    public static FamilyBreakdown? Of(
        TotalsEstimate totals,
        IReadOnlyList<CensusCount> censuses,
        IReadOnlyList<FamilyAgeCount> ages,
        Findings findings
    )
    {
        var latestFirst = totals.Basis.Censuses.Years.Reverse().Select(year => new CensusDetail(year, censuses, ages));
        if (latestFirst.FirstOrDefault(detail => detail.HasTypes) is not { } census)
            return null;
        census.CheckAges(findings);

        FamilyBreakdown breakdown = new(census, followsFlows: false);
        var byCharacteristic = census.Categories.ToLookup(category => category.Characteristic);
        foreach (var year in totals.Years)
        {
            foreach (var categories in byCharacteristic)
            {
                var isOfCouples = categories.First().SpouseAge is not null;
                Spread(breakdown, totals, year, [.. categories], region =>
                    isOfCouples ? breakdown[year, region, new(FamilyType.Couple)] : totals.Count(year, region)
                );
            }
        }

        return breakdown;
    }

    private static void Spread(
        FamilyBreakdown breakdown,
        TotalsEstimate totals,
        int year,
        List<BreakdownCategory> categories,
        Func<string, double> whole
    )
    {
        var expected = categories.ConvertAll(category => Expected(breakdown.Census, category, totals.Basis, year));
        var sums = totals.Regions.ToDictionary(region => region, region => expected.Sum(category => category[region]));
        foreach (var (category, families) in categories.Zip(expected))
        {
            breakdown.Record(year, category, totals.Regions, region =>
                sums[region] > 0 ? families[region] * (whole(region) / sums[region]) : 0
            );
        }
    }

    /// <summary>A category's families if it kept its census rate.</summary>
    private static Dictionary<string, double> Expected(
        CensusDetail census,
        BreakdownCategory category,
        Basis basis,
        int year
    )
    {
        var followsAges = category.Type is null && basis.Population.Has(census.Year) && basis.Population.Has(year);
        var growth = followsAges
            ? basis.Population.Growth(census.Year, year, AgeSchedule.Counting(category.Ages, basis.Assumed))
            : null;
        Dictionary<string, double> expected = [];
        foreach (var (position, region) in basis.Totals.Regions.Index())
        {
            // A table of ages may leave out its empty cells. Its sums have been checked against the census.
            var counted = census.Families(new(region), category);
            var factor = growth is not null && double.IsFinite(growth[position]) ? growth[position] : 1;
            expected[region] = double.IsNaN(counted) ? 0 : counted * factor;
        }

        return expected;
    }
}
