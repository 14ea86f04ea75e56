using FamilyEstimates.Domain;
using static FamilyEstimates.LifeTables.CohortFormulas;
using static FamilyEstimates.LifeTables.Figure;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// The probability or the rate that a method draws from one row. The other is NaN, except with first-kind rates. They
/// are plain numbers, since impossible counts give impossible ones, which a fault then quotes.
/// </summary>
internal readonly record struct IntervalMeasure(double Probability = double.NaN, double Rate = double.NaN)
{
    /// <summary>More events per head than this in one interval can only be a wrong column or unit.</summary>
    private const double HighestRate = 100;

    public static IntervalMeasure Of(
        IReadOnlyList<CohortCounts> rows,
        int index,
        CohortMethod method,
        Findings findings
    )
    {
        var row = rows[index];
        if (row.Events is not { } events)
            return new(double.NaN);
        if (HeadsExposed(rows, index, events, method) is not { } heads)
        {
            findings.Doubt(Messages.Cohort.NoSecondKindRate(row.Age));
            return new(double.NaN);
        }

        var perHead = Per(events - DeletedEvents(row, method), heads);
        IntervalMeasure measure = method switch
        {
            CohortMethod.Exact => new(ExactProbability(row.AtRisk ?? 0, events, CohortChecks.Disturbing(row, method))),
            CohortMethod.FirstKindRates or CohortMethod.LexisSquare => new(ProbabilityOfRate(perHead), perHead),
            CohortMethod.Rates => new(Rate: perHead * (row.SurvivalRatio ?? 1)),
            CohortMethod.Retrospective or CohortMethod.Fertility or CohortMethod.InitialSize => new(Rate: perHead),
            _ => new(perHead),
        };
        measure.Check(row, events, heads, findings);
        return measure with { Probability = Math.Min(measure.Probability, 1) };
    }

    private static double DeletedEvents(CohortCounts row, CohortMethod method) =>
        method == CohortMethod.CauseDeleted ? row.CauseEvents ?? 0 : 0;

    private static double? HeadsExposed(IReadOnlyList<CohortCounts> rows, int index, double events, CohortMethod method)
    {
        var row = rows[index];
        var atRisk = row.AtRisk ?? 0;
        var disturbing = CohortChecks.Disturbing(row, method);
        return method switch
        {
            CohortMethod.FirstKindRates => Exposed(atRisk, events + disturbing),
            CohortMethod.LexisSquare => (atRisk + row.AtRiskEnd) / 2,
            CohortMethod.LexisBirthdays => ExposedBetweenBirthdays(
                atRisk,
                row.EventsBefore ?? 0,
                row.DisturbingBefore ?? (disturbing / 2),
                disturbing
            ),
            CohortMethod.Rates => (row.CohortSize + SizeAtEnd(rows, index)) / 2,
            CohortMethod.Retrospective => row.CohortSize,
            CohortMethod.InitialSize => rows[0].CohortSize ?? rows[0].AtRisk,
            _ => Exposed(atRisk, disturbing + DeletedEvents(row, method)),
        };
    }

    /// <summary>A cohort that has one size on every row keeps it through the last.</summary>
    private static double? SizeAtEnd(IReadOnlyList<CohortCounts> rows, int index)
    {
        if (rows[index].CohortSizeEnd is { } given)
            return given;
        if (index + 1 < rows.Count)
            return rows[index + 1].CohortSize;
        var hasOneSize = rows.Count > 1 && rows.All(row => row.CohortSize == rows[0].CohortSize);
        return hasOneSize ? rows[0].CohortSize : null;
    }

    private void Check(CohortCounts row, double events, double heads, Findings findings)
    {
        if (heads <= 0 && events > 0)
        {
            Refuse(Messages.Cohort.EventsWithNobodyExposed(Show(events)), Messages.Cohort.NoEvents);
        }
        else if (CohortChecks.Exceeds(Probability, 1))
        {
            Refuse(Messages.Cohort.EventsWithProbability(Show(events), Show(Probability)), Messages.Cohort.AtMostOne);
        }
        else if (Rate > HighestRate)
        {
            Refuse(
                Messages.Cohort.EventsWithRate(Show(events), Show(Rate)),
                Messages.Cohort.AtMostEventsAHead(HighestRate)
            );
        }
        else if (heads <= 0)
        {
            findings.Doubt(Messages.Cohort.NobodyExposed(row.Age));
        }

        void Refuse(Phrase found, Phrase expected) =>
            findings.Refuse(row.Source, CohortColumn.Events.Name, found, expected);
    }
}
