using FamilyEstimates.Domain;
using static FamilyEstimates.LifeTables.CohortTable;

namespace FamilyEstimates.LifeTables;

/// <summary>Builds a table from counts of events, by chaining probabilities or by adding rates.</summary>
internal static class EventCountTable
{
    public static CohortTable Build(
        IReadOnlyList<CohortCounts> counts,
        CohortMethod method,
        CohortTimeline timeline,
        Findings findings
    )
    {
        var rows = Rows(counts, method, findings);
        var known = rows.TakeWhile(row => !double.IsNaN(row.CumulatedEvents)).ToList();
        if (known.Count == 0)
            return new(method, timeline.Ages, rows, double.NaN, double.NaN, double.NaN);

        var total = known[^1].CumulatedEvents;
        var finalAge = timeline.End(known.Count - 1);
        var sumOfAges = known.Select((row, i) => timeline.Middle(i) * row.TableEvents).Sum();
        var years = known.Select((row, i) => YearsWithoutEvent(row, i, timeline)).Sum();
        return new(method, timeline.Ages, rows, finalAge, total / Radix, CohortFormulas.Per(sumOfAges, total))
        {
            YearsWithoutEvent = CohortChecks.Exceeds(total, Radix) ? double.NaN : years / Radix,
        };
    }

    private static List<CohortTableRow> Rows(IReadOnlyList<CohortCounts> counts, CohortMethod method, Findings findings)
    {
        var isRenewable = method is CohortMethod.Fertility or CohortMethod.InitialSize;
        var addsRates = isRenewable || method is CohortMethod.Rates or CohortMethod.Retrospective;
        var survivors = isRenewable ? double.NaN : Radix;
        var cumulated = 0.0;
        List<CohortTableRow> rows = [];
        foreach (var (i, row) in counts.Index())
        {
            var (probability, rate) = IntervalMeasure.Of(counts, i, method, findings);
            var events = addsRates ? Radix * rate : EventsAmong(survivors, probability, row);
            cumulated += events;
            var overflows = addsRates && !double.IsNaN(survivors) && CohortChecks.Exceeds(cumulated, Radix);
            if (overflows)
                MoreEventsThanPersons(row, method, findings);
            if (addsRates && !overflows)
                probability = Math.Min(CohortFormulas.Per(events, survivors), 1);
            rows.Add(new(row.Age, probability, rate, survivors, events, cumulated));
            survivors = overflows ? double.NaN : Math.Max(0, survivors - events);
        }

        return rows;
    }

    /// <summary>A table with no survivors left has no events, even where the probability is undefined.</summary>
    private static double EventsAmong(double survivors, double probability, CohortCounts row) =>
        survivors == 0 && row.Events is not null ? 0 : survivors * probability;

    private static double YearsWithoutEvent(CohortTableRow row, int index, CohortTimeline timeline)
    {
        var width = timeline.End(index) - timeline.Start(index);
        var afterEvent = timeline.End(index) - timeline.Middle(index);
        return (row.Survivors * width) - (row.TableEvents * afterEvent);
    }

    /// <summary>
    /// Second-kind rates can add up to more than 1 where migrants bring events, but one set of respondents cannot.
    /// </summary>
    private static void MoreEventsThanPersons(CohortCounts row, CohortMethod method, Findings findings)
    {
        if (method == CohortMethod.Retrospective)
        {
            findings.Refuse(
                row.Source,
                CohortColumn.Events.Name,
                Messages.Cohort.MoreEventsThanRespondents,
                Messages.Cohort.OneEventEach
            );
            return;
        }

        findings.Doubt(Messages.Cohort.RatesPassOne(row.Age));
    }
}
