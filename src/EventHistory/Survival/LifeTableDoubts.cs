using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Says where a table is undefined, and where it departs from Chiang's formula.</summary>
internal static class LifeTableDoubts
{
    private const int MostRuns = 12;

    public static void Note(LifeTable table, Findings findings)
    {
        foreach (var group in table.Groups)
        {
            var name = table.Options.By.Count == 0 ? "" : $"{group.Name}. ";
            foreach (var doubt in DoubtsOf(group.Rows, name))
                findings.Doubt(doubt);
        }
    }

    /// <summary>
    /// The ages of the rows that meet a condition, with runs shortened: "15–18, 24". Null if there are none.
    /// </summary>
    public static string? Ages<T>(IReadOnlyList<T> rows, Func<T, double> age, Func<T, bool> holds)
    {
        List<string> runs = [];
        for (var k = 0; k < rows.Count; k++)
        {
            if (!holds(rows[k]))
                continue;
            var first = k;
            while (k + 1 < rows.Count && holds(rows[k + 1]))
                k++;
            runs.Add(first == k ? Age(k) : $"{Age(first)}–{Age(k)}");
        }

        return runs.Count == 0 ? null : string.Join(", ", runs.Take(MostRuns)) + (runs.Count > MostRuns ? ", …" : "");

        string Age(int k) => age(rows[k]).ToString(CultureInfo.InvariantCulture);
    }

    private static IEnumerable<Phrase> DoubtsOf(IReadOnlyList<LifeTableRow> rows, string group)
    {
        if (Ages(rows, row => row.Counts.Age, row => row.Counts.Exposure == 0) is { } unexposed)
            yield return Messages.Survival.NoExposure(group, unexposed);

        var exposed = rows.Where(row => row.Counts.Exposure > 0).ToList();
        if (exposed is [var first, ..] && rows[0].Counts.Exposure == 0)
            yield return Messages.Survival.CountsFrom(group, first.Counts.Age);

        var afterGap = exposed.Find(row => double.IsNaN(row.Survival.Value) && double.IsFinite(row.Counts.Width));
        if (afterGap is not null)
            yield return Messages.Survival.ExposureResumes(group, afterGap.Counts.Age);

        if (Ages(rows, row => row.Counts.Age, row => row.Rule == ProbabilityRule.Exponential) is { } high)
            yield return Messages.Survival.ExponentialForm(group, high);

        if (exposed is [.., { Rule: ProbabilityRule.Undefined }])
            yield return Messages.Survival.OpenIntervalNotClosed(group);
    }
}
