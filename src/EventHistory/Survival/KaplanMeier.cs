using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The Kaplan-Meier and Nelson-Aalen curves, with Greenwood's and Aalen's variances or with robust ones.</summary>
internal static class KaplanMeier
{
    public static SurvivalStep[] Steps(Stay[] stays, double origin, bool robust, ConfidenceLimits limits)
    {
        var times = stays.Where(stay => stay.Event).Select(stay => stay.Stop).Distinct().Order().ToArray();
        var runs = Array.ConvertAll(stays, stay =>
            (First: Times.CountUpTo(times, stay.Start), Last: Times.CountUpTo(times, stay.Stop) - 1, stay.Weight)
        );
        var sums = new ExactSum[times.Length];
        for (var i = 0; i < stays.Length; i++)
        {
            if (stays[i].Event)
                sums[runs[i].Last].Add(stays[i].Weight);
        }

        var events = Array.ConvertAll(sums, sum => sum.Value);
        var spared = GroupStays.Cover(
            times.Length,
            runs.Select((run, i) => stays[i].Event ? run with { Last = run.Last - 1 } : run)
        );
        var atRisk = events.Zip(spared, (had, hadNot) => had + hadNot).ToArray();
        var (ofLogSurvival, ofHazard) = robust ? (Robust(spared), Robust(atRisk)) : (Summed(spared), Summed(atRisk));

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
                limits.Survival(survival, ofLogSurvival[k]),
                limits.CumulativeHazard(hazard, ofHazard[k])
            );
        }

        return steps;

        // The two curves' variances differ in one divisor: those spared for log survival, and those at risk for the hazard.
        double[] Summed(double[] divisor)
        {
            var sum = 0.0;
            return [.. events.Select((count, k) => sum += count / (atRisk[k] * divisor[k]))];
        }

        double[] Robust(double[] divisor)
        {
            var scale = Array.ConvertAll(divisor, value => value > 0 ? 1 / value : 0);
            return InfluenceSweep
                .Variances(
                    [
                        .. runs.Select(
                            (run, i) =>
                                new Influence(
                                    stays[i].Cluster,
                                    run.Weight,
                                    run.First,
                                    run.Last,
                                    0,
                                    stays[i].Event ? run.Weight * scale[run.Last] : 0
                                )
                        ),
                    ],
                    [.. scale.Select((factor, k) => factor * events[k] / atRisk[k])]
                )
                .Cumulative;
        }
    }
}
