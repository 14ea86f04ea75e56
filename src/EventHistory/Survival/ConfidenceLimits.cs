using FamilyEstimates.Domain;
using MathNet.Numerics.Distributions;

namespace FamilyEstimates.EventHistory;

/// <summary>Pointwise limits, each on a scale that keeps it within the values possible.</summary>
internal sealed class ConfidenceLimits(Probability level)
{
    private readonly double z = Normal.InvCDF(0, 1, (1 + level.Value) / 2);

    /// <summary>Byar's Poisson limits, on the number of unweighted events that would be as precise.</summary>
    public BoundedValue Rate(IntervalCounts counts, double variance)
    {
        var rate = counts.Events / counts.Exposure;
        if (rate == 0)
            return new(0, 0, 0, -Math.Log(level.Complement.Value / 2) * counts.MeanWeight / counts.Exposure);
        var events = rate * rate / variance;
        return double.IsFinite(events)
            ? new(rate, Math.Sqrt(variance), Limit(events, -z), Limit(events + 1, z))
            : new(rate, 0, double.NaN, double.NaN);

        double Limit(double count, double deviate)
        {
            var cubeRoot = Math.Max(0, 1 - (1 / (9 * count)) + (deviate / (3 * Math.Sqrt(count))));
            return rate / events * count * Math.Pow(cubeRoot, 3);
        }
    }

    /// <summary>On the log-log scale, from the variance of log survival.</summary>
    public BoundedValue Survival(double survival, double varianceOfLog)
    {
        if (!(survival > 0))
            return BoundedValue.Undefined with { Value = survival };
        var spread = survival == 1 ? 1 : Math.Exp(z * Math.Sqrt(varianceOfLog) / -Math.Log(survival));
        return new(
            survival,
            survival * Math.Sqrt(varianceOfLog),
            Math.Pow(survival, spread),
            Math.Pow(survival, 1 / spread)
        );
    }

    /// <summary>On the log scale.</summary>
    public BoundedValue CumulativeHazard(double hazard, double variance)
    {
        if (!double.IsFinite(hazard))
            return BoundedValue.Undefined;
        var spread = hazard == 0 ? 1 : Math.Exp(z * Math.Sqrt(variance) / hazard);
        return new(hazard, Math.Sqrt(variance), hazard / spread, hazard * spread);
    }
}
