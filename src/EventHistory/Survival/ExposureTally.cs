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
        return Math.Abs(time - breaks[above]) <= slack ? breaks[above]
            : Math.Abs(time - breaks[above - 1]) <= slack ? breaks[above - 1]
            : time;
    }

    public IntervalCounts[] Counts(IReadOnlyList<double> ages)
    {
        var size = Widths.Length;
        ExactSum[] events = new ExactSum[size];
        ExactSum[] entries = new ExactSum[size];
        ExactSum[] withdrawals = new ExactSum[size];
        ExactSum[] elapsed = new ExactSum[size];
        ExactSum[] exposure = new ExactSum[size];
        ExactSum[] squared = new ExactSum[size];
        foreach (var (stay, first, last) in stays)
        {
            var entered = first < size && stay.Start > breaks[first] ? first : first - 1;
            if (entered >= 0 && stay.Start <= breaks[^1])
                entries[entered].Add(stay.Weight);
            if (last < first)
                continue;
            Expose(stay, first);
            if (last > first)
                Expose(stay, last);
            if (stay.Stop > breaks[^1])
                continue;
            (stay.Event ? events : withdrawals)[last].Add(stay.Weight);
            if (stay.Event)
                elapsed[last].Add(stay.Weight * Times.Minus(stay.Stop, breaks[last]));
        }

        var atRisk = GroupStays.Cover(
            size,
            stays.Select(one => (one.First + (one.Stay.Start > breaks[one.First] ? 1 : 0), one.Last, one.Stay.Weight))
        );
        var throughout = GroupStays.Cover(size, stays.Select(one => (one.First + 1, one.Last - 1, one.Stay.Weight)));
        var squaredThroughout = GroupStays.Cover(
            size,
            stays.Select(one => (one.First + 1, one.Last - 1, one.Stay.Weight * one.Stay.Weight))
        );
        return
        [
            .. Widths.Select(
                (width, k) =>
                {
                    exposure[k].Add(throughout[k] * width);
                    return new IntervalCounts(ages[k], width, events[k].Value, exposure[k].Value)
                    {
                        AtRisk = atRisk[k],
                        Entries = entries[k].Value,
                        Withdrawals = withdrawals[k].Value,
                        Fraction = elapsed[k].Value / (events[k].Value * width),
                        MeanWeight = (squared[k].Value + (squaredThroughout[k] * width)) / exposure[k].Value,
                    };
                }
            ),
        ];

        void Expose(Stay stay, int k)
        {
            var time = stay.Weight * Times.Minus(Math.Min(stay.Stop, breaks[k + 1]), Math.Max(stay.Start, breaks[k]));
            exposure[k].Add(time);
            squared[k].Add(stay.Weight * time);
        }
    }

    /// <summary>
    /// Robust variances. Like the rate, Chiang's probability is a ratio of sums: width × events, over an exposure in which those
    /// who have the event are kept to the end of the interval.
    /// </summary>
    public TableVariances RobustVariances(IntervalCounts[] counts)
    {
        var (ofStep, ofHazard) = Sweep([.. counts.Select(OfRate)]);
        var ofLogSurvival = Sweep([
            .. counts.Select(
                (interval, k) =>
                    LifeTableFunctions.Probability(interval) switch
                    {
                        (var q and > 0 and < 1, ProbabilityRule.Chiang) => new Ratio(
                            q / Widths[k],
                            q / (interval.Events * (1 - q)),
                            KeepsEvents: true
                        ),
                        (_, ProbabilityRule.Exponential) => OfRate(interval, k),
                        _ => default,
                    }
            ),
        ]).Cumulative;
        return new([.. ofStep.Select((variance, k) => variance / (Widths[k] * Widths[k]))], ofHazard, ofLogSurvival);

        Ratio OfRate(IntervalCounts interval, int k) =>
            interval.Exposure > 0
                ? new(interval.Events / interval.Exposure, Widths[k] / interval.Exposure, false)
                : default;
    }

    private (double[] Step, double[] Cumulative) Sweep(Ratio[] ratios) =>
        InfluenceSweep.Variances(Array.ConvertAll(stays, one =>
            {
                var (stay, first, last) = one;
                if (last < first)
                    return new Influence(stay.Cluster, 0, first, last, 0, 0);
                var late = Math.Max(0, stay.Start - breaks[first]);
                var early = Math.Max(0, breaks[last + 1] - stay.Stop);
                var hasEvent = stay.Event && stay.Stop <= breaks[^1];
                var atLast =
                    (hasEvent ? 1 : 0) + (hasEvent && ratios[last].KeepsEvents ? 0 : ratios[last].Rate * early);
                return new(
                    stay.Cluster,
                    stay.Weight,
                    first,
                    last,
                    stay.Weight * ratios[first].Scale * ratios[first].Rate * late,
                    stay.Weight * ratios[last].Scale * atLast
                );
            }), [.. ratios.Select((ratio, k) => ratio.Scale * ratio.Rate * Widths[k])]);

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
}
