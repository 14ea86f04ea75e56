using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The one sort of Cox's model. The distinct event times of all strata are numbered in a row, each stratum's after one
/// place that stands for the time before its first event. An episode is at risk over a run of those places.
/// </summary>
internal sealed class RiskSets
{
    public RiskSets(ModelData data)
    {
        var episodes = data.Episodes;
        var strata = data.Strata;
        var times = Array.ConvertAll(EventTimes(episodes, strata, data.StratumNames.Count), SortedAndDistinct);
        StratumStarts = new int[times.Length + 1];
        for (var s = 0; s < times.Length; s++)
            StratumStarts[s + 1] = StratumStarts[s] + times[s].Length + 1;
        Times = new double[StratumStarts[^1]];
        for (var s = 0; s < times.Length; s++)
            times[s].CopyTo(Times, StratumStarts[s] + 1);

        var indexes = Array.ConvertAll(times, own => new TimeIndex(own));
        var entries = Task.Run(() => Locate(episodes.Start, strata, indexes));
        Last = Locate(episodes.Stop, strata, indexes);
        Before = entries.GetAwaiter().GetResult();
    }

    /// <summary>The time at each place. A stratum's first place has none.</summary>
    public double[] Times { get; }

    /// <summary>The first place of each stratum, and last the count of places.</summary>
    public int[] StratumStarts { get; }

    /// <summary>For each episode, the place before the first at which it is at risk.</summary>
    public int[] Before { get; }

    /// <summary>The last place at which it is at risk, which is that of its event if it has one.</summary>
    public int[] Last { get; }

    /// <summary>The places of a stratum's event times.</summary>
    public Range PlacesOf(int stratum) => (StratumStarts[stratum] + 1)..StratumStarts[stratum + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] EventTimes(EpisodeSet episodes, int[] strata, int count)
    {
        var left = new int[count];
        var times = new double[count][];
        for (var i = 0; i < strata.Length; i++)
            left[strata[i]] += episodes.Events[i] ? 1 : 0;
        for (var s = 0; s < count; s++)
            times[s] = new double[left[s]];
        for (var i = 0; i < strata.Length; i++)
        {
            if (episodes.Events[i])
                times[strata[i]][--left[strata[i]]] = episodes.Stop[i];
        }

        return times;
    }

    private static double[] SortedAndDistinct(double[] times)
    {
        Array.Sort(times);
        var kept = 0;
        foreach (var time in times)
        {
            if (kept == 0 || time != times[kept - 1])
                times[kept++] = time;
        }

        return times[..kept];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Locate(double[] bounds, int[] strata, TimeIndex[] indexes)
    {
        var places = GC.AllocateUninitializedArray<int>(bounds.Length);
        for (var i = 0; i < places.Length; i++)
            places[i] = StratumStarts[strata[i]] + indexes[strata[i]].CountUpTo(bounds[i]);
        return places;
    }
}
