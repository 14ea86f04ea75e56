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
        var isRenewable = method is CohortMethod.Fertility or CohortMethod.InitialSize;
        var addsRates = isRenewable || method is CohortMethod.Rates or CohortMethod.Retrospective;
        var survivors = isRenewable ? double.NaN : Radix;
        var cumulated = 0.0;
        List<CohortTableRow> rows = [];
        foreach (var (i, row) in counts.Index())
        {
            var (probability, rate) = IntervalMeasure.Of(counts, i, method, findings);
            var events =
                addsRates ? Radix * rate
                : survivors == 0 && row.Events is not null ? 0
                : survivors * probability;
            cumulated += events;
            var overflows = addsRates && !double.IsNaN(survivors) && CohortChecks.Exceeds(cumulated, Radix);
            if (overflows)
                MoreEventsThanPersons(row, method, findings);
            if (addsRates && !overflows)
                probability = Math.Min(CohortFormulas.Per(events, survivors), 1);
            rows.Add(new(row.Age, probability, rate, survivors, events, cumulated));
            survivors = overflows ? double.NaN : Math.Max(0, survivors - events);
        }

        var known = rows.TakeWhile(row => !double.IsNaN(row.CumulatedEvents)).ToList();
        if (known.Count == 0)
            return new(method, timeline.Ages, rows, double.NaN, double.NaN, double.NaN);
        var total = known[^1].CumulatedEvents;
        var finalAge = timeline.End(known.Count - 1);
        var meanAge = CohortFormulas.Per(
            known.Index().Sum(row => timeline.Middle(row.Index) * row.Item.TableEvents),
            total
        );
        var years = known
            .Index()
            .Sum(row =>
                (row.Item.Survivors * (timeline.End(row.Index) - timeline.Start(row.Index)))
                - (row.Item.TableEvents * (timeline.End(row.Index) - timeline.Middle(row.Index)))
            );
        var yearsWithoutEvent = CohortChecks.Exceeds(total, Radix) ? double.NaN : years / Radix;
        return new(method, timeline.Ages, rows, finalAge, total / Radix, meanAge)
        {
            YearsWithoutEvent = yearsWithoutEvent,
        };
    }

    /// <summary>Second-kind rates can add up to more than 1 where migrants bring events, but one set of respondents cannot.</summary>
    private static void MoreEventsThanPersons(CohortCounts row, CohortMethod method, Findings findings)
    {
        if (method == CohortMethod.Retrospective)
        {
            findings.Refuse(
                row.Source,
                CohortColumn.Events.Name,
                "more events so far than respondents",
                "one event each at most; for births, use fertility"
            );
            return;
        }

        findings.Doubt(
            $"The rates add up to more than one event a head at age {row.Age}, so there are no survivors from there on.",
            $"Les taux dépassent un événement par tête à l'âge {row.Age} : les survivants ne sont plus définis ensuite."
        );
    }
}
