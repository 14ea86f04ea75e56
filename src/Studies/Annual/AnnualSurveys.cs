using FamilyEstimates.Components;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Studies;

/// <summary>A year's survey, recoded into families.</summary>
internal sealed record RecodedSurvey(int Year, SurveySample Sample, RecodeSummary Summary, RegionalCount Count);

/// <summary>
/// The survey's stages of an annual run: from rosters to families, and from families to tables of the totals.
/// </summary>
internal sealed class AnnualSurveys(StudyInputs study, StudySurveys surveys, SurveyedRegions surveyed)
{
    private readonly IReadOnlyList<string> regions = surveyed.Covered;

    private StudySettings Settings => study.Settings;

    /// <exception cref="InvalidInputException">
    /// With the faults of the rosters, and all that were found before them.
    /// </exception>
    public List<RecodedSurvey> Recode()
    {
        var period = Settings.Years;
        var years = study.Files.SurveyYears.Where(year => year >= period.Census && year <= period.Last);
        return study.Findings.CollectAll(years, Recode);
    }

    /// <exception cref="InvalidInputException">A survey cannot be spread over the totals.</exception>
    public List<SurveyResult> Tabulate(
        List<RecodedSurvey> recoded,
        List<TotalsEstimate> totals,
        FamilyBreakdown? breakdown
    )
    {
        if (Settings.Calibrate && breakdown is null)
        {
            study.Findings.Refuse(
                new(StudyFiles.SettingsName),
                "survey.calibrate",
                "true",
                Messages.Study.TypesToRakeTo
            );
        }

        DoubtUntabulated(totals[0].Years);
        var withTotals = recoded.FindAll(survey => totals[0].Years.Contains(survey.Year));
        var margins = Settings.Calibrate ? breakdown : null;

        // The surveys are in the order of their years, so each borrows only from earlier ones.
        Borrowing borrowing = new(
            StudyCensusFigures.Of(study).FindAll(cell => !surveyed.LeftOut.Contains(cell.Region))
        );
        recoded.ForEach(survey => survey.Sample.Borrowing = borrowing);
        var protecting = Task.CompletedTask;
        var tabulated = study.Findings.CollectAll(withTotals, TabulateAndProtect);
        protecting.GetAwaiter().GetResult();
        var results = tabulated.ConvertAll(survey => survey.Result() with { LeftOut = surveyed.LeftOut });
        if (results.Count > 0 && surveyed.LeftOut.Count > 0)
            study.Findings.Doubt(Messages.Survey.LeavesOut(string.Join(", ", surveyed.LeftOut)));
        return SurveyResult.ReleasedTogether(results);

        // A year is protected while the next is tabulated, but only one at a time, since it may take much memory.
        UnprotectedSurvey TabulateAndProtect(RecodedSurvey survey)
        {
            var tables = Tabulate(survey, totals, margins);
            protecting.GetAwaiter().GetResult();
            protecting = Task.Run(tables.Protect);
            return tables;
        }
    }

    private RecodedSurvey? Recode(int year)
    {
        var margins = Settings.Calibrate ? Raking.Measures(byType: true, HeadAgesAtCensus()) : [];
        var (sample, summary) = surveys.Read(year, recode =>
            recode.ToSample(Settings.Distribution, surveys.Rosters.Replicates(year), margins)
        );
        return regions.Count == 0 ? null : new(year, sample, summary, surveys.Keep(year, sample.Count, regions));
    }

    /// <summary>The age groups of the census that the breakdown starts from.</summary>
    private IEnumerable<AgeGroup?> HeadAgesAtCensus()
    {
        var byType = study.Inputs.Censuses.Where(count =>
            count.Type is not null && count.Year <= Settings.Years.Census
        );
        var census = byType.Max(count => (int?)count.Year);
        return study.FamilyAges.Where(count => count.Year == census).Select(count => (AgeGroup?)count.Age);
    }

    private UnprotectedSurvey Tabulate(RecodedSurvey survey, List<TotalsEstimate> totals, FamilyBreakdown? margins)
    {
        var raking = margins is null ? null : RakingTo(margins, survey.Year);
        var byUnit = totals
            .Where(unit => unit.Years.Contains(survey.Year))
            .ToDictionary(unit => unit.Unit, InEachRegion);
        return SurveyResult.Unprotected(
            survey.Year,
            survey.Sample,
            survey.Summary,
            byUnit,
            survey.Count.RegionOf,
            Settings.Release,
            raking
        );

        IReadOnlyDictionary<string, double> InEachRegion(TotalsEstimate unit) =>
            regions.ToDictionary(region => region, region => unit.Count(survey.Year, region));
    }

    private Raking RakingTo(FamilyBreakdown margins, int year)
    {
        var totals =
            from region in regions
            from category in margins.Categories
            where category.SpouseAge is null
            select new MarginTotal(region, category.Type, category.HeadAge, margins[year, region, category]);
        return new([.. totals]) { IsModelled = true };
    }

    private void DoubtUntabulated(IReadOnlyList<int> estimated)
    {
        // The earlier surveys are history to the combined method, and its report says which it used.
        var isHistory = Settings.Method == Method.Combined;
        var others = study.Files.SurveyYears.Except(estimated);
        var years = others.Where(year => year >= Settings.Years.Census || !isHistory).ToList();
        if (years is [var only])
            study.Findings.Doubt(Messages.Study.SurveyNotTabulated(surveys.Rosters.File(only).Name));
        else if (years.Count > 1)
            study.Findings.Doubt(Messages.Study.SurveysNotTabulated(Names.Years(years)));
    }
}
