using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Counts one group's events and exact exposure by interval. A stay is visited at its two ends only.</summary>
internal sealed class ExposureTally
{
    private readonly double[] breaks;
    private readonly Placed[] stays;

    /// <param name="all">The group's stays.</param>
    /// <param name="breaks">Finite bounds, in the time of the stays.</param>
    public ExposureTally(Stay[] all, double[] breaks)
    {
        this.breaks = breaks;
        Widths = [.. breaks.Skip(1).Select((to, k) => Times.Minus(to, breaks[k]))];
        stays = [.. all.Select(Place)];
    }

    public double[] Widths { get; }

    /// <summary>A time that misses a break only by the rounding of binary fractions is on it.</summary>
    public static double Snap(double[] breaks, double time)
    {
        var above = Math.Clamp(Times.CountUpTo(breaks, time), 1, breaks.Length - 1);
        var slack = 1e-11 * (breaks[above] - breaks[above - 1]);
        if (Math.Abs(time - breaks[above]) <= slack)
            return breaks[above];
        return Math.Abs(time - breaks[above - 1]) <= slack ? breaks[above - 1] : time;
    }

    public IntervalCounts[] Counts(IReadOnlyList<double> ages)
    {
        var sums = new IntervalSums[Widths.Length];
        foreach (var placed in stays)
            AddEnds(placed, sums);

        var atRisk = GroupStays.Cover(sums.Length, stays.Select(IntervalsBegunAtRisk));
        var whole = stays.Select(placed => new WeightedRun(placed.First + 1, placed.Last - 1, placed.Stay.Weight));
        var throughout = GroupStays.Cover(sums.Length, whole);
        var squaredThroughout = GroupStays.Cover(
            sums.Length,
            whole.Select(run => run with { Weight = run.Weight * run.Weight })
        );

        var counts = new IntervalCounts[sums.Length];
        foreach (var (k, width) in Widths.Index())
        {
            ref var sum = ref sums[k];
            sum.Exposure.Add(throughout[k] * width);
            counts[k] = new(ages[k], width, sum.Events.Value, sum.Exposure.Value)
            {
                AtRisk = atRisk[k],
                Entries = sum.Entries.Value,
                Withdrawals = sum.Withdrawals.Value,
                TalliedFraction = sum.TimeToEvents.Value / (sum.Events.Value * width),
                MeanWeight = (sum.WeightedExposure.Value + (squaredThroughout[k] * width)) / sum.Exposure.Value,
            };
        }

        return counts;
    }

    /// <summary>
    /// Robust variances. Like the rate, Chiang's probability is a ratio of sums: width × events, over an exposure in
    /// which those who have the event are kept to the end of the interval.
    /// </summary>
    public TableVariances RobustVariances(IntervalCounts[] counts)
    {
        var (ofStep, ofHazard) = Sweep([.. counts.Select(RatioOfRate)]);
        var ofLogSurvival = Sweep([.. counts.Select(RatioOfLogSurvival)]).Cumulative;
        return new([.. ofStep.Select((variance, k) => variance / (Widths[k] * Widths[k]))], ofHazard, ofLogSurvival);
    }

    private WeightedRun IntervalsBegunAtRisk(Placed placed)
    {
        var entersLate = placed.Stay.Start > breaks[placed.First];
        return new(entersLate ? placed.First + 1 : placed.First, placed.Last, placed.Stay.Weight);
    }

    /// <summary>Counts a stay's entry and exit, and its exposure in its first and last intervals.</summary>
    private void AddEnds(Placed placed, IntervalSums[] sums)
    {
        var (stay, first, last) = placed;
        var entered = first < sums.Length && stay.Start > breaks[first] ? first : first - 1;
        if (entered >= 0 && stay.Start <= breaks[^1])
            sums[entered].Entries.Add(stay.Weight);
        if (last < first)
            return;
        Expose(stay, first, ref sums[first]);
        if (last > first)
            Expose(stay, last, ref sums[last]);
        if (stay.Stop > breaks[^1])
            return;
        if (stay.Event)
        {
            sums[last].Events.Add(stay.Weight);
            sums[last].TimeToEvents.Add(stay.Weight * Times.Minus(stay.Stop, breaks[last]));
        }
        else
        {
            sums[last].Withdrawals.Add(stay.Weight);
        }
    }

    private void Expose(Stay stay, int k, ref IntervalSums sum)
    {
        var time = stay.Weight * Times.Minus(Math.Min(stay.Stop, breaks[k + 1]), Math.Max(stay.Start, breaks[k]));
        sum.Exposure.Add(time);
        sum.WeightedExposure.Add(stay.Weight * time);
    }

    private Ratio RatioOfRate(IntervalCounts interval, int k) =>
        interval.Exposure > 0
            ? new(interval.Events / interval.Exposure, Widths[k] / interval.Exposure, KeepsEvents: false)
            : default;

    private Ratio RatioOfLogSurvival(IntervalCounts interval, int k)
    {
        var (q, rule) = LifeTableFunctions.Probability(interval);
        if (rule == ProbabilityRule.Chiang && q is > 0 and < 1)
            return new(q / Widths[k], q / (interval.Events * (1 - q)), KeepsEvents: true);
        return rule == ProbabilityRule.Exponential ? RatioOfRate(interval, k) : default;
    }

    private (double[] Step, double[] Cumulative) Sweep(Ratio[] ratios)
    {
        var influences = Array.ConvertAll(stays, placed => InfluenceOf(placed, ratios));
        double[] drift = [.. ratios.Select((ratio, k) => ratio.Scale * ratio.Rate * Widths[k])];
        return InfluenceSweep.Variances(influences, drift);
    }

    private Influence InfluenceOf(Placed placed, Ratio[] ratios)
    {
        var (stay, first, last) = placed;
        if (last < first)
            return new(stay.Cluster, 0, first, last, 0, 0);
        var late = Math.Max(0, stay.Start - breaks[first]);
        var early = Math.Max(0, breaks[last + 1] - stay.Stop);
        var hasEvent = stay.Event && stay.Stop <= breaks[^1];
        var missed = hasEvent && ratios[last].KeepsEvents ? 0 : ratios[last].Rate * early;
        var atFirst = stay.Weight * ratios[first].Scale * ratios[first].Rate * late;
        var atLast = stay.Weight * ratios[last].Scale * ((hasEvent ? 1 : 0) + missed);
        return new(stay.Cluster, stay.Weight, first, last, atFirst, atLast);
    }

    private Placed Place(Stay stay)
    {
        var start = Snap(breaks, stay.Start);
        var stop = Snap(breaks, stay.Stop);
        if (stop > start)
            stay = stay with { Start = start, Stop = stop };
        var upToStop = Times.CountUpTo(breaks, stay.Stop);
        var last = upToStop > 0 && breaks[upToStop - 1] == stay.Stop ? upToStop - 2 : upToStop - 1;
        return new(stay, Math.Max(0, Times.CountUpTo(breaks, stay.Start) - 1), Math.Min(last, breaks.Length - 2));
    }

    /// <summary>A stay with the first and last intervals in which it has exposure.</summary>
    private readonly record struct Placed(Stay Stay, int First, int Last);

    /// <summary>An interval's term, on which a stay's influence is Scale × weight × (event − Rate × time).</summary>
    private readonly record struct Ratio(double Rate, double Scale, bool KeepsEvents);

    private struct IntervalSums
    {
        public ExactSum Events;
        public ExactSum Entries;
        public ExactSum Withdrawals;
        public ExactSum TimeToEvents;
        public ExactSum Exposure;
        public ExactSum WeightedExposure;
    }
}
