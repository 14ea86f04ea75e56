using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Counts that come out negative. Halving events between cohorts leaves small ones, which become zero; a large one is a fault.</summary>
internal sealed class Shortfalls(LexisFrame frame, Findings findings, string tables)
{
    private const double ToleratedShareOfCohort = 0.05;
    private const double ToleratedWomen = 10;
    private const double Negligible = 1e-6;

    private (double Women, int Year, int Age, string State) largest;
    private int count;

    public void Clear(LexisGrid women, int year, int age)
    {
        var tolerated = Math.Max(ToleratedWomen, ToleratedShareOfCohort * women.Sum(year, age));
        foreach (var status in frame.StatusIndexes)
        {
            for (var parity = 0; parity < women.Width; parity++)
            {
                var shortfall = -women[year, age, status, parity];
                if (shortfall > 0)
                    women[year, age, status, parity] = 0;
                if (shortfall < Negligible)
                    continue;
                var state = frame.Statuses[status] + (women.Width > 1 ? $", {parity}" : "");
                if (shortfall > largest.Women)
                    largest = (shortfall, year, age, state);
                count++;
                if (shortfall <= tolerated)
                    continue;
                var cell =
                    $"in {year} at age {age}, status {frame.Statuses[status]}{(women.Width > 1 ? $", parity {parity}" : "")}";
                findings.Refuse(
                    new(tables),
                    null,
                    $"events that leave {-shortfall:0.#} women {cell}",
                    "no more exits than the cohort has women"
                );
            }
        }
    }

    public void Report()
    {
        if (count == 0)
            return;
        var (women, year, age, state) = largest;
        findings.Doubt(
            $"{count:N0} negative count(s) were set to zero. The lowest was {-women:0.###}, in {year} at age {age} ({state}).",
            $"{count:N0} effectif(s) négatif(s) mis à zéro. Le plus bas était de {-women:0.###}, en {year} à l'âge {age} ({state})."
        );
    }
}
