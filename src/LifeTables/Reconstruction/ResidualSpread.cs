namespace FamilyEstimates.LifeTables;

/// <summary>
/// Makes rebuilt women meet the second census. A cell's residual accrues along its cohort, in step with the years lived
/// in the cell.
/// </summary>
internal static class ResidualSpread
{
    /// <summary>
    /// Adjusts the women of one status and parity in place, and returns those rebuilt at each age of the second census.
    /// </summary>
    public static double[] Meet(LexisFrame frame, LexisGrid women, int status, int parity, Func<int, double> census)
    {
        double[] rebuilt = [.. frame.Ages.Select(age => women[frame.LastYear, age, status, parity])];
        foreach (var finalAge in frame.Ages)
        {
            Accrue(frame, women, status, parity, finalAge, residual: census(finalAge) - rebuilt[finalAge]);
            women[frame.LastYear, finalAge, status, parity] = census(finalAge);
        }

        return rebuilt;
    }

    private static void Accrue(LexisFrame frame, LexisGrid women, int status, int parity, int finalAge, double residual)
    {
        var years = frame.Years.Append(frame.LastYear).ToList();
        var ages = years.ConvertAll(year => AgesLeadingTo(frame, finalAge, year));
        var sizes = years.Zip(ages, Size).ToList();
        var yearsLived = sizes.Zip(sizes.Skip(1), (opening, closing) => (opening + closing) / 2).ToList();
        var allYearsLived = yearsLived.Sum();
        for (var elapsed = 1; elapsed < yearsLived.Count; elapsed++)
        {
            if (sizes[elapsed] == 0 || allYearsLived == 0)
                continue;
            var accrued = residual * yearsLived.Take(elapsed).Sum() / allYearsLived;
            foreach (var age in ages[elapsed])
            {
                ref var cell = ref women[years[elapsed], age, status, parity];
                cell += accrued * Math.Max(0, cell) / sizes[elapsed];
            }
        }

        double Size(int year, List<int> cohorts) => cohorts.Sum(age => Math.Max(0, women[year, age, status, parity]));
    }

    /// <summary>One cohort leads to each closed age of the second census, and several to the open one.</summary>
    private static List<int> AgesLeadingTo(LexisFrame frame, int finalAge, int year) =>
        [.. frame.Ages.Where(age => frame.Older(age, frame.LastYear - year) == finalAge)];
}
