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
            if (period.Exit < period.Entry)
            {
                Refuse(
                    "exit",
                    Messages.Biography.ExitBeforeEntry(period.Exit, period.Entry),
                    Messages.Biography.ExitAfterEntry
                );
            }
            if (period.Entry == period.Exit && period.EventAt == period.Exit)
            {
                Refuse(
                    "event_at",
                    Messages.Biography.EventAtEntryAndExit(period.Exit),
                    Messages.Biography.TimeAtRiskFirst
                );
            }
            if (latest is not null && !(period.Entry >= latest.Exit))
            {
                Refuse(
                    "entry",
                    Messages.Biography.OverlappingPeriod(latest.Source.Line),
                    Messages.Biography.SuccessivePeriods
                );
            }

            if (period.EventAt is not null && withEvent is not null && period.EventAt != withEvent.EventAt)
            {
                Refuse(
                    "event_at",
                    Messages.Biography.SecondEvent(period.EventAt, withEvent.EventAt, withEvent.Source.Line),
                    Messages.Biography.OneEvent
                );
            }

            if (latest is null || period.Exit > latest.Exit)
                latest = period;
            if (period.EventAt is not null)
                withEvent ??= period;

            void Refuse(string column, Phrase found, Phrase expected) =>
                findings.Refuse(
                    period.Source,
                    column,
                    Messages.Biography.ForId(Fault.Quote(period.Id), found),
                    expected
                );
        }
    }

    /// <summary>
    /// One person's changes in order of time, without repeated rows. Two values at one moment are refused.
    /// </summary>
    public static List<StateChange> InOrder(IEnumerable<StateChange> changes, Findings findings)
    {
        var byTime = changes
            .OrderBy(change => change.At)
            .ThenBy(change => change.Variable, StringComparer.OrdinalIgnoreCase);
        List<StateChange> ordered = [];
        foreach (var change in byTime)
        {
            if (ordered.Count == 0 || !AreSimultaneous(ordered[^1], change))
                ordered.Add(change);
            else if (ordered[^1].Value != change.Value)
                RefuseSecondValue(ordered[^1], change, findings);
        }

        return ordered;
    }

    private static bool AreSimultaneous(StateChange first, StateChange second) =>
        first.At == second.At && first.Variable.Equals(second.Variable, StringComparison.OrdinalIgnoreCase);

    private static void RefuseSecondValue(StateChange first, StateChange second, Findings findings)
    {
        var both = Messages.Biography.TwoValuesAtOnce(
            Fault.Quote(second.Value ?? ""),
            Fault.Quote(first.Value ?? ""),
            first.Source.Line
        );
        var found = Messages.Biography.ForId(Fault.Quote(second.Id), both);
        findings.Refuse(second.Source, "value", found, Messages.Biography.OneValueAtATime(second.Variable));
    }
}
