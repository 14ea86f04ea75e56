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
        List<CohortTableRow> rows = [];
        foreach (var (i, row) in counts.Index())
        {
            var survivors = Radix * shares[i];
            var next = i + 1 < shares.Count ? Radix * shares[i + 1] : double.NaN;
            var rises = CohortChecks.Exceeds(next, survivors);
            if (rises)
            {
                findings.Doubt(
                    $"The proportion rises after age {row.Age}, so the table's events there are negative. Look for misreporting or migration.",
                    $"La proportion remonte après l'âge {row.Age} : les événements de la table y sont négatifs. Voyez les déclarations et les migrations."
                );
            }

            rows.Add(
                new(
                    row.Age,
                    rises ? double.NaN : CohortFormulas.Per(survivors - next, survivors),
                    double.NaN,
                    survivors,
                    survivors - next,
                    Radix - next
                )
            );
        }

        if (shares[0] < NearlyAll)
        {
            findings.Doubt(
                $"{1 - shares[0]:P1} have had the event by the first count. The mean age puts none before {counts[0].Age.From}, and may be too high.",
                $"{1 - shares[0]:P1} ont déjà vécu l'événement au départ. L'âge moyen, qui n'en place aucun avant {counts[0].Age.From}, peut être surestimé."
            );
        }

        var known = shares.TakeWhile(double.IsFinite).ToList();
        if (known.Count == 0)
            return new(CohortMethod.Proportions, timeline.Ages, rows, double.NaN, double.NaN, double.NaN);
        var firstAge = counts[0].Age.From;
        var inGroups = timeline.Ages == CohortAges.Completed && known.Count > 1 && timeline.Width(known.Count - 1) > 1;
        var (finalAge, finalShare, years) = inGroups
            ? OverGroups(known, firstAge, timeline)
            : BetweenCounts(known, firstAge, timeline);
        var meanAge = CohortFormulas.Per(firstAge + years - (finalAge * finalShare), 1 - finalShare);
        return new(CohortMethod.Proportions, timeline.Ages, rows, finalAge, 1 - finalShare, meanAge)
        {
            YearsWithoutEvent = years,
        };
    }

    /// <summary>The last group serves only to find the proportion at its lower bound: for 50-54, the mean of 45-49 and 50-54.</summary>
    private static (double FinalAge, double FinalShare, double Years) OverGroups(
        List<double> shares,
        int firstAge,
        CohortTimeline timeline
    )
    {
        var last = shares.Count - 1;
        var before = timeline.Width(last - 1);
        var after = timeline.Width(last);
        var closed = Enumerable.Range(0, last).ToList();
        return (
            firstAge + closed.Sum(timeline.Width),
            ((after * shares[last - 1]) + (before * shares[last])) / (before + after),
            closed.Sum(i => timeline.Width(i) * shares[i])
        );
    }

    /// <summary>The proportion falls in a straight line from each count to the next, starting from 1 at the first age.</summary>
    private static (double FinalAge, double FinalShare, double Years) BetweenCounts(
        List<double> shares,
        int firstAge,
        CohortTimeline timeline
    )
    {
        var beforeFirst = (timeline.Counted(0) - firstAge) * (1 + shares[0]) / 2;
        var between = Enumerable
            .Range(1, shares.Count - 1)
            .Sum(i => (timeline.Counted(i) - timeline.Counted(i - 1)) * (shares[i - 1] + shares[i]) / 2);
        return (timeline.Counted(shares.Count - 1), shares[^1], beforeFirst + between);
    }

    private static double Proportion(CohortCounts row, Findings findings)
    {
        var share = CohortFormulas.Per(row.AtRisk ?? 0, row.CohortSize ?? 0) * (row.SurvivalRatio ?? 1);
        if (double.IsNaN(share))
        {
            findings.Doubt(
                $"Nobody is counted at age {row.Age}, so it is undefined.",
                $"Personne n'est compté à l'âge {row.Age}, qui reste indéfini."
            );
        }

        if (CohortChecks.Exceeds(share, 1))
        {
            findings.Refuse(
                row.Source,
                CohortColumn.SurvivalRatio.Name,
                $"a corrected proportion of {CohortChecks.Show(share)}",
                "at most 1"
            );
        }

        return share;
    }
}
