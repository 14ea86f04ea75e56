using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>A person's unbroken time in one group, at one weight. Clusters are numbered from 0 within the group.</summary>
internal readonly record struct Stay(double Start, double Stop, bool Event, double Weight, int Cluster);

/// <summary>Sorts episodes into groups, and joins those that follow on, so that a cut for another covariate is no entry or withdrawal.</summary>
internal static class GroupStays
{
    public static List<(string[] Levels, Stay[] Stays)> Of(
        EpisodeSet episodes,
        IReadOnlyList<string> by,
        string? cluster
    )
    {
        var factors = by.Select(name => episodes[name].AsFactor()).ToArray();
        var ids = episodes.Ids.Values;
        var clusters = cluster is null ? null : episodes[cluster].Values;
        var groups = new double[episodes.Count];
        foreach (var factor in factors)
        {
            var crossed = groups.Select((group, i) => (group * factor.Levels!.Count) + factor.Values[i]).ToArray();
            groups = Covariate.Numeric(factor.Name, crossed).AsFactor().Values;
        }

        var order = Enumerable.Range(0, episodes.Count).ToArray();
        Array.Sort(Array.ConvertAll(order, i => (groups[i], clusters?[i] ?? 0, ids[i], episodes.Start[i])), order);
        List<(string[], Stay[])> result = [];
        List<Stay> stays = [];
        var number = -1;
        for (var position = 0; position < order.Length; position++)
        {
            var i = order[position];
            var before = stays.Count == 0 ? -1 : order[position - 1];
            var sameCluster = before >= 0 && (clusters ?? ids)[i] == (clusters ?? ids)[before];
            Stay stay = new(
                episodes.Start[i],
                episodes.Stop[i],
                episodes.Events[i],
                episodes.Weights?[i] ?? 1,
                sameCluster ? number : ++number
            );
            if (
                sameCluster
                && ids[i] == ids[before]
                && stays[^1] is { Event: false } last
                && last.Stop == stay.Start
                && last.Weight == stay.Weight
            )
            {
                stays[^1] = stay with { Start = last.Start };
            }
            else
            {
                stays.Add(stay);
            }

            if (position + 1 < order.Length && groups[order[position + 1]] == groups[i])
                continue;
            result.Add((Array.ConvertAll(factors, factor => factor.Levels![(int)factor.Values[i]]), [.. stays]));
            stays = [];
            number = -1;
        }

        return result;
    }

    /// <summary>For each step, the total weight of the runs of steps that include it. With no such run it is exactly 0.</summary>
    public static double[] Cover(int steps, IEnumerable<(int First, int Last, double Weight)> runs)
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
            cover[k] = total.Value;
        }

        return cover;
    }
}
