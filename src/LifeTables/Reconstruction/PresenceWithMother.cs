using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// Turns census shares of children with their mother, which belong to cohorts, into a schedule for each year.
/// </summary>
internal static class PresenceWithMother
{
    /// <summary>
    /// Chains a year's survival and its change in each cohort's share. A child who has left is not brought back.
    /// </summary>
    public static List<ChildShare> ByYear(LexisFrame frame, IReadOnlyList<ChildShare> withMother, CohortRates rates)
    {
        var byAge = withMother.OrderBy(share => share.Year).ToLookup(share => share.Age);
        List<ChildShare> presence = [];
        foreach (var year in frame.Years)
        {
            var chained = 1.0;
            var lowest = 1.0;
            for (var age = 0; age < byAge.Count; age++)
            {
                var deathRate = rates.AllStatusDeathRate(year, Math.Min(age - 1, frame.LastAge));
                var survival = Survival(deathRate, isNewborn: age == 0);
                var before = age == 0 ? 1 : Interpolate(byAge[age - 1], year);
                chained *= before > 0 ? survival.Value * Interpolate(byAge[age], year + 1) / before : 0;
                if (chained < lowest)
                    lowest = chained;
                presence.Add(new(year, age, lowest));
            }
        }

        return presence;
    }

    /// <summary>Newborns are at risk for half of the year.</summary>
    private static Probability Survival(YearlyRate deathRate, bool isNewborn)
    {
        var half = deathRate.Value / 2;
        return new((isNewborn ? 1 : Math.Max(0, 1 - half)) / (1 + half));
    }

    private static double Interpolate(IEnumerable<ChildShare> withMother, int year)
    {
        var earlier = withMother.LastOrDefault(share => share.Year <= year);
        var later = withMother.FirstOrDefault(share => share.Year >= year);
        if (earlier is null || later is null)
        {
            throw new ArgumentException(
                $"Each age of children needs a share on either side of {year}.",
                nameof(withMother)
            );
        }

        var elapsed = (double)(year - earlier.Year) / Math.Max(1, later.Year - earlier.Year);
        return double.Lerp(earlier.Share, later.Share, elapsed);
    }
}
