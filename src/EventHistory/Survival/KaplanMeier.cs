namespace FamilyEstimates.EventHistory;

/// <summary>
/// The Kaplan-Meier and Nelson-Aalen curves, with Greenwood's and Aalen's variances or with robust ones.
/// </summary>
internal sealed class KaplanMeier(EventTimes at)
{
    private readonly double[] times = at.Times;
    private readonly double[] events = at.Events;
    private readonly double[] spared = at.Spared;
    private readonly double[] atRisk = at.AtRisk;

    public SurvivalStep[] Steps(double origin, bool robust, ConfidenceLimits limits)
    {
        // The two curves' variances differ in one divisor: those spared for log survival, and those at risk for the
        // hazard.
        var logSurvivalVariances = robust ? RobustVariances(spared) : SummedVariances(spared);
        var hazardVariances = robust ? RobustVariances(atRisk) : SummedVariances(atRisk);

        var steps = new SurvivalStep[times.Length];
        var survival = 1.0;
        var hazard = 0.0;
        for (var k = 0; k < times.Length; k++)
        {
            survival *= spared[k] / atRisk[k];
            hazard += events[k] / atRisk[k];
            steps[k] = new(
                at.Age(k, origin),
                atRisk[k],
                events[k],
                limits.Survival(survival, logSurvivalVariances[k]),
                limits.CumulativeHazard(hazard, hazardVariances[k])
            );
        }

        return steps;
    }

    private double[] SummedVariances(double[] divisor)
    {
        var variances = new double[times.Length];
        var sum = 0.0;
        for (var k = 0; k < variances.Length; k++)
        {
            sum += events[k] / (atRisk[k] * divisor[k]);
            variances[k] = sum;
        }

        return variances;
    }

    private double[] RobustVariances(double[] divisor)
    {
        var scale = Array.ConvertAll(divisor, value => value > 0 ? 1 / value : 0);
        double[] drift = [.. scale.Select((factor, k) => factor * events[k] / atRisk[k])];
        return at.RobustVariances(drift, (_, step) => scale[step]);
    }
}
