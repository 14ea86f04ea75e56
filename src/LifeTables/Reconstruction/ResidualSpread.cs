namespace FamilyEstimates.LifeTables;

/// <summary>Makes rebuilt women meet the second census. A cell's residual accrues along its cohort, in step with the years lived in the cell.</summary>
internal static class ResidualSpread
{
    /// <summary>Adjusts the women of one status and parity in place, and returns those rebuilt at each age of the second census.</summary>
    public static double[] Meet(LexisFrame frame, LexisGrid women, int status, int parity, Func<int, double> census)
    {
        double[] rebuilt = [.. frame.Ages.Select(age => women[frame.LastYear, age, status, parity])];
        foreach (var finalAge in frame.Ages)
        {
            // One cohort leads to each closed age, and several to the open one.
            var ages = frame
                .Years.Append(frame.LastYear)
                .Select(year => frame.Ages.Where(age => frame.Older(age, frame.LastYear - year) == finalAge).ToList())
                .ToList();
            var sizes = ages.Select(
                    (cohorts, i) => cohorts.Sum(age => Math.Max(0, women[frame.FirstYear + i, age, status, parity]))
                )
                .ToList();
            var yearsLived = sizes.Zip(sizes.Skip(1), (opening, closing) => (opening + closing) / 2).ToList();
            var residual = census(finalAge) - rebuilt[finalAge];
            for (var i = 1; i < yearsLived.Count; i++)
            {
                if (sizes[i] == 0)
                    continue;
                var accrued = residual * yearsLived.Take(i).Sum() / yearsLived.Sum();
                foreach (var age in ages[i])
                {
                    ref var cell = ref women[frame.FirstYear + i, age, status, parity];
                    cell += accrued * Math.Max(0, cell) / sizes[i];
                }
            }

            women[frame.LastYear, finalAge, status, parity] = census(finalAge);
        }

        return rebuilt;
    }
}
