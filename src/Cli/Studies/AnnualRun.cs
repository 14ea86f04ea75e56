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
    /// <exception cref="InvalidInputException">With all the faults of the inputs together.</exception>
    public static EstimateResults Compute(Study study, IReadOnlyList<DecisionEntry> decisions, Terminal terminal)
    {
        StudySurveys surveys = new(study, decisions, terminal);
        AnnualTotals method = new(study, surveys);
        var samples = Recode(study, surveys, method.Regions);
        study.Findings.ThrowIfFaulty();

        var components = method.Components();
        var totals = method.Estimate(components);
        var breakdown = Breakdown(study, totals[0], components);
        var tables = Tabulate(study, samples, totals, breakdown);
        study.Findings.ThrowIfFaulty();

        return new(study.Settings.Title, totals, tables, study.Settings.Recode)
        {
            Omitted = components is null ? [] : study.Settings.Omitted,
            Components = components,
            Breakdown = breakdown,
            BreakdownRows = surveys.Beside(totals[0], breakdown, totals[0].Years),
            Censuses = study.Totals.Censuses,
            Doubts = study.Findings.Doubts,
            Inputs = [.. study.Files.Tables.Values.Select(file => (file.Name, file.Sha256))],
        };
    }

    /// <summary>The component method allocates its own flows. Any other keeps the rates of the census.</summary>
    public static FamilyBreakdown? Breakdown(Study study, TotalsEstimate families, ComponentDetail? components) =>
        study.Settings.NeedsComponents
            ? FlowBreakdown.Of(components!.Estimate, study.FamilyAges, study.Assumed)
            : RateBreakdown.Of(families, study.Inputs.Censuses, study.FamilyAges, study.Findings);

    private static List<Gathered> Recode(Study study, StudySurveys surveys, IReadOnlyList<string> regions)
    {
        var period = study.Settings.Years;
        var isInPeriod = study.Files.SurveyYears.ToLookup(year => year >= period.Census && year <= period.Last);

        // The earlier surveys are history to the combined method, and its report says which it used.
        var isHistory = study.Settings.Method == Method.Combined;
        foreach (var year in isInPeriod[false].Where(year => year > period.Last || !isHistory)) DoubtUntabulated(surveys.Rosters.File(year).Name, study);
        return [.. isInPeriod[true].Select(year => study.Findings.Collect(() => Gather(study, surveys, regions, year))).OfType<Gathered>()];
    }

    private static Gathered? Gather(Study study, StudySurveys surveys, IReadOnlyList<string> regions, int year)
    {
        var settings = study.Settings;
        var margins = settings.Calibrate ? Raking.Measures(byType: true, HeadAgesAtCensus(study)) : [];
        var (sample, summary) = surveys.Read(year, recode => recode.ToSample(settings.Distribution, surveys.Rosters.Replicates(year), margins));
        return regions.Count == 0 ? null : new(year, sample, summary, surveys.Keep(year, sample.Count, regions));
    }

    /// <summary>The age groups of the census that the breakdown starts from.</summary>
    private static IEnumerable<AgeGroup?> HeadAgesAtCensus(Study study)
    {
        var byType = study.Inputs.Censuses.Where(count => count.Type is not null && count.Year <= study.Settings.Years.Census);
        var census = byType.Max(count => (int?)count.Year);
        return study.FamilyAges.Where(count => count.Year == census).Select(count => (AgeGroup?)count.Age);
    }

    private static List<SurveyResult> Tabulate(Study study, List<Gathered> samples, List<TotalsEstimate> totals, FamilyBreakdown? breakdown)
    {
        var settings = study.Settings;
        if (settings.Calibrate && breakdown is null)
            study.Findings.Refuse(new(StudyFiles.SettingsName), "survey.calibrate", "true", "a family_type column in census_families.csv, to give the totals to rake to");

        var hasTotals = samples.ToLookup(sample => totals[0].Years.Contains(sample.Year));
        foreach (var sample in hasTotals[false]) DoubtUntabulated(sample.Sample.File, study);
        var margins = settings.Calibrate ? breakdown : null;
        return [.. hasTotals[true].Select(sample => study.Findings.Collect(() => Tabulate(sample, totals, margins, settings.Release))).OfType<SurveyResult>()];
    }

    private static SurveyResult Tabulate(Gathered survey, List<TotalsEstimate> totals, FamilyBreakdown? margins, ReleasePolicy policy)
    {
        var regions = totals[0].Regions;
        var raking = margins is null ? null : new Raking(
        [
            .. from region in regions
               from category in margins.Categories
               where category.SpouseAge is null
               select new MarginTotal(region, category.Type, category.HeadAge, margins[survey.Year, region, category]),
        ]);
        var byUnit = totals.Where(unit => unit.Years.Contains(survey.Year)).ToDictionary(unit => unit.Unit, InEachRegion);
        return SurveyResult.Of(survey.Year, survey.Sample, survey.Summary, byUnit, survey.Count.RegionOf, policy, raking);

        IReadOnlyDictionary<string, double> InEachRegion(TotalsEstimate unit) => regions.ToDictionary(region => region, region => unit.Count(survey.Year, region));
    }

    private static void DoubtUntabulated(string file, Study study) =>
        study.Findings.Doubt($"{file} is outside the years of the estimate, and is not tabulated.", $"{file} est hors de la période de l'estimation et n'est pas tabulé.");

    private sealed record Gathered(int Year, SurveySample Sample, RecodeSummary Summary, RegionalCount Count);
}
