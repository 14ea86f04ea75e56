using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The causes that compete: the levels that a column has in the episodes that end in the event.</summary>
internal sealed record EventCauses(Covariate Column, int[] Levels)
{
    private const int Most = 50;

    /// <exception cref="InvalidInputException">An event has no cause, or the causes are too many to be causes.</exception>
    public static EventCauses Of(EpisodeSet episodes, string name)
    {
        var column = episodes[name].AsFactor();
        var events = Enumerable.Range(0, episodes.Count).Where(i => episodes.Events[i]).ToList();
        Findings findings = new();
        foreach (var row in events.Where(i => double.IsNaN(column.Values[i])))
        {
            findings.Refuse(
                new(episodes.File, episodes.Lines[row]),
                name,
                Messages.Survival.EventWithoutCause,
                Messages.Survival.CauseOfEachEvent
            );
        }
        findings.ThrowIfFaulty();
        int[] levels = [.. events.Select(i => (int)column.Values[i]).Distinct().Order()];
        if (levels.Length > Most)
        {
            throw episodes.Refusal(
                name,
                Messages.Survival.SoManyCauses(levels.Length),
                Messages.Survival.MostCauses(Most)
            );
        }
        return new(column, levels);
    }

    public List<IncidenceStep> Incidence(EventTimes times, double origin, ConfidenceLimits limits)
    {
        AalenJohansen curves = new(times);
        return [.. Levels.SelectMany(level => curves.Steps(level, Column.Levels![level], origin, limits))];
    }
}
