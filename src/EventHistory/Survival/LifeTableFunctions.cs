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
        if (!double.IsNaN(counts.GivenProbability))
            return (counts.GivenProbability, ProbabilityRule.Given);
        var hazard = counts.Width * counts.Events / counts.Exposure;
        var fraction = double.IsNaN(counts.Fraction) ? 0.5 : counts.Fraction;
        var chiang = hazard / (1 + ((1 - fraction) * hazard));
        return chiang > 1 + Rounding
            ? (1 - Math.Exp(-hazard), ProbabilityRule.Exponential)
            : (chiang > 1 - Rounding ? 1 : chiang, ProbabilityRule.Chiang);
    }

    /// <summary>
    /// Survival starts at the first interval with exposure, and is undefined from the next one without. Failing robust variances,
    /// events are Poisson for the rate, and the variance of a probability is Chiang's q² (1 − q) / events.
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
        var ofHazard = 0.0;
        var ofLogSurvival = 0.0;
        var hasStarted = false;
        foreach (var (k, counts) in intervals.Index())
        {
            var (q, rule) = Probability(counts);
            if (!(counts.Exposure > 0))
            {
                rows[k] = new(
                    counts,
                    BoundedValue.Undefined,
                    q,
                    rule,
                    double.NaN,
                    BoundedValue.Undefined,
                    BoundedValue.Undefined,
                    double.NaN
                );
                if (hasStarted)
                    survival = hazard = double.NaN;
                continue;
            }

            var rate = counts.Events / counts.Exposure;
            var ofRate = counts.Events / counts.Exposure / counts.Exposure;
            var width = counts.Width;
            var density = survival * q;
            var yearsLived =
                survival
                * (
                    rate > 0 ? q / rate
                    : q == 0 ? width
                    : double.NaN
                );
            survival = survival * (1 - q);
            hazard = hazard + (rate * width);
            ofHazard = ofHazard + (ofRate * width * width);
            hasStarted = true;
            if (rate > 0)
            {
                ofLogSurvival +=
                    rule == ProbabilityRule.Exponential ? ofRate * width * width : q * q / ((1 - q) * counts.Events);
            }

            rows[k] = new(
                counts,
                limits.Rate(counts, robust?.Rate[k] ?? ofRate),
                q,
                rule,
                density,
                limits.Survival(survival, robust?.LogSurvival[k] ?? ofLogSurvival),
                limits.CumulativeHazard(hazard, robust?.CumulativeHazard[k] ?? ofHazard),
                yearsLived
            );
        }

        return rows;
    }
}
