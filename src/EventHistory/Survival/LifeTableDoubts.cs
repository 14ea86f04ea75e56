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
            if (Ages(group.Rows, row => row.Counts.Age, row => row.Counts.Exposure == 0) is { } empty)
            {
                findings.Doubt(
                    $"{name}No exposure at ages {empty}: the rate is undefined.",
                    $"{name}Aucune exposition aux âges {empty} : le taux est indéfini."
                );
            }

            var exposed = group.Rows.Where(row => row.Counts.Exposure > 0).ToList();
            if (exposed is [var first, ..] && group.Rows[0].Counts.Exposure == 0)
            {
                findings.Doubt(
                    $"{name}Survival counts from age {first.Counts.Age}.",
                    $"{name}La survie est comptée à partir de l'âge {first.Counts.Age}."
                );
            }

            if (exposed.Find(row => double.IsNaN(row.Survival.Value) && double.IsFinite(row.Counts.Width)) is { } cut)
            {
                findings.Doubt(
                    $"{name}Exposure resumes at age {cut.Counts.Age}, but survival is undefined past the gap. Wider intervals would bridge it.",
                    $"{name}L'exposition reprend à l'âge {cut.Counts.Age}, mais la survie est indéfinie après la lacune. Élargissez les intervalles."
                );
            }

            if (Ages(group.Rows, row => row.Counts.Age, row => row.Rule == ProbabilityRule.Exponential) is { } high)
            {
                findings.Doubt(
                    $"{name}Chiang's probability would exceed 1 at ages {high}, so the exponential form is used.",
                    $"{name}Le quotient de Chiang dépasserait 1 aux âges {high} ; la forme exponentielle le remplace."
                );
            }

            if (exposed is [.., { Rule: ProbabilityRule.Undefined }])
            {
                findings.Doubt(
                    $"{name}The open interval has no event, so no constant rate closes it.",
                    $"{name}L'intervalle ouvert, sans événement, ne peut être fermé."
                );
            }
        }
    }

    /// <summary>The ages of the rows that meet a condition, with runs shortened: "15–18, 24". Null if there are none.</summary>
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
}
