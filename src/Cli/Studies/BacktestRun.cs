using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>The stages of a backtest, for each pair of censuses that follow one another.</summary>
internal static class BacktestRun
{
    private static readonly (string Method, FamilyWeight Weight)[] SurveyMethods =
        [("survey", FamilyWeight.Head), ("survey_spouse", FamilyWeight.Spouse), ("survey_household", FamilyWeight.Household)];

    public static BacktestResults Compute(Study study, IReadOnlyList<DecisionEntry> decisions, Terminal terminal)
    {
        CensusPeriods periods = new(study.Inputs, study.Settings.Years, study.Findings);
        StudySurveys surveys = new(study, decisions, terminal);
        var estimates = periods.All();
        foreach (var estimate in estimates) surveys.Count(estimate.LastYear, estimate.Regions);
        study.Findings.ThrowIfFaulty();

        var tested = estimates.ConvertAll(estimate => Test(estimate, study, periods, surveys));
        study.Findings.ThrowIfFaulty();
        var isPapersPeriod = study.Regions.IsNational && estimates.Exists(estimate => estimate is { CensusYear: 1971, LastYear: 1976, Regions: ["Canada"] });
        var published = isPapersPeriod ? ClosuresTable.Read(InputFile.BuiltIn("published/backtest_1971_1976.csv")!, new(new())) : null;
        return new(study.Settings.Title, tested, published, study.Assumed, study.Settings.Omitted, study.Findings.Doubts);
    }

    private static BacktestPeriod Test(ComponentEstimate estimate, Study study, CensusPeriods periods, StudySurveys surveys)
    {
        var (from, to, census) = (estimate.CensusYear, estimate.LastYear, study.Inputs.FamiliesAt(estimate.LastYear));
        foreach (var empty in census.Where(region => region.Value == 0))
            study.Findings.Refuse(new("census_families.csv"), "families", $"0 for {empty.Key} in {to}", "a count above 0, to measure the error against");

        List<(string Name, Func<string, double> Families)> methods = [("components", region => estimate.Families(to, region))];
        var correction = study.Settings.Correct ? surveys.Correction(estimate, periods) : null;
        if (correction is not null && estimate.Corrected(correction.Rates) is var corrected) methods.Add(("components_corrected", region => corrected.Families(to, region)));
        if (study.Headship is { } headship && headship.HasRates(from) && headship.HasPopulation(to))
        {
            methods.Add(("headship", region => headship.Families(region, from, to)));
            if (headship.RatesBefore(from) is { } earlier) methods.Add(("headship_extrapolated", region => headship.Families(region, from, to, earlier)));
        }

        if (surveys.Count(to, estimate.Regions) is { } count)
        {
            foreach (var region in estimate.Regions.Where(region => double.IsNaN(count.Families(region, study.Settings.Distribution.Weight))))
                study.Findings.Doubt($"The survey of {to} has no sample in {region}, so its count is not tested.", $"L'enquête de {to} n'a pas d'échantillon pour {region} : son compte n'est pas testé.");
            methods.AddRange(SurveyMethods.Select(survey => (survey.Method, new Func<string, double>(region => count.Families(region, survey.Weight)))));
        }

        var closures = methods.Select(method => new MethodClosure(method.Name, [.. estimate.Regions.Select(region => new Closure(region, method.Families(region), census[region]))]));
        return new(estimate, [.. closures.Where(closure => double.IsFinite(closure.Total.Estimate))], Intercensal.Revise(estimate, census), Sensitivity.Of(estimate, study.Assumed, study.Settings.Seed))
        {
            Breakdown = surveys.Beside(estimate, FamilyBreakdown.Of(estimate, study.FamilyAges, study.Assumed), [to]),
            Correction = correction,
        };
    }
}
