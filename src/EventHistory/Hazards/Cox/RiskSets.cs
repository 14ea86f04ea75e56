using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The one sort of Cox's model. The distinct event times of all strata are numbered in a row, and each episode is at risk over
/// a run of those numbers. Episodes are put in the order in which their runs end, and those with an empty run are dropped.
/// </summary>
internal sealed class RiskSets
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RiskSets(ModelData data)
    {
        var (episodes, count) = (data.Episodes, data.Episodes.Count);
        var byStratum = data.StratumNames.Select(_ => new List<double>()).ToArray();
        for (var i = 0; i < count; i++)
            if (episodes.Events[i]) byStratum[data.Strata[i]].Add(episodes.Stop[i]);

        List<double> times = [];
        StratumStarts = new int[byStratum.Length + 1];
        foreach (var (stratum, own) in byStratum.Index())
        {
            own.Sort();
            for (var i = 0; i < own.Count; i++)
                if (i == 0 || own[i] != own[i - 1]) times.Add(own[i]);
            StratumStarts[stratum + 1] = times.Count;
        }

        Times = [.. times];
        var (first, end) = (new int[count], new int[count]);
        Parallel.Invoke(() => Locate(episodes.Start, first), () => Locate(episodes.Stop, end));

        // A counting sort by the end of the run.
        var places = new int[Times.Length + 2];
        for (var i = 0; i < count; i++)
            if (end[i] > first[i]) places[end[i] + 1]++;
        for (var k = 1; k < places.Length; k++) places[k] += places[k - 1];
        (Rows, First, End) = (new int[places[^1]], new int[places[^1]], new int[places[^1]]);
        for (var i = 0; i < count; i++)
        {
            if (end[i] <= first[i]) continue;
            var place = places[end[i]]++;
            (Rows[place], First[place], End[place]) = (i, first[i], end[i]);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Locate(double[] bounds, int[] numbers)
        {
            for (var i = 0; i < count; i++)
            {
                var (from, to) = (StratumStarts[data.Strata[i]], StratumStarts[data.Strata[i] + 1]);
                numbers[i] = from + EventHistory.Times.CountUpTo(Times.AsSpan(from..to), bounds[i]);
            }
        }
    }

    public double[] Times { get; }

    /// <summary>The number of each stratum's first time, and last the count of times.</summary>
    public int[] StratumStarts { get; }

    /// <summary>The data's row at each place of the order.</summary>
    public int[] Rows { get; }

    /// <summary>The first time at which the episode at each place is at risk.</summary>
    public int[] First { get; }

    /// <summary>One past its last. An event comes at the last.</summary>
    public int[] End { get; }
}
