using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Studies;

/// <summary>
/// A study's families by type and by age of head, for the composite estimator. Each comes from the last census that has
/// it, up to the one that the estimates start from, so that a later census stays a fair test.
/// </summary>
internal static class StudyCensusFigures
{
    public static List<FamiliesAtCensus> Of(StudyInputs study)
    {
        var types =
            from count in study.Inputs.Censuses
            where count.Type is not null
            select (
                count.Year,
                new FamiliesAtCensus(count.Region, "family_type", count.Type!.Value.Code(), count.Families)
            );
        var ages =
            from count in study.FamilyAges
            where count.Member != Member.Wife && count.Age != AgeGroup.All
            select (count.Year, new FamiliesAtCensus(count.Region, "head_age", count.Age.ToString(), count.Families));
        return [.. Latest(types, study.Settings.Years.Census), .. Latest(ages, study.Settings.Years.Census)];
    }

    private static IEnumerable<FamiliesAtCensus> Latest(IEnumerable<(int Year, FamiliesAtCensus Cell)> counts, int upTo)
    {
        var censuses = counts.Where(count => count.Year <= upTo).GroupBy(count => count.Year, count => count.Cell);
        var latest = censuses.MaxBy(census => census.Key)?.ToList() ?? [];
        return latest
            .GroupBy(cell => cell with { Families = 0 })
            .Select(same => same.Key with { Families = ExactSum.Of(same, cell => cell.Families) });
    }
}
