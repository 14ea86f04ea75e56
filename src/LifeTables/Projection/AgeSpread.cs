using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Puts women who are given in age groups at single ages, keeping each group's total: an open group by the life table,
/// and the others smoothly.
/// </summary>
/// <param name="lastAge">The projection's open last age.</param>
/// <param name="tableOf">The stationary women under the rates of a row's year.</param>
/// <param name="states">Finds the table's women who are like a row's.</param>
internal sealed class AgeSpread(int lastAge, Func<WomenCount, Cohort[]> tableOf, AssumedStates states)
{
    public static bool IsClosedGroup(WomenCount row) => row.OldestAge is < AgeGroup.Oldest;

    public static bool IsOpenBelow(WomenCount row, int lastAge) =>
        row.OldestAge == AgeGroup.Oldest && row.Age < lastAge;

    public List<WomenCount> AtSingleAges(IEnumerable<WomenCount> rows)
    {
        var series = rows.SelectMany(row => IsOpenBelow(row, lastAge) ? ByLifeTable(row) : [row]).GroupBy(KindOf);
        return [.. series.SelectMany(alike => alike.Any(IsClosedGroup) ? Smoothly(alike) : [.. alike])];
    }

    private static (int?, string, int, bool, string?) KindOf(WomenCount row)
    {
        var children = row.ChildrenAges is null ? null : string.Join(' ', row.ChildrenAges.Order());
        return (row.Year, row.Status, row.Parity, row.IsParityOpen, children);
    }

    /// <summary>The open last age and the cohort born during the year are no points of the curve.</summary>
    private static List<WomenCount> Smoothly(IEnumerable<WomenCount> alike)
    {
        var isOnCurve = alike.ToLookup(row => row.Age >= 0 && row.OldestAge != AgeGroup.Oldest);
        var groups = isOnCurve[true].GroupBy(row => row.Age).OrderBy(rows => rows.Key).ToList();
        var youngest = groups[0].Key;
        List<(int Ages, double Total)> totals = [];
        var next = youngest;
        foreach (var rows in groups)
        {
            if (rows.Key > next)
                totals.Add((rows.Key - next, 0));
            totals.Add((Width(rows.First()), rows.Sum(row => row.Women)));
            next = rows.Key + Width(rows.First());
        }

        var women = SmoothSpread.OverSingleAges(totals);
        var spread =
            from rows in groups
            from age in Enumerable.Range(rows.Key, Width(rows.First()))
            select rows.First() with
            {
                Age = age,
                OldestAge = null,
                Women = women[age - youngest],
            };
        return [.. spread, .. isOnCurve[false]];

        static int Width(WomenCount row) => (row.OldestAge ?? row.Age) - row.Age + 1;
    }

    private IEnumerable<WomenCount> ByLifeTable(WomenCount row)
    {
        var older = tableOf(row)[row.Age..];
        double[][] weighings =
        [
            Array.ConvertAll(older, women => states.Alike(row, women)),
            Array.ConvertAll(older, women => women.Total),
            [1],
        ];
        var weights = weighings.First(tried => tried.Sum() > 0);
        var total = weights.Sum();
        return weights.Select(
            (weight, years) =>
                row with
                {
                    Age = row.Age + years,
                    OldestAge = row.Age + years == lastAge ? AgeGroup.Oldest : null,
                    Women = row.Women * weight / total,
                }
        );
    }
}
