using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>The stages of an annual run, in order. It writes nothing, so it serves to estimate, to check and to compare.</summary>
internal static class AnnualRun
{
    /// <exception cref="Domain.InvalidInputException">With the faults of every stage together.</exception>
    public static EstimateResults Compute(Study study, IReadOnlyList<DecisionEntry> decisions, Terminal terminal)
    {
        var (settings, findings) = (study.Settings, study.Findings);
        var estimate = ComponentMethod.Estimate(study.Inputs, settings.Years, findings);
        StudyRosters rosters = new(study, decisions);
        List<SurveyResult> surveys = [];
        foreach (var year in study.Files.SurveyYears)
        {
            var file = rosters.File(year);
            if (!estimate.Years.Contains(year))
            {
                findings.Doubt($"{file.Name} is outside the years of the estimate, and is not tabulated.", $"{file.Name} est hors de la période de l'estimation et n'est pas tabulé.");
                continue;
            }

            var totals = estimate.Regions.ToDictionary(region => region, region => estimate.Families(year, region));
            var survey = findings.Collect(() => terminal.WithProgress($"Recoding {file.Name}", file.Length, progress =>
                GatheredSurvey.Gather(year, rosters.Recode(year, progress), study.Regions, settings.Distribution, rosters.Replicates(year)).Tabulate(totals, settings.Release)));
            if (survey is not null) surveys.Add(survey);
        }

        findings.ThrowIfFaulty();
        return new(settings.Title, estimate, surveys, settings.Recode)
        {
            Omitted = settings.Omitted,
            Doubts = findings.Doubts,
            Inputs = [.. study.Files.Tables.Values.Select(file => (file.Name, file.Sha256))],
        };
    }
}
