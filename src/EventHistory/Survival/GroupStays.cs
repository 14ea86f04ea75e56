using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// A person's unbroken time in one group, at one weight. Clusters are numbered from 0 within the group.
/// </summary>
internal readonly record struct Stay(double Start, double Stop, bool Event, double Weight, int Cluster)
{
    /// <summary>The level of the event's cause, where events have causes.</summary>
    public int Cause { get; init; }
}

/// <summary>A weight that counts at each step from the first to the last.</summary>
internal readonly record struct WeightedRun(int First, int Last, double Weight);

/// <summary>
/// Sorts episodes into groups, and joins those that follow on, so that a cut for another covariate is no entry or
/// withdrawal.
/// </summary>
internal static class GroupStays
{
    public static List<(string[] Levels, Stay[] Stays)> Of(
        EpisodeSet episodes,
        IReadOnlyList<string> by,
        string? cluster,
        Covariate? causes
    )
    {
        var factors = by.Select(name => episodes[name].AsFactor()).ToArray();
        var ids = episodes.Ids.Values;
        var clusters = cluster is null ? null : episodes[cluster].Values;
        var groups = GroupNumbers(factors, episodes.Count);
        var order = Enumerable.Range(0, episodes.Count).ToArray();
        Array.Sort(Array.ConvertAll(order, i => (groups[i], clusters?[i] ?? 0, ids[i], episodes.Start[i])), order);

        List<(string[], Stay[])> result = [];
        var from = 0;
        for (var to = 1; to <= order.Length; to++)
        {
            var row = order[from];
            if (to < order.Length && groups[order[to]] == groups[row])
                continue;
            var levels = Array.ConvertAll(factors, factor => factor.Levels![(int)factor.Values[row]]);
            result.Add((levels, Join(episodes, order.AsSpan(from..to), clusters ?? ids, causes)));
            from = to;
        }

        return result;
    }

    /// <summary>
    /// For each step, the total weight of the runs of steps that include it. With no such run it is exactly 0.
    /// </summary>
    public static double[] Cover(int steps, IEnumerable<WeightedRun> runs)
    {
        var change = new ExactSum[steps + 1];
        var count = new int[steps + 1];
        var cover = new double[steps];
        foreach (var (first, last, weight) in runs)
        {
            if (last < first)
                continue;
            change[first].Add(weight);
            change[last + 1].Add(-weight);
            count[first]++;
            count[last + 1]--;
        }

        var total = default(ExactSum);
        var present = 0;
        for (var k = 0; k < steps; k++)
        {
            total.Add(change[k]);
            present += count[k];
            if (present == 0)
                total = default;

            // Rounding can leave less than nothing of weights that differ by many orders of magnitude.
            cover[k] = Math.Max(0, total.Value);
        }

        return cover;
    }

    private static double[] GroupNumbers(Covariate[] factors, int rows)
    {
        var groups = new double[rows];
        foreach (var factor in factors)
        {
            var crossed = groups.Select((group, i) => (group * factor.Levels!.Count) + factor.Values[i]).ToArray();
            groups = Covariate.Of(factor.Name, crossed, null).AsFactor().Values;
        }

        return groups;
    }

    /// <summary>The stays of one group, whose rows are in order of cluster, person and start.</summary>
    private static Stay[] Join(EpisodeSet episodes, ReadOnlySpan<int> rows, double[] clusters, Covariate? causes)
    {
        var ids = episodes.Ids.Values;
        List<Stay> stays = [];
        var cluster = -1;
        var previous = -1;
        foreach (var i in rows)
        {
            var sameCluster = previous >= 0 && clusters[i] == clusters[previous];
            if (!sameCluster)
                cluster++;
            Stay stay = new(episodes.Start[i], episodes.Stop[i], episodes.Events[i], episodes.Weights?[i] ?? 1, cluster)
            {
                Cause = causes is not null && episodes.Events[i] ? (int)causes.Values[i] : 0,
            };
            if (sameCluster && ids[i] == ids[previous] && FollowsOn(stays[^1], stay))
                stays[^1] = stay with { Start = stays[^1].Start };
            else
                stays.Add(stay);
            previous = i;
        }

        return [.. stays];
    }

    private static bool FollowsOn(Stay earlier, Stay later) =>
        !earlier.Event && earlier.Stop == later.Start && earlier.Weight == later.Weight;
}
