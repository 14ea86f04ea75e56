using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Formats;

/// <summary>Converts a life table's rates, which are by exact age, for a table by age at the start of the year.</summary>
internal static class RatesByStartOfYear
{
    /// <summary>
    /// A cohort takes the mean of the two ages that it lives through. At either end of the life table one of them is
    /// unknown, and the table's own rate for the next cohort beyond stands in for it.
    /// </summary>
    /// <param name="exact">The life table's rates.</param>
    /// <param name="earlier">The rates that the table has for the same year and event.</param>
    /// <param name="isMortality">Whether a rate that is not listed is missing, and not zero.</param>
    public static List<SingleYearRate> Of(
        IEnumerable<SingleYearRate> exact,
        IEnumerable<SingleYearRate> earlier,
        bool isMortality
    )
    {
        var earlierByCell = earlier.ToLookup(rate => (rate.Age, rate.Status));
        return [.. exact.GroupBy(rate => (rate.Status, rate.Parity)).SelectMany(Cohorts)];

        IEnumerable<SingleYearRate> Cohorts(IGrouping<(string Status, int? Parity), SingleYearRate> series)
        {
            var (status, parity) = series.Key;
            var byAge = series.ToDictionary(rate => rate.Age, rate => rate.Rate?.Value);
            foreach (var age in byAge.Keys.Union(byAge.Keys.Select(age => age - 1)))
            {
                var before = byAge.GetValueOrDefault(Math.Max(0, age), Earlier(age - 1));
                var after = byAge.GetValueOrDefault(age + 1, Earlier(age + 1));
                var mean = isMortality
                    ? ((before ?? after) + (after ?? before)) / 2
                    : ((before ?? 0) + (after ?? 0)) / 2;
                yield return new(age, status, parity, (before ?? after) is null ? null : new YearlyRate(mean!.Value));
            }

            double? Earlier(int age) =>
                earlierByCell[(age, status)]
                    .Where(rate => parity is null || rate.Parity is null || rate.Parity == parity)
                    .Average(rate => rate.Rate?.Value);
        }
    }
}
