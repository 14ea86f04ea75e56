using FamilyEstimates.Domain;
using static FamilyEstimates.LifeTables.CohortFormulas;

namespace FamilyEstimates.LifeTables;

/// <summary>The probability or the rate that a method draws from one row. The other is NaN, except with first-kind rates.</summary>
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
        var atRisk = row.AtRisk ?? 0;
        var disturbing = CohortChecks.Disturbing(row, method);
        var cause = method == CohortMethod.CauseDeleted ? row.CauseEvents ?? 0 : 0;
        var exposed = method switch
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
            _ => Exposed(atRisk, disturbing + cause),
        };
        if (exposed is not { } heads)
        {
            findings.Doubt(
                $"Age {row.Age} has no second-kind rate: the cohort's size at its end is unknown. Add a closing row, or cohort_size_end.",
                $"L'âge {row.Age} n'a pas de taux de deuxième catégorie : l'effectif final est inconnu. Ajoutez une ligne de clôture, ou cohort_size_end."
            );
            return new(double.NaN);
        }

        var perHead = Per(events - cause, heads);
        IntervalMeasure measure = method switch
        {
            CohortMethod.Exact => new(ExactProbability(atRisk, events, disturbing)),
            CohortMethod.FirstKindRates or CohortMethod.LexisSquare => new(ProbabilityOfRate(perHead), perHead),
            CohortMethod.Rates => new(Rate: perHead * (row.SurvivalRatio ?? 1)),
            CohortMethod.Retrospective or CohortMethod.Fertility or CohortMethod.InitialSize => new(Rate: perHead),
            _ => new(perHead),
        };
        if (heads <= 0 && events > 0)
        {
            Refuse("with nobody exposed", "no events");
        }
        else if (CohortChecks.Exceeds(measure.Probability, 1))
        {
            Refuse($"a probability of {CohortChecks.Show(measure.Probability)}", "at most 1");
        }
        else if (measure.Rate > HighestRate)
        {
            Refuse($"a rate of {CohortChecks.Show(measure.Rate)}", $"at most {HighestRate} events a head");
        }
        else if (heads <= 0)
        {
            findings.Doubt(
                $"Nobody is exposed at age {row.Age}, so it is undefined.",
                $"Personne n'est exposé à l'âge {row.Age}, qui reste indéfini."
            );
        }

        return measure with
        {
            Probability = Math.Min(measure.Probability, 1),
        };

        void Refuse(Phrase found, Phrase expected) =>
            findings.Refuse(row.Source, CohortColumn.Events.Name, $"{CohortChecks.Show(events)}, {found}", expected);
    }

    /// <summary>A cohort that has one size on every row keeps it through the last.</summary>
    private static double? SizeAtEnd(IReadOnlyList<CohortCounts> rows, int index) =>
        rows[index].CohortSizeEnd
        ?? (
            index + 1 < rows.Count ? rows[index + 1].CohortSize
            : rows.Count > 1 && rows.All(row => row.CohortSize == rows[0].CohortSize) ? rows[0].CohortSize
            : null
        );
}
