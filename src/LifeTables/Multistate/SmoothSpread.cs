namespace FamilyEstimates.LifeTables;

/// <summary>
/// Spreads the totals of age groups over single ages: smoothly, never below zero, and keeping each group's total.
/// A cubic spline passes through the cumulative totals, with its slopes bounded so that it never falls (Hyman 1983).
/// </summary>
internal static class SmoothSpread
{
    /// <summary>Each sweep at least halves the error in the slopes.</summary>
    private const int Sweeps = 60;

    /// <summary>A cubic never falls if the slopes at its ends are at most this many times its mean slope.</summary>
    private const double SteepestSlope = 3;

    /// <param name="groups">Groups that follow each other with no gap: how many ages each has, and its total.</param>
    /// <returns>A value for each single age, from the first of the first group.</returns>
    public static double[] OverSingleAges(IReadOnlyList<(int Ages, double Total)> groups)
    {
        if (groups.Count == 0)
            return [];
        var heights = HeightsAtBounds(groups);
        List<double> values = [];
        foreach (var (index, (ages, total)) in groups.Index())
        {
            for (var age = 0; age < ages; age++)
                values.Add(Math.Max(0, Cumulative((age + 1.0) / ages) - Cumulative((double)age / ages)));

            double Cumulative(double part)
            {
                var rest = 1 - part;
                var bend = (heights[index] * rest) - (heights[index + 1] * part);
                return (total * part * part * (3 - (2 * part))) + (ages * part * rest * bend);
            }
        }

        return [.. values];
    }

    /// <summary>The height of the curve where each group starts, and where the last one ends.</summary>
    private static double[] HeightsAtBounds(IReadOnlyList<(int Ages, double Total)> groups)
    {
        var heights = new double[groups.Count + 1];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var bound = 0; bound < heights.Length; bound++)
            {
                double pull = 0;
                double weight = 0;
                var highest = double.PositiveInfinity;
                if (bound > 0)
                    Lean(groups[bound - 1], heights[bound - 1]);
                if (bound < groups.Count)
                    Lean(groups[bound], heights[bound + 1]);
                heights[bound] = Math.Clamp(pull / weight, 0, highest);

                void Lean((int Ages, double Total) group, double heightAtFarEnd)
                {
                    var mean = group.Total / group.Ages;
                    pull += ((3 * mean) - heightAtFarEnd) / group.Ages;
                    weight += 2.0 / group.Ages;
                    highest = Math.Min(highest, SteepestSlope * mean);
                }
            }
        }

        return heights;
    }
}
