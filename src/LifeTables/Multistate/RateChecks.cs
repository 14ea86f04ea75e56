using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Checks each row of the rates on its own.</summary>
internal static class RateChecks
{
    /// <summary>The age of the cohort that is born during the year.</summary>
    public const int YoungestAge = -1;

    public static void Numbers(FamilyRates rates, Findings findings)
    {
        foreach (var (file, rows) in rates.Tables)
        {
            foreach (var rate in rows)
            {
                InputChecks check = new(findings, file, rate.Source);
                check.AtLeast("age", rate.Age, YoungestAge);
                check.AtLeast("parity", rate.Parity, 0);
                check.Rate("rate", rate.Value);
            }
        }

        InputChecks presence = new(findings, "child_presence.csv");
        foreach (var row in rates.Presence)
        {
            presence.AtLeast("age", row.Age, 0);
            presence.Probability("probability", row.Probability);
        }
    }

    /// <summary>Refuses statuses and parities that have no place in the schedule.</summary>
    public static void States(FamilyRates rates, int topParity, Findings findings)
    {
        var names = rates.Statuses.Select(status => status.Name).ToList();
        InputChecks statuses = new(findings, "statuses.csv");
        if (!names.Contains(RateSchedule.Newborn))
        {
            statuses.Refuse(
                "status",
                Messages.Rates.NoNewbornStatus(RateSchedule.Newborn),
                Messages.Rates.NewbornsHaveIt
            );
        }
        if (names.Count > RateSchedule.MostStatuses)
        {
            statuses.Refuse(
                "status",
                Messages.Rates.StatusCount(names.Count),
                Messages.Rates.AtMost(RateSchedule.MostStatuses)
            );
        }

        foreach (var (file, rows) in rates.Tables)
        {
            foreach (var rate in rows)
                StateOf(rate, names, topParity, new(findings, file, rate.Source));
        }

        foreach (var rate in rates.Transitions.Where(rate => rate.To is null))
        {
            findings.Refuse(
                rate.Source.OrTable("transitions.csv"),
                "to",
                Messages.Common.EmptyCell,
                Messages.Rates.StatusEntered
            );
        }
    }

    private static void StateOf(Rate rate, List<string> statuses, int topParity, InputChecks check)
    {
        if (!statuses.Contains(rate.Status))
            check.Refuse("status", Fault.Quote(rate.Status), Phrase.OneOf(statuses));
        else if (rate.To is not null && !statuses.Contains(rate.To))
            check.Refuse("status", Fault.Quote(rate.To), Phrase.OneOf(statuses));

        if (rate.To == rate.Status && rate.Value > 0)
            check.Refuse("to", Fault.Quote(rate.Status), Messages.Rates.AnotherStatus);
        if (rate.Parity > topParity && rate.Value > 0)
            check.Refuse("parity", Figure.Show(rate.Parity.Value), Messages.Rates.AtMostTopParity(topParity));
    }
}
