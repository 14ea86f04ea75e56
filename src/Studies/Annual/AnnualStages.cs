using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Studies;

/// <summary>
/// The stages of an annual run, in order. It writes nothing, so it serves to estimate, to check and to compare.
/// </summary>
internal static class AnnualStages
{
    /// <exception cref="InvalidInputException">With all the faults of the inputs together.</exception>
    public static EstimateResults Compute(
        StudyInputs study,
        IReadOnlyList<DecisionEntry> decisions,
        IReadingProgress? progress
    )
    {
        StudySurveys rosters = new(study, decisions, progress);
        AnnualTotals method = new(study, rosters);
        AnnualSurveys surveys = new(study, rosters, SurveyedRegions.Of(study, method.Regions));

        var families = surveys.Recode();
        var components = method.Components();
        var totals = method.Estimate(components);
        var breakdown = StudyBreakdown.Of(study, totals[0], components);
        var tables = surveys.Tabulate(families, totals, breakdown);
        IdleSettings.Doubt(study, hasComponents: components is not null, hasTables: tables.Count > 0);

        return new(study.Settings.Title, totals, tables, study.Settings.Recode)
        {
            Omitted = components is null ? [] : study.Settings.Omitted,
            Components = components,
            Breakdown = breakdown,
            BreakdownRows = rosters.Beside(totals[0], breakdown, totals[0].Years),
            Censuses = study.Totals.Censuses,
            Doubts = study.Findings.Doubts,
            Accounts = StudyRows.Account(study, study.Settings.Years.Last),
            Inputs = [.. study.Files.Tables.Values.Select(file => (file.Name, file.Sha256))],
        };
    }
}
