using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Refuses episodes that no biography can have, naming the person and the rows.</summary>
internal static class EpisodeAudit
{
    private const int Nearby = 100;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Check(EpisodeSet episodes)
    {
        Findings findings = new();
        var start = episodes.Start;
        var stop = episodes.Stop;
        var ids = episodes.Ids.Values;
        var inOrder = true;
        for (var i = 0; i < episodes.Count; i++)
        {
            inOrder &= i == 0 || ids[i] > ids[i - 1] || (ids[i] == ids[i - 1] && start[i] >= start[i - 1]);
            if (!(stop[i] >= start[i] && double.IsFinite(stop[i] - start[i])))
                Refuse(i, "stop", $"{stop[i]}, before the start {start[i]}", "a stop at or after the start");
            if (episodes.Weights is { } weights && !(weights[i] >= 0))
                Refuse(i, "weight", "no weight", "a weight of 0 or more; a missing one is not a zero");
            if (stop[i] != start[i] || !episodes.Events[i])
                continue;

            // The spell that ends at this moment is most likely the one that the event belongs to.
            var before = -1;
            for (var j = Math.Max(0, i - Nearby); j < Math.Min(episodes.Count, i + Nearby); j++)
                before = j != i && ids[j] == ids[i] && stop[j] == start[i] ? j : before;
            Refuse(
                i,
                "event",
                $"an event at start = stop = {start[i]}",
                $"some time at risk before it{(before < 0 ? "" : $"; it may belong to the spell on line {episodes.Lines[before]}")}"
            );
        }

        var order = inOrder ? null : ByPersonAndStart(episodes);
        var latest = -1;
        for (var place = 0; place < episodes.Count; place++)
        {
            var i = order?[place] ?? place;
            if (!(stop[i] > start[i]))
                continue;
            var samePerson = latest >= 0 && ids[latest] == ids[i];
            if (samePerson && start[i] < stop[latest])
            {
                Refuse(
                    i,
                    "start",
                    $"({start[i]}, {stop[i]}], which overlaps ({start[latest]}, {stop[latest]}] on line {episodes.Lines[latest]}",
                    "spells that follow one another"
                );
            }

            if (!samePerson || stop[i] > stop[latest])
                latest = i;
        }

        findings.ThrowIfFaulty();

        void Refuse(int i, string column, Phrase found, Phrase expected) =>
            findings.Refuse(
                new(episodes.File, episodes.Lines[i]),
                column,
                $"for id {Fault.Quote(episodes.Ids.Levels?[(int)ids[i]] ?? $"{ids[i]}")} {found}",
                expected
            );
    }

    private static int[] ByPersonAndStart(EpisodeSet episodes)
    {
        var order = Enumerable.Range(0, episodes.Count).ToArray();
        Array.Sort(Array.ConvertAll(order, i => (episodes.Ids.Values[i], episodes.Start[i])), order);
        return order;
    }
}
