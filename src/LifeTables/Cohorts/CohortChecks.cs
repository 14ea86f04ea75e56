using FamilyEstimates.Domain;
using static FamilyEstimates.LifeTables.Figure;

namespace FamilyEstimates.LifeTables;

/// <summary>Refuses counts that no cohort can have, and doubts those that do not follow from the row before.</summary>
internal static class CohortChecks
{
    /// <summary>Fractional counts that add up on paper may miss by this share in binary.</summary>
    private const double Slack = 1e-12;

    public static void Check(IReadOnlyList<CohortCounts> rows, CohortMethod method, Findings findings)
    {
        if (rows.Count == 0)
        {
            throw new InvalidInputException(
                new Fault(new("cohort"), null, Messages.Cohort.NoRows, Messages.Cohort.OneRowForEachAge)
            );
        }
        Ages(rows, findings);
        Presence(rows, method, findings);
        foreach (var row in rows)
            Numbers(row, findings);
        InitialSize(rows[0], method, findings);
        findings.ThrowIfFaulty();
        foreach (var row in rows)
            Possible(row, method, findings);
        findings.ThrowIfFaulty();
        if (!FollowsThoseAtRisk(method) && method != CohortMethod.Fertility)
            return;
        foreach (var (row, next) in rows.Zip(rows.Skip(1)))
            Balance(row, next, method, findings);
    }

    public static bool Exceeds(double part, double whole) => part > whole + (Slack * Math.Abs(whole));

    /// <summary>The disturbing events as given, or else as the count at the end implies them.</summary>
    public static double Disturbing(CohortCounts row, CohortMethod method)
    {
        if (row.DisturbingEvents is { } given)
            return given;
        if (method == CohortMethod.LexisBirthdays)
            return 0;
        var implied = row.AtRisk - Exits(row, method) - row.AtRiskEnd;
        return implied ?? 0;
    }

    /// <summary>Whether both the events and the disturbing events come out of those at risk at the start.</summary>
    private static bool FollowsThoseAtRisk(CohortMethod method) =>
        method
            is CohortMethod.Probabilities
                or CohortMethod.Exact
                or CohortMethod.FirstKindRates
                or CohortMethod.CauseDeleted
                or CohortMethod.LexisYears;

    private static double? Exits(CohortCounts row, CohortMethod method) =>
        method == CohortMethod.Fertility ? 0 : row.Events;

    private static void Ages(IReadOnlyList<CohortCounts> rows, Findings findings)
    {
        if (rows[0].Age.IsOpen)
            Refuse(rows[0], Messages.Cohort.OpenGroupFirst(rows[0].Age), Messages.Cohort.ClosedGroupBefore);
        foreach (var (before, row) in rows.Zip(rows.Skip(1)))
        {
            var nextAge = before.Age.To + 1;
            if (row.Age == before.Age)
            {
                Refuse(
                    row,
                    Messages.Cohort.DuplicateAge(row.Age, before.Source.Line),
                    Messages.Cohort.OneRowOfOneCohort
                );
            }
            else if (row.Age.Overlaps(before.Age))
            {
                Refuse(row, Messages.Cohort.OverlappingAges(row.Age, before.Age), Messages.Cohort.SeparateGroups);
            }
            else if (row.Age.From > nextAge)
            {
                Refuse(row, Messages.Cohort.GapBetweenAges(before.Age, row.Age), Messages.Cohort.RowForAge(nextAge));
            }
        }

        void Refuse(CohortCounts row, Phrase found, Phrase expected) =>
            findings.Refuse(row.Source, "age", found, expected);
    }

    private static void Presence(IReadOnlyList<CohortCounts> rows, CohortMethod method, Findings findings)
    {
        var closes = method != CohortMethod.Proportions && rows.Count > 1 && rows[^1].Events is null;
        var begun = CohortColumn.OptionalFor(method).Where(column => column.IsIn(rows));
        var needed = CohortColumn.NeededBy(method).Union(begun).ToList();
        foreach (var row in rows.SkipLast(closes ? 1 : 0))
        {
            foreach (var column in needed.Where(column => column.Of(row) is null))
            {
                findings.Refuse(
                    row.Source,
                    column.Name,
                    Messages.Cell.EmptyOrMissing,
                    Messages.Cohort.MissingIsNotZero
                );
            }
        }
    }

