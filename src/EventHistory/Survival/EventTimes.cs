using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The times at which a group has events, with the weight that has one at each and the weight that is spared.</summary>
internal sealed class EventTimes
{
    private readonly Stay[] stays;
    private readonly WeightedRun[] runs;

    public EventTimes(Stay[] stays)
    {
        this.stays = stays;
        Times = [.. stays.Where(stay => stay.Event).Select(stay => stay.Stop).Distinct().Order()];
        runs = Array.ConvertAll(stays, TimesAtRisk);
        Events = EventsAmong(_ => true);
        var survived = runs.Select((run, i) => stays[i].Event ? run with { Last = run.Last - 1 } : run);
        Spared = GroupStays.Cover(Times.Length, survived);
        AtRisk = [.. Events.Zip(Spared, (had, hadNot) => had + hadNot)];
    }

    public double[] Times { get; }

    public double[] Events { get; }

    public double[] Spared { get; }

    public double[] AtRisk { get; }

    public double Age(int step, double origin) =>
        origin == 0 ? Times[step] : EventHistory.Times.Plus(Times[step], origin);

    public double[] EventsAmong(Func<Stay, bool> counts)
    {
        var sums = new ExactSum[Times.Length];
        for (var i = 0; i < stays.Length; i++)
        {
            if (stays[i].Event && counts(stays[i]))
                sums[runs[i].Last].Add(stays[i].Weight);
        }

        return Array.ConvertAll(sums, sum => sum.Value);
    }

    /// <summary>The variance, up to each time, of a sum to which a stay adds at its event and loses while at risk.</summary>
    /// <param name="drift">What a stay of weight 1 loses at each time.</param>
    /// <param name="ofEvent">What it adds by its event, at a step.</param>
    public double[] RobustVariances(double[] drift, Func<Stay, int, double> ofEvent)
    {
        var influences = new Influence[runs.Length];
        for (var i = 0; i < runs.Length; i++)
        {
            var (first, last, weight) = runs[i];
            var atLast = stays[i].Event ? weight * ofEvent(stays[i], last) : 0;
            influences[i] = new(stays[i].Cluster, weight, first, last, 0, atLast);
        }

        return InfluenceSweep.Variances(influences, drift).Cumulative;
    }

    private WeightedRun TimesAtRisk(Stay stay) =>
        new(
            EventHistory.Times.CountUpTo(Times, stay.Start),
            EventHistory.Times.CountUpTo(Times, stay.Stop) - 1,
            stay.Weight
        );
}
