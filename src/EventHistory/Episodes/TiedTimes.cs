using System.Runtime.CompilerServices;

namespace FamilyEstimates.EventHistory;

/// <summary>Makes one time of those that differ only by rounding, such as 0.3 and 0.1 + 0.2.</summary>
internal static class TiedTimes
{
    /// <summary>The tolerance of R's timefix, as a share of the usual size of a time.</summary>
    private const double Loose = 1.4901161193847656e-8;

    /// <summary>A share that no arithmetic on times loses, and that nobody types on purpose.</summary>
    private const double Tight = 1e-11;

    private const double LastBits = 1e-14;

    /// <summary>Ties the episodes' times to each other and to some breaks, which do not move.</summary>
    public static EpisodeSet Of(EpisodeSet episodes, IEnumerable<double> breaks)
    {
        double[] anchors = [.. breaks.Where(double.IsFinite)];
        var tied = Tie(episodes, anchors, Loose);

        // A very short spell may be meant, as a way to give an event at entry some time at risk.
        return ReferenceEquals(tied, episodes) || !HasLostSpell(episodes, tied) ? tied : Tie(episodes, anchors, Tight);
    }

    /// <summary>Ties the ages of biographies to each other, to the origin and to the age of censoring.</summary>
    public static (IReadOnlyList<Observation> Periods, IReadOnlyList<StateChange> Changes) Of(
        IReadOnlyList<Observation> periods,
        IReadOnlyList<StateChange> changes,
        EpisodeOptions options
    )
    {
        var ofPeriods = periods.SelectMany(period => new[] { period.Entry, period.Exit, period.EventAt });
        double[] ages =
        [
            .. ofPeriods.OfType<double>().Concat(changes.Select(change => change.At)).Where(double.IsFinite),
        ];
        double[] anchors = double.IsFinite(options.Until) ? [options.Origin, options.Until] : [options.Origin];
        var moves = Moves([], ages, anchors, Tight);
        if (moves.Count == 0)
            return (periods, changes);
        return ([.. periods.Select(MovedPeriod)], [.. changes.Select(change => change with { At = Moved(change.At) })]);

        double Moved(double age) => moves.GetValueOrDefault(age, age);

        Observation MovedPeriod(Observation period) =>
            period with
            {
                Entry = period.Entry is { } entry ? Moved(entry) : null,
                Exit = Moved(period.Exit),
                EventAt = period.EventAt is { } eventAt ? Moved(eventAt) : null,
            };
    }

    private static EpisodeSet Tie(EpisodeSet episodes, double[] anchors, double share)
    {
        var moves = Moves(episodes.Start, episodes.Stop, anchors, share);
        if (moves.Count == 0)
            return episodes;
        return episodes.With(Moved(episodes.Start, moves), Moved(episodes.Stop, moves), episodes.Events);
    }

    private static bool HasLostSpell(EpisodeSet given, EpisodeSet tied) =>
        Enumerable.Range(0, given.Count).Any(i => tied.Start[i] == tied.Stop[i] && given.Start[i] < given.Stop[i]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Moved(double[] times, Dictionary<double, double> moves)
    {
        var moved = GC.AllocateUninitializedArray<double>(times.Length);
        for (var i = 0; i < times.Length; i++)
            moved[i] = moves.TryGetValue(times[i], out var to) ? to : times[i];
        return moved;
    }

    /// <summary>Where each time that is near another goes.</summary>
    private static Dictionary<double, double> Moves(double[] starts, double[] stops, double[] anchors, double share)
    {
        var tolerance = Tolerance(stops, share);
        if (!double.IsNormal(tolerance))
            return [];

        // Times typed with few decimals are equal or far apart, which spares the sort.
        var grid = Math.Pow(10, Math.Ceiling(-Math.Log10(tolerance)) - 1);
        if (AreOnGrid(stops, grid) && AreOnGrid(starts, grid) && AreOnGrid(anchors, grid))
            return [];

        double[] sorted = [.. stops, .. anchors, .. NewStarts(starts, stops)];
        Array.Sort(sorted);
        return MovesWithinRuns(sorted, tolerance, [.. anchors]);
    }

    /// <summary>The size of times far from zero, such as calendar years, is their spread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Tolerance(double[] times, double share)
    {
        var sum = 0.0;
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var time in times)
        {
            sum += Math.Abs(time);
            least = double.MinNative(least, time);
            most = double.MaxNative(most, time);
        }

        var mean = sum / times.Length;
        return Math.Max(share * Math.Min(mean, most - least), LastBits * mean);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreOnGrid(double[] times, double stepsPerUnit)
    {
        foreach (var time in times)
        {
            if (Math.Round(time * stepsPerUnit) / stepsPerUnit != time)
                return false;
        }

        return true;
    }

    /// <summary>Most starts repeat the start or the stop of the row above, and need not be sorted again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<double> NewStarts(double[] starts, double[] stops)
    {
        List<double> kept = [];
        for (var i = 0; i < starts.Length; i++)
        {
            if (kept.Count == 0 || (starts[i] != kept[^1] && starts[i] != stops[i - 1]))
                kept.Add(starts[i]);
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Dictionary<double, double> MovesWithinRuns(
        double[] sorted,
        double tolerance,
        HashSet<double> anchors
    )
    {
        Dictionary<double, double> moves = [];
        var first = 0;
        for (var next = 1; next <= sorted.Length; next++)
        {
            if (next < sorted.Length && sorted[next] - sorted[next - 1] <= tolerance)
                continue;
            if (sorted[first] != sorted[next - 1])
                Gather(sorted[first..next], anchors, moves);
            first = next;
        }

        return moves;
    }

    /// <summary>A run of near times goes to its break, or else to the first that could have been typed.</summary>
    private static void Gather(double[] run, HashSet<double> anchors, Dictionary<double, double> moves)
    {
        var kept = Array.FindIndex(run, anchors.Contains);
        if (kept < 0)
            kept = Math.Max(0, Array.FindIndex(run, time => Times.Rounded(time) == time));
        foreach (var time in run)
        {
            if (!anchors.Contains(time))
                moves[time] = run[kept];
        }
    }
}
