using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Refuses counts that no cohort can have, and doubts those that do not follow from the row before.</summary>
internal static class CohortChecks
{
    /// <summary>Fractional counts that add up on paper may miss by this share in binary.</summary>
    private const double Slack = 1e-12;

    public static void Check(IReadOnlyList<CohortCounts> rows, CohortMethod method, Findings findings)
    {
        if (rows.Count == 0)
            throw new InvalidInputException(new Fault(new("cohort"), null, "no rows", "one row for each age"));
        Ages(rows, findings);
        Presence(rows, method, findings);
        findings.ThrowIfFaulty();
        foreach (var row in rows)
            Possible(row, method, findings);
        findings.ThrowIfFaulty();
        if (
            method
            is CohortMethod.Probabilities
                or CohortMethod.Exact
                or CohortMethod.FirstKindRates
                or CohortMethod.CauseDeleted
                or CohortMethod.LexisYears
                or CohortMethod.Fertility
        )
        {
            foreach (var (row, next) in rows.Zip(rows.Skip(1)))
                Balance(row, next, method, findings);
        }
    }

    public static bool Exceeds(double part, double whole) => part > whole + (Slack * Math.Abs(whole));

    public static string Show(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    /// <summary>The disturbing events as given, or else as the count at the end implies them.</summary>
    public static double Disturbing(CohortCounts row, CohortMethod method) =>
        row.DisturbingEvents
        ?? (method == CohortMethod.LexisBirthdays ? 0 : row.AtRisk - Exits(row, method) - row.AtRiskEnd)
        ?? 0;

    private static double? Exits(CohortCounts row, CohortMethod method) =>
        method == CohortMethod.Fertility ? 0 : row.Events;

    private static void Ages(IReadOnlyList<CohortCounts> rows, Findings findings)
    {
        if (rows[0].Age.IsOpen)
            findings.Refuse(rows[0].Source, "age", $"the open group {rows[0].Age} first", "a closed group before it");
        foreach (var (before, row) in rows.Zip(rows.Skip(1)))
        {
            if (row.Age == before.Age)
            {
                findings.Refuse(
                    row.Source,
                    "age",
                    $"{row.Age}, a duplicate of line {before.Source.Line}",
                    "one row for each age of one cohort"
                );
            }
            else if (row.Age.Overlaps(before.Age))
            {
                findings.Refuse(
                    row.Source,
                    "age",
                    $"{row.Age}, which overlaps {before.Age}",
                    "groups that share no age"
                );
            }
            else if (row.Age.From > before.Age.To + 1)
            {
                findings.Refuse(
                    row.Source,
                    "age",
                    $"a gap between ages {before.Age} and {row.Age}",
                    $"a row for age {before.Age.To + 1}"
                );
            }
        }
    }

    private static void Presence(IReadOnlyList<CohortCounts> rows, CohortMethod method, Findings findings)
    {
        var closes = method != CohortMethod.Proportions && rows.Count > 1 && rows[^1].Events is null;
        var needed = CohortColumn
            .NeededBy(method)
            .Union(CohortColumn.OptionalFor(method).Where(column => column.IsIn(rows)))
            .ToList();
        foreach (var row in rows.SkipLast(closes ? 1 : 0))
        {
            foreach (var column in needed.Where(column => column.Of(row) is null))
                findings.Refuse(row.Source, column.Name, "an empty cell", "a number; a missing count is not a zero");
        }

        foreach (var row in rows)
        {
            foreach (var column in CohortColumn.All)
            {
                if (column.Of(row) is { } value && (!double.IsFinite(value) || (value < 0 && !column.IsSigned)))
                {
                    findings.Refuse(
                        row.Source,
                        column.Name,
                        Show(value),
                        column.IsSigned ? "a number" : "a number of 0 or more"
                    );
                }
            }
        }

        if (method == CohortMethod.InitialSize && (rows[0].CohortSize ?? rows[0].AtRisk) is null)
            findings.Refuse(rows[0].Source, CohortColumn.CohortSize.Name, "no count", "the cohort's initial size");
    }

    private static void Possible(CohortCounts row, CohortMethod method, Findings findings)
    {
        var atRisk = row.AtRisk ?? 0;
        var disturbing = Disturbing(row, method);
        if (method == CohortMethod.Proportions)
            AtMost(CohortColumn.AtRisk, row.CohortSize, "the size of the cohort");
        if (row.Events is not { } events)
            return;
        switch (method)
        {
            case CohortMethod.Retrospective:
                AtMost(CohortColumn.Events, row.CohortSize, "the number of respondents");
                break;
            case CohortMethod.Fertility:
                AtMost(CohortColumn.DisturbingEvents, atRisk, "the number at risk");
                break;
            case CohortMethod.LexisBirthdays:
                AtMost(CohortColumn.EventsBefore, events, "the events of both triangles");
                break;
            case CohortMethod.Exact when disturbing < 0:
                findings.Refuse(
                    row.Source,
                    CohortColumn.DisturbingEvents.Name,
                    Show(disturbing),
                    "0 or more; with net entries, use probabilities"
                );
                break;
            case CohortMethod.Probabilities
            or CohortMethod.Exact
            or CohortMethod.FirstKindRates
            or CohortMethod.CauseDeleted
            or CohortMethod.LexisYears:
                if (method == CohortMethod.CauseDeleted)
                    AtMost(CohortColumn.CauseEvents, events, "the events of all causes");
                if (disturbing < 0)
                {
                    AtMost(
                        CohortColumn.Events,
                        CohortFormulas.Exposed(atRisk, disturbing),
                        "those at risk plus half the entries"
                    );
                }
                else if (Exceeds(events, atRisk))
                {
                    AtMost(CohortColumn.Events, atRisk, "the number at risk");
                }
                else if (Exceeds(events + disturbing, atRisk))
                {
                    AtMost(CohortColumn.DisturbingEvents, atRisk - events, "those at risk less the events");
                }
                break;
        }

        void AtMost(CohortColumn column, double? most, string what)
        {
            if (column.Of(row) is { } value && most is { } limit && Exceeds(value, limit))
                findings.Refuse(row.Source, column.Name, Show(value), $"at most {Show(limit)}, {what}");
        }
    }

    /// <summary>Published counts are rounded, so a row may miss the next by one.</summary>
    private static void Balance(CohortCounts row, CohortCounts next, CohortMethod method, Findings findings)
    {
        if (
            row.AtRisk - Exits(row, method) - Disturbing(row, method) is not { } left
            || next.AtRisk is not { } found
            || Math.Abs(left - found) <= 1
        )
        {
            return;
        }

        findings.Doubt(
            $"Age {row.Age} leaves {left:#,0.##} at risk, but age {next.Age} starts with {found:#,0.##}. The difference is not counted as disturbing events.",
            $"L'âge {row.Age} laisse {left:#,0.##} exposés, mais l'âge {next.Age} en compte {found:#,0.##}. L'écart n'est pas compté comme perturbation."
        );
    }
}