    private static void Numbers(CohortCounts row, Findings findings)
    {
        foreach (var column in CohortColumn.All)
        {
            if (column.Of(row) is not { } value || column.Allows(value))
                continue;
            var expected = column.IsSigned ? Messages.Cell.Number : Messages.Cohort.NumberOfZeroOrMore;
            findings.Refuse(row.Source, column.Name, Show(value), expected);
        }
    }

    private static void InitialSize(CohortCounts first, CohortMethod method, Findings findings)
    {
        if (method == CohortMethod.InitialSize && first is { CohortSize: null, AtRisk: null })
        {
            findings.Refuse(
                first.Source,
                CohortColumn.CohortSize.Name,
                Messages.Cohort.NoCount,
                Messages.Cohort.InitialSize
            );
        }
    }

    private static void Possible(CohortCounts row, CohortMethod method, Findings findings)
    {
        if (method == CohortMethod.Proportions)
            AtMost(row, CohortColumn.AtRisk, row.CohortSize, Messages.Cohort.SizeOfCohort, findings);
        if (row.Events is not { } events)
            return;

        if (method == CohortMethod.Retrospective)
            AtMost(row, CohortColumn.Events, row.CohortSize, Messages.Cohort.Respondents, findings);
        if (method == CohortMethod.Fertility)
            AtMost(row, CohortColumn.DisturbingEvents, row.AtRisk ?? 0, Messages.Cohort.NumberAtRisk, findings);
        if (method == CohortMethod.LexisBirthdays)
            AtMost(row, CohortColumn.EventsBefore, events, Messages.Cohort.EventsOfBothTriangles, findings);
        if (method == CohortMethod.CauseDeleted)
            AtMost(row, CohortColumn.CauseEvents, events, Messages.Cohort.EventsOfAllCauses, findings);
        if (FollowsThoseAtRisk(method))
            ExitsWithinThoseAtRisk(row, events, method, findings);
    }

    private static void ExitsWithinThoseAtRisk(CohortCounts row, double events, CohortMethod method, Findings findings)
    {
        var atRisk = row.AtRisk ?? 0;
        var disturbing = Disturbing(row, method);
        if (disturbing < 0 && method == CohortMethod.Exact)
        {
            findings.Refuse(
                row.Source,
                CohortColumn.DisturbingEvents.Name,
                Show(disturbing),
                Messages.Cohort.NoNetEntries
            );
        }
        else if (disturbing < 0)
        {
            var exposed = CohortFormulas.Exposed(atRisk, disturbing);
            AtMost(row, CohortColumn.Events, exposed, Messages.Cohort.AtRiskPlusHalfEntries, findings);
        }
        else if (Exceeds(events, atRisk))
        {
            AtMost(row, CohortColumn.Events, atRisk, Messages.Cohort.NumberAtRisk, findings);
        }
        else if (Exceeds(events + disturbing, atRisk))
        {
            AtMost(row, CohortColumn.DisturbingEvents, atRisk - events, Messages.Cohort.AtRiskLessEvents, findings);
        }
    }

    private static void AtMost(CohortCounts row, CohortColumn column, double? most, Phrase meaning, Findings findings)
    {
        if (column.Of(row) is { } value && most is { } limit && Exceeds(value, limit))
            findings.Refuse(row.Source, column.Name, Show(value), Messages.Cohort.AtMost(Show(limit), meaning));
    }

    /// <summary>Published counts are rounded, so a row may miss the next by one.</summary>
    private static void Balance(CohortCounts row, CohortCounts next, CohortMethod method, Findings findings)
    {
        var remaining = row.AtRisk - Exits(row, method) - Disturbing(row, method);
        if (remaining is { } left && next.AtRisk is { } found && Math.Abs(left - found) > 1)
            findings.Doubt(Messages.Cohort.Unbalanced(row.Age, left, next.Age, found));
    }
}
