namespace FamilyEstimates.EventHistory;

/// <summary>By interval, the variances of the rate, and of the cumulative hazard and log survival at its end.</summary>
internal sealed record TableVariances(double[] Rate, double[] CumulativeHazard, double[] LogSurvival);

/// <summary>From counts to rates, probabilities and survival.</summary>
internal static class LifeTableFunctions
{
    private const double Rounding = 1e-12;

    public static (double Value, ProbabilityRule Rule) Probability(IntervalCounts counts)
    {
        if (!(counts.Exposure > 0))
            return (double.NaN, ProbabilityRule.Undefined);
        if (double.IsInfinity(counts.Width))
            return counts.Events > 0 ? (1, ProbabilityRule.ConstantRate) : (double.NaN, ProbabilityRule.Undefined);
        if (counts.GivenProbability is { } given)
            return (given.Value, ProbabilityRule.Given);
        var hazard = counts.Width * counts.Events / counts.Exposure;
        var fraction = double.IsNaN(counts.Fraction) ? 0.5 : counts.Fraction;
        var chiang = hazard / (1 + ((1 - fraction) * hazard));
        if (chiang > 1 + Rounding)
            return (1 - Math.Exp(-hazard), ProbabilityRule.Exponential);
        return (chiang > 1 - Rounding ? 1 : chiang, ProbabilityRule.Chiang);
    }

    /// <summary>
    /// Survival starts at the first interval with exposure, and is undefined from the next one without. Failing robust
    /// variances, events are Poisson for the rate, and the variance of a probability is Chiang's q² (1 − q) / events.
    /// </summary>
    public static LifeTableRow[] Rows(
        IReadOnlyList<IntervalCounts> intervals,
        TableVariances? robust,
        ConfidenceLimits limits
    )
    {
        var rows = new LifeTableRow[intervals.Count];
        var survival = 1.0;
        var hazard = 0.0;
        var hazardVariance = 0.0;
        var logSurvivalVariance = 0.0;
        var hasStarted = false;
        foreach (var (k, counts) in intervals.Index())
        {
            if (counts.Exposure == 0)
            {
                rows[k] = Unexposed(counts);
                survival = hasStarted ? double.NaN : survival;
                hazard = hasStarted ? double.NaN : hazard;
                continue;
            }

            var (q, rule) = Probability(counts);
            var rate = counts.Events / counts.Exposure;
            var rateVariance = rate / counts.Exposure;
            var stepVariance = rateVariance * counts.Width * counts.Width;
            var survivalAtStart = survival;
            hasStarted = true;
            survival *= 1 - q;
            hazard += rate * counts.Width;
            hazardVariance += stepVariance;
            if (rate > 0)
            {
                logSurvivalVariance +=
                    rule == ProbabilityRule.Exponential ? stepVariance : q * q / ((1 - q) * counts.Events);
            }

            rows[k] = new(
                counts,
                limits.Rate(counts, robust?.Rate[k] ?? rateVariance),
                q,
                rule,
                Density: survivalAtStart * q,
                limits.Survival(survival, robust?.LogSurvival[k] ?? logSurvivalVariance),
                limits.CumulativeHazard(hazard, robust?.CumulativeHazard[k] ?? hazardVariance),
                YearsLived: survivalAtStart * YearsLivedByEntrant(rate, q, counts.Width)
            );
        }

        return WithExpectancies(rows);
    }

    /// <summary>The table ends where no one is left, or else at its last interval before one with no exposure.</summary>
    private static LifeTableRow[] WithExpectancies(LifeTableRow[] rows)
    {
        var noneLeft = Array.FindIndex(rows, row => row.Survival.Value == 0);
        var last = noneLeft >= 0 ? noneLeft : Array.FindLastIndex(rows, row => double.IsFinite(row.YearsLived));
        var yearsLeft = 0.0;
        for (var k = last; k >= 0; k--)
        {
            yearsLeft += rows[k].YearsLived;
            var expectancy = yearsLeft / (rows[k].Survival.Value + rows[k].Density);
            rows[k] = rows[k] with
            {
                PartialExpectancy = expectancy,
                LifeExpectancy = noneLeft >= 0 ? expectancy : double.NaN,
            };
        }

        return rows;
    }

    private static double YearsLivedByEntrant(double rate, double probability, double width)
    {
        if (rate > 0)
            return probability / rate;
        return probability == 0 ? width : double.NaN;
    }

    private static LifeTableRow Unexposed(IntervalCounts counts) =>
        new(
            counts,
            Rate: BoundedValue.Undefined,
            Probability: double.NaN,
            ProbabilityRule.Undefined,
            Density: double.NaN,
            Survival: BoundedValue.Undefined,
            CumulativeHazard: BoundedValue.Undefined,
            YearsLived: double.NaN
        );
}
