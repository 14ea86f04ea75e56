using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The names of the cohort methods, and what each assumes.</summary>
internal static class CohortWording
{
    public static Phrase Name(CohortMethod method) =>
        method switch
        {
            CohortMethod.Probabilities => Messages.CohortReport.Probabilities,
            CohortMethod.Exact => Messages.CohortReport.ExactProbabilities,
            CohortMethod.FirstKindRates => Messages.CohortReport.FirstKindRates,
            CohortMethod.Rates => Messages.CohortReport.SecondKindRates,
            CohortMethod.Proportions => Messages.CohortReport.Proportions,
            CohortMethod.CauseDeleted => Messages.CohortReport.CauseDeleted,
            CohortMethod.Retrospective => Messages.CohortReport.RetrospectiveSurvey,
            CohortMethod.Fertility => Messages.CohortReport.FertilityRates,
            CohortMethod.InitialSize => Messages.CohortReport.InitialSize,
            CohortMethod.LexisBirthdays => Messages.CohortReport.BetweenBirthdays,
            CohortMethod.LexisYears => Messages.CohortReport.ByCalendarYear,
            _ => Messages.CohortReport.LexisSquares,
        };

    public static Phrase Formula(CohortMethod method) =>
        method switch
        {
            CohortMethod.Probabilities or CohortMethod.LexisYears => Messages.CohortReport.ProbabilitiesFormula,
            CohortMethod.Exact => Messages.CohortReport.ExactFormula,
            CohortMethod.FirstKindRates or CohortMethod.LexisSquare => Messages.CohortReport.FirstKindFormula,
            CohortMethod.Rates => Messages.CohortReport.SecondKindFormula,
            CohortMethod.Proportions => Messages.CohortReport.ProportionsFormula,
            CohortMethod.CauseDeleted => Messages.CohortReport.CauseDeletedFormula,
            CohortMethod.Retrospective => Messages.CohortReport.RetrospectiveFormula,
            CohortMethod.Fertility => Messages.CohortReport.FertilityFormula,
            CohortMethod.InitialSize => Messages.CohortReport.InitialSizeFormula,
            _ => Messages.CohortReport.BirthdaysFormula,
        };

    public static Phrase Ages(CohortAges ages) =>
        ages switch
        {
            CohortAges.Exact => Messages.CohortReport.ExactAges,
            CohortAges.Completed => Messages.CohortReport.CompletedAges,
            _ => Messages.CohortReport.AgesReached,
        };
}
