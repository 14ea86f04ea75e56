using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>The stages of an annual run, in order. It writes nothing, so it serves to estimate, to check and to compare.</summary>
internal static class AnnualRun
{
    /// <exception cref="InvalidInputException">With the faults of every stage together.</exception>
    public static EstimateResults Compute(Study study, IReadOnlyList<DecisionEntry> decisions, Terminal terminal)
    {
        var (settings, findings) = (study.Settings, study.Findings);
        var estimate = ComponentMethod.Estimate(study.Inputs, settings.Years, findings);
        StudySurveys surveys = new(study, decisions, terminal);
        var samples = study.Files.SurveyYears.Select(year => findings.Collect(() => Gather(study, surveys, estimate, year))).OfType<Gathered>().ToList();

        var correction = settings.Correct && !findings.HasFaults ? surveys.Correction(estimate, new(study.Inputs, settings.Years, findings)) : null;
        if (correction is not null) estimate = estimate.Corrected(correction.Rates);
        var breakdown = findings.HasFaults ? null : findings.Collect(() => FamilyBreakdown.Of(estimate, study.FamilyAges, study.Assumed));
        if (settings.Calibrate && breakdown is null && !findings.HasFaults)
            findings.Refuse(new(StudyFiles.SettingsName), "survey.calibrate", "true", "a family_type column in census_families.csv, to give the totals to rake to");

        var tables = samples.Select(sample => findings.Collect(() => Tabulate(sample, estimate, settings.Calibrate ? breakdown : null, settings.Release))).OfType<SurveyResult>().ToList();
        findings.ThrowIfFaulty();
        return new(settings.Title, estimate, tables, settings.Recode)
        {
            Omitted = settings.Omitted,
            Sensitivity = Sensitivity.Of(estimate, study.Assumed, settings.Seed),
            Correction = correction,
            Breakdown = surveys.Beside(estimate, breakdown, estimate.Years),
            Assumed = study.Assumed,
            Doubts = findings.Doubts,
            Inputs = [.. study.Files.Tables.Values.Select(file => (file.Name, file.Sha256))],
        };
    }

    private static Gathered? Gather(Study study, StudySurveys surveys, ComponentEstimate estimate, int year)
    {
        if (!estimate.Years.Contains(year))
        {
            var file = surveys.Rosters.File(year).Name;
            study.Findings.Doubt($"{file} is outside the years of the estimate, and is not tabulated.", $"{file} est hors de la période de l'estimation et n'est pas tabulé.");
            return null;
        }

        var headAges = study.FamilyAges.Where(count => count.Year == estimate.CensusYear).Select(count => (AgeGroup?)count.Age);
        var margins = study.Settings.Calibrate ? Raking.Measures(byType: true, headAges) : [];
        var (sample, summary) = surveys.Read(year, recode => recode.ToSample(study.Settings.Distribution, surveys.Rosters.Replicates(year), margins));
        return estimate.Regions.Count == 0 ? null : new(year, sample, summary, surveys.Keep(year, sample.Count, estimate.Regions));
    }

    private static SurveyResult Tabulate(Gathered survey, ComponentEstimate estimate, FamilyBreakdown? margins, ReleasePolicy policy)
    {
        var raking = margins is null ? null : new Raking(
        [
            .. from region in estimate.Regions
               from category in margins.Categories
               where category.SpouseAge is null
               select new MarginTotal(region, category.Type, category.HeadAge, margins[survey.Year, region, category]),
        ]);
        var totals = estimate.Regions.ToDictionary(region => region, region => estimate.Families(survey.Year, region));
        return SurveyResult.Of(survey.Year, survey.Sample, survey.Summary, totals, survey.Count.RegionOf, policy, raking);
    }

    private sealed record Gathered(int Year, SurveySample Sample, RecodeSummary Summary, RegionalCount Count);
}
