namespace FamilyEstimates.LifeTables;

/// <summary>Turns census shares of children with their mother, which belong to cohorts, into a schedule for each year.</summary>
internal static class PresenceWithMother
{
    /// <summary>Chains a year's survival and its change in each cohort's share. A child who has left is not brought back.</summary>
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
                var halfRate = rates.AllStatusDeathRate(year, Math.Min(age - 1, frame.LastAge)) / 2;
                var survival = (age == 0 ? 1 : Math.Max(0, 1 - halfRate)) / (1 + halfRate);
                var before = age == 0 ? 1 : Interpolate(byAge[age - 1], year);
                chained *= before > 0 ? survival * Interpolate(byAge[age], year + 1) / before : 0;
                if (chained < lowest)
                    lowest = chained;
                presence.Add(new(year, age, lowest));
            }
        }

        return presence;
    }

    private static double Interpolate(IEnumerable<ChildShare> withMother, int year)
    {
        if (
            withMother.LastOrDefault(share => share.Year <= year) is not { } earlier
            || withMother.FirstOrDefault(share => share.Year >= year) is not { } later
        )
        {
            throw new ArgumentException(
                $"Each age of children needs a share on either side of {year}.",
                nameof(withMother)
            );
        }

        return double.Lerp(
            earlier.Share,
            later.Share,
            (double)(year - earlier.Year) / Math.Max(1, later.Year - earlier.Year)
        );
    }
}
