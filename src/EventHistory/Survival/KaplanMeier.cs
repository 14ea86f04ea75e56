using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The Kaplan-Meier and Nelson-Aalen curves, with Greenwood's and Aalen's variances or with robust ones.
/// </summary>
internal sealed class KaplanMeier
{
    private readonly Stay[] stays;
    private readonly double[] times;
    private readonly WeightedRun[] runs;
    private readonly double[] events;
    private readonly double[] spared;
    private readonly double[] atRisk;

    private KaplanMeier(Stay[] stays)
    {
        this.stays = stays;
        times = [.. stays.Where(stay => stay.Event).Select(stay => stay.Stop).Distinct().Order()];
        runs = Array.ConvertAll(stays, TimesAtRisk);
        var sums = new ExactSum[times.Length];
        for (var i = 0; i < stays.Length; i++)
        {
            if (stays[i].Event)
                sums[runs[i].Last].Add(stays[i].Weight);
        }

        events = Array.ConvertAll(sums, sum => sum.Value);
        var survived = runs.Select((run, i) => stays[i].Event ? run with { Last = run.Last - 1 } : run);
        spared = GroupStays.Cover(times.Length, survived);
        atRisk = [.. events.Zip(spared, (had, hadNot) => had + hadNot)];
    }

    public static SurvivalStep[] Steps(Stay[] stays, double origin, bool robust, ConfidenceLimits limits) =>
        new KaplanMeier(stays).Steps(origin, robust, limits);

    private SurvivalStep[] Steps(double origin, bool robust, ConfidenceLimits limits)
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
            var age = origin == 0 ? times[k] : Times.Plus(times[k], origin);
            steps[k] = new(
                age,
                atRisk[k],
                events[k],
                limits.Survival(survival, logSurvivalVariances[k]),
                limits.CumulativeHazard(hazard, hazardVariances[k])
            );
        }

        return steps;
    }

    private WeightedRun TimesAtRisk(Stay stay) =>
        new(Times.CountUpTo(times, stay.Start), Times.CountUpTo(times, stay.Stop) - 1, stay.Weight);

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
        var influences = new Influence[runs.Length];
        for (var i = 0; i < runs.Length; i++)
        {
            var (first, last, weight) = runs[i];
            var ofEvent = stays[i].Event ? weight * scale[last] : 0;
            influences[i] = new(stays[i].Cluster, weight, first, last, 0, ofEvent);
        }

        double[] drift = [.. scale.Select((factor, k) => factor * events[k] / atRisk[k])];
        return InfluenceSweep.Variances(influences, drift).Cumulative;
    }
}
