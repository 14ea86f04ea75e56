using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// Persons whose age was not stated. They are taken to be like the others of their sex, region and year.
/// </summary>
internal sealed class UnknownAges
{
    private readonly ILookup<(int Year, string? Region), EventCount> byPlace;
    private readonly ILookup<int, EventCount> byYear;

    /// <param name="rows">The rows of unknown age, the nation's included.</param>
    /// <param name="findings">Where faults go.</param>
    public UnknownAges(IReadOnlyList<EventCount> rows, Findings findings)
    {
        var parts = PartsAndTotals.PartsByPlace(rows, findings);
        byPlace = parts.ToLookup(row => (row.Year, row.Region));
        byYear = parts.Where(row => row.Region != Regions.Total).ToLookup(row => row.Year);
    }

    /// <summary>A total of all ages includes them. Without them, it can be checked against its age groups.</summary>
    public EventCount TakenOutOf(EventCount row)
    {
        if (row.Persons.Age != AgeGroup.All)
            return row;
        var own = byPlace[(row.Year, row.Region)];
        var unknown = row.Region == Regions.Total && !own.Any() ? byYear[row.Year] : own;
        return row.WithCount(row.Count - ExactSum.Of(unknown.Where(row.Contains), part => part.Count));
    }

    /// <summary>Shares them out among rows that count each other person once.</summary>
    public List<EventCount> SpreadOver(List<EventCount> known, Findings findings)
    {
        if (byYear.Count == 0)
            return known;
        var knownByPlace = known.ToLookup(row => (row.Year, row.Region));
        Dictionary<EventCount, double> added = new(ReferenceEqualityComparer.Instance);
        foreach (var unknown in byYear.SelectMany(rows => rows).Where(row => row.Count > 0))
        {
            var alike = knownByPlace[(unknown.Year, unknown.Region)].Where(unknown.Overlaps).ToList();
            var persons = ExactSum.Of(alike, row => row.Count);
            if (persons <= 0)
            {
                findings.Refuse(
                    unknown.Source,
                    "age_group",
                    Messages.Totals.OnlyUnknownAges(unknown.Region, unknown.Year),
                    Messages.Totals.SomeOfKnownAge
                );
            }

            foreach (var row in alike)
                added[row] = added.GetValueOrDefault(row) + (unknown.Count * row.Count / persons);
        }

        return known.ConvertAll(row => row.WithCount(row.Count + added.GetValueOrDefault(row)));
    }
}
