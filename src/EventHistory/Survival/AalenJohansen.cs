namespace FamilyEstimates.EventHistory;

/// <summary>The share who have had the event from one cause, just after an age with an event of any cause.</summary>
internal sealed record IncidenceStep(string Cause, double Age, double AtRisk, double Events, BoundedValue Incidence);

/// <summary>
/// Aalen and Johansen's cumulative incidence of competing events: each age adds the cause's hazard, times the share
/// still free of every cause. Its variance is the infinitesimal jackknife's.
/// </summary>
internal sealed class AalenJohansen
{
    private readonly EventTimes at;

    // The share free of every cause just before each time, over the weight at risk then.
    private readonly double[] shareOfEach;

    // A stay's influence on minus the log of survival: what its event adds, what it loses while at risk, and the variance.
    private readonly double[] survivalOfEvent;
    private readonly double[] survivalDrift;
    private readonly double[] survivalVariances;

    public AalenJohansen(EventTimes at)
    {
        this.at = at;
        shareOfEach = new double[at.Times.Length];
        var survival = 1.0;
        for (var k = 0; k < shareOfEach.Length; k++)
        {
            shareOfEach[k] = survival / at.AtRisk[k];
            survival *= at.Spared[k] / at.AtRisk[k];
        }

        survivalOfEvent = Array.ConvertAll(at.Spared, spared => spared > 0 ? 1 / spared : 0);
        survivalDrift = [.. survivalOfEvent.Select((factor, k) => factor * at.Events[k] / at.AtRisk[k])];
        survivalVariances = at.RobustVariances(survivalDrift, (_, k) => survivalOfEvent[k]);
    }

    public IEnumerable<IncidenceStep> Steps(int cause, string name, double origin, ConfidenceLimits limits)
    {
        var events = at.EventsAmong(stay => stay.Cause == cause);
        var incidence = new double[events.Length];
        for (var k = 0; k < events.Length; k++)
            incidence[k] = Math.Min((k == 0 ? 0 : incidence[k - 1]) + (shareOfEach[k] * events[k]), 1);

        // The influence at a time is A − F × B, where F is the incidence then and B the influence on log survival.
        var ofA = Variances(cause, events, incidence, timesB: 0);
        var ofSum = Variances(cause, events, incidence, timesB: 1);
        return incidence.Select(
            (share, k) =>
            {
                var twiceCovariance = ofSum[k] - ofA[k] - survivalVariances[k];
                var variance = Math.Max(ofA[k] - (share * twiceCovariance) + (share * share * survivalVariances[k]), 0);
                var bounded =
                    share > 0 ? limits.Survival(share, variance / (share * share)) : new(0, 0, double.NaN, double.NaN);
                return new IncidenceStep(name, at.Age(k, origin), at.AtRisk[k], events[k], bounded);
            }
        );
    }

    /// <summary>Of A plus a multiple of B.</summary>
    private double[] Variances(int cause, double[] events, double[] incidence, double timesB)
    {
        double[] drift =
        [
            .. events.Select(
                (count, k) => (shareOfEach[k] * count / at.AtRisk[k]) + ((incidence[k] + timesB) * survivalDrift[k])
            ),
        ];
        return at.RobustVariances(drift, (stay, k) =>
            (stay.Cause == cause ? shareOfEach[k] : 0) + ((incidence[k] + timesB) * survivalOfEvent[k])
        );
    }
}
