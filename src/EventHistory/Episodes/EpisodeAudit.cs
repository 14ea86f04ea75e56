using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Refuses episodes that no biography can have, naming the person and the rows.</summary>
internal sealed class EpisodeAudit
{
    private const int Nearby = 100;

    private readonly Findings findings = new();
    private readonly EpisodeSet episodes;

    private EpisodeAudit(EpisodeSet episodes) => this.episodes = episodes;

    public static void Check(EpisodeSet episodes)
    {
        EpisodeAudit audit = new(episodes);
        var isInOrder = audit.CheckEachSpell();
        audit.CheckOverlaps(isInOrder ? null : ByPersonAndStart(episodes));
        audit.findings.ThrowIfFaulty();
    }

    public static void CheckWeights(EpisodeSet episodes)
    {
        EpisodeAudit audit = new(episodes);
        var weights = episodes.Weights ?? [];
        for (var i = 0; i < weights.Length; i++)
        {
            var weight = weights[i];
            if (double.IsNaN(weight))
            {
                audit.Refuse(i, "weight", Messages.Episodes.NoWeight, Messages.Episodes.WeightNotMissing);
            }
            else if (!Count.Allows(weight))
            {
                audit.Refuse(
                    i,
                    "weight",
                    Phrase.Of(language => weight.ToString(language.Numbers)),
                    Messages.Cell.Weight
                );
            }
        }

        audit.findings.ThrowIfFaulty();
    }

    private static int[] ByPersonAndStart(EpisodeSet episodes)
    {
        var order = Enumerable.Range(0, episodes.Count).ToArray();
        Array.Sort(Array.ConvertAll(order, i => (episodes.Ids.Values[i], episodes.Start[i])), order);
        return order;
    }

    /// <returns>Whether the episodes are in order of person and start.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CheckEachSpell()
    {
        var start = episodes.Start;
        var stop = episodes.Stop;
        var ids = episodes.Ids.Values;
        var inOrder = true;
        for (var i = 0; i < start.Length; i++)
        {
            inOrder &= i == 0 || ids[i] > ids[i - 1] || (ids[i] == ids[i - 1] && start[i] >= start[i - 1]);
            if (!(stop[i] >= start[i] && double.IsFinite(stop[i] - start[i])))
            {
                Refuse(
                    i,
                    episodes.Names.Stop,
                    Messages.Episodes.StopBeforeStart(stop[i], start[i]),
                    Messages.Episodes.StopAfterStart
                );
            }
            if (stop[i] == start[i] && episodes.Events[i])
                RefuseEventWithoutExposure(i);
        }

        return inOrder;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckOverlaps(int[]? order)
    {
        var start = episodes.Start;
        var stop = episodes.Stop;
        var ids = episodes.Ids.Values;
        var latest = -1;
        for (var place = 0; place < start.Length; place++)
        {
            var i = order?[place] ?? place;
            if (!(stop[i] > start[i]))
                continue;
            var samePerson = latest >= 0 && ids[latest] == ids[i];
            if (samePerson && start[i] < stop[latest])
            {
                var line = episodes.Lines[latest];
                var overlap = Messages.Episodes.OverlappingSpell(start[i], stop[i], start[latest], stop[latest], line);
                Refuse(i, episodes.Names.Start, overlap, Messages.Episodes.SuccessiveSpells);
            }

            if (!samePerson || stop[i] > stop[latest])
                latest = i;
        }
    }

    /// <summary>The spell that ends at this moment is most likely the one that the event belongs to.</summary>
    private void RefuseEventWithoutExposure(int row)
    {
        var ids = episodes.Ids.Values;
        var moment = episodes.Start[row];
        var expected = Messages.Biography.TimeAtRiskFirst;
        for (var other = Math.Max(0, row - Nearby); other < Math.Min(episodes.Count, row + Nearby); other++)
        {
            if (other != row && ids[other] == ids[row] && episodes.Stop[other] == moment)
                expected = Messages.Episodes.MayBelongToSpell(episodes.Lines[other]);
        }

        Refuse(row, episodes.Names.Event, Messages.Episodes.EventAtStartAndStop(moment), expected);
    }

    private void Refuse(int row, string column, Phrase found, Phrase expected)
    {
        var number = episodes.Ids.Values[row];
        var id = episodes.Ids.Levels?[(int)number] ?? $"{number}";
        SourceRow source = new(episodes.File, episodes.Lines[row]);
        findings.Refuse(source, column, Messages.Biography.ForId(Fault.Quote(id), found), expected);
    }
}
