using FamilyEstimates.Domain;
using static FamilyEstimates.LifeTables.CohortTable;

namespace FamilyEstimates.LifeTables;

/// <summary>Builds a table from the share of a cohort that has not yet had the event.</summary>
internal static class ProportionTable
{
    /// <summary>With a first proportion below this, events before the first age are too many to ignore.</summary>
    private const double NearlyAll = 0.9;

    public static CohortTable Build(IReadOnlyList<CohortCounts> counts, CohortTimeline timeline, Findings findings)
    {
        var shares = counts.Select(row => Proportion(row, findings)).ToList();
        var rows = Rows(counts, shares, findings);
        var firstAge = counts[0].Age.From;
        if (shares[0] < NearlyAll)
            findings.Doubt(Messages.Cohort.EventsBeforeFirstCount(1 - shares[0], firstAge));

        var known = shares.TakeWhile(double.IsFinite).ToList();
        if (known.Count == 0)
            return new(CohortMethod.Proportions, timeline.Ages, rows, double.NaN, double.NaN, double.NaN);
        var inGroups = timeline.Ages == CohortAges.Completed && known.Count > 1 && timeline.Width(known.Count - 1) > 1;
        var end = inGroups ? OverGroups(known, firstAge, timeline) : BetweenCounts(known, firstAge, timeline);
        var intensity = 1 - end.Share;
        var meanAge = CohortFormulas.Per(firstAge + end.YearsWithoutEvent - (end.Age * end.Share), intensity);
        return new(CohortMethod.Proportions, timeline.Ages, rows, end.Age, intensity, meanAge)
        {
            YearsWithoutEvent = end.YearsWithoutEvent,
        };
    }

    private static List<CohortTableRow> Rows(IReadOnlyList<CohortCounts> counts, List<double> shares, Findings findings)
    {
        List<CohortTableRow> rows = [];
        foreach (var (i, row) in counts.Index())
        {
            var survivors = Radix * shares[i];
            var next = i + 1 < shares.Count ? Radix * shares[i + 1] : double.NaN;
            var rises = CohortChecks.Exceeds(next, survivors);
            if (rises)
                findings.Doubt(Messages.Cohort.ProportionRises(row.Age));
            var events = survivors - next;
            var probability = rises ? double.NaN : CohortFormulas.Per(events, survivors);
            rows.Add(new(row.Age, probability, Rate: double.NaN, survivors, events, Radix - next));
        }

        return rows;
    }

    /// <summary>
    /// The last group serves only to find the proportion at its lower bound: for 50-54, the mean of 45-49 and 50-54.
    /// </summary>
    private static TableEnd OverGroups(List<double> shares, int firstAge, CohortTimeline timeline)
    {
        var last = shares.Count - 1;
        var before = timeline.Width(last - 1);
        var after = timeline.Width(last);
        var closed = Enumerable.Range(0, last).ToList();
        return new(
            Age: firstAge + closed.Sum(timeline.Width),
            Share: ((after * shares[last - 1]) + (before * shares[last])) / (before + after),
            YearsWithoutEvent: closed.Sum(i => timeline.Width(i) * shares[i])
        );
    }

    /// <summary>
    /// The proportion falls in a straight line from each count to the next, starting from 1 at the first age.
    /// </summary>
    private static TableEnd BetweenCounts(List<double> shares, int firstAge, CohortTimeline timeline)
    {
        var beforeFirst = (timeline.Counted(0) - firstAge) * (1 + shares[0]) / 2;
        var between = Enumerable.Range(1, shares.Count - 1).Sum(YearsUpTo);
        return new(timeline.Counted(shares.Count - 1), shares[^1], beforeFirst + between);

        double YearsUpTo(int row) =>
            (timeline.Counted(row) - timeline.Counted(row - 1)) * (shares[row - 1] + shares[row]) / 2;
    }

    private static double Proportion(CohortCounts row, Findings findings)
    {
        var share = CohortFormulas.Per(row.AtRisk ?? 0, row.CohortSize ?? 0) * (row.SurvivalRatio ?? 1);
        if (double.IsNaN(share))
        {
            findings.Doubt(Messages.Cohort.NobodyCounted(row.Age));
        }

        if (CohortChecks.Exceeds(share, 1))
        {
            findings.Refuse(
                row.Source,
                CohortColumn.SurvivalRatio.Name,
                Messages.Cohort.CorrectedProportion(Figure.Show(share)),
                Messages.Cohort.AtMostOne
            );
        }

        return share;
    }

    /// <summary>The final age, the share then still without the event, and the years lived so until then.</summary>
    private sealed record TableEnd(double Age, double Share, double YearsWithoutEvent);
}
