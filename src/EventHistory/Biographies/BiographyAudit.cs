using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Refuses biographies that contradict themselves, naming the person and both rows.</summary>
internal static class BiographyAudit
{
    /// <summary>Checks one person's periods, which are in order of entry.</summary>
    public static void CheckPeriods(IReadOnlyList<Observation> periods, Findings findings)
    {
        Observation? latest = null;
        Observation? withEvent = null;
        foreach (var period in periods)
        {
            if (double.IsNaN(period.Entry + period.Exit ?? period.Exit) || period.Exit < period.Entry)
                Refuse("exit", $"{period.Exit}, before the entry {period.Entry}", "an exit at or after the entry");
            if (period.Entry == period.Exit && period.EventAt == period.Exit)
                Refuse("event_at", $"an event at entry = exit = {period.Exit}", "some time at risk before it");
            if (latest is not null && !(period.Entry >= latest.Exit))
            {
                Refuse(
                    "entry",
                    $"a period that overlaps the one on line {latest.Source.Line}",
                    "periods of observation that follow one another"
                );
            }

            if (period.EventAt is not null && withEvent is not null && period.EventAt != withEvent.EventAt)
            {
                Refuse(
                    "event_at",
                    $"{period.EventAt}, but {withEvent.EventAt} on line {withEvent.Source.Line}",
                    "one event; for one that recurs, see --event"
                );
            }

            if (latest is null || period.Exit > latest.Exit)
                latest = period;
            if (period.EventAt is not null)
                withEvent ??= period;

            void Refuse(string column, Phrase found, Phrase expected) =>
                findings.Refuse(period.Source, column, $"for id {Fault.Quote(period.Id)} {found}", expected);
        }
    }

    /// <summary>One person's changes in order of time, without repeated rows. Two values at one moment are refused.</summary>
    public static List<StateChange> InOrder(IEnumerable<StateChange> changes, Findings findings)
    {
        List<StateChange> ordered = [];
        foreach (
            var change in changes
                .OrderBy(change => change.At)
                .ThenBy(change => change.Variable, StringComparer.OrdinalIgnoreCase)
        )
        {
            if (!double.IsFinite(change.At))
                findings.Refuse(change.Source, "at", $"{change.At}", "an age");
            if (
                ordered is not [.., var last]
                || last.At != change.At
                || !last.Variable.Equals(change.Variable, StringComparison.OrdinalIgnoreCase)
            )
            {
                ordered.Add(change);
            }
            else if (last.Value != change.Value)
            {
                var both =
                    $"{Fault.Quote(change.Value ?? "")}, but {Fault.Quote(last.Value ?? "")} at the same time on line {last.Source.Line}";
                findings.Refuse(
                    change.Source,
                    "value",
                    $"for id {Fault.Quote(change.Id)} {both}",
                    $"one value of {change.Variable} at a time"
                );
            }
        }

        return ordered;
    }
}
