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
        var isInPeriod = study.Files.SurveyYears.ToLookup(year => year >= period.Census && year <= period.Last);

        // The earlier surveys are history to the combined method, and its report says which it used.
        var isHistory = Settings.Method == Method.Combined;
        foreach (var year in isInPeriod[false].Where(year => year > period.Last || !isHistory))
            DoubtUntabulated(surveys.Rosters.File(year).Name);
        return study.Findings.CollectAll(isInPeriod[true], Recode);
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

        var hasTotals = recoded.ToLookup(survey => totals[0].Years.Contains(survey.Year));
        foreach (var survey in hasTotals[false])
            DoubtUntabulated(survey.Sample.File);
        var margins = Settings.Calibrate ? breakdown : null;

        // The surveys are in the order of their years, so each borrows only from earlier ones.
        Borrowing borrowing = new(
            StudyCensusFigures.Of(study).FindAll(cell => !surveyed.LeftOut.Contains(cell.Region))
        );
        recoded.ForEach(survey => survey.Sample.Borrowing = borrowing);
        var tabulated = study.Findings.CollectAll(hasTotals[true], survey => Tabulate(survey, totals, margins));
        if (tabulated.Count > 0 && surveyed.LeftOut.Count > 0)
            study.Findings.Doubt(Messages.Survey.LeavesOut(string.Join(", ", surveyed.LeftOut)));
        return SurveyResult.ReleasedTogether(
            tabulated.ConvertAll(survey => survey with { LeftOut = surveyed.LeftOut })
        );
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

    private SurveyResult Tabulate(RecodedSurvey survey, List<TotalsEstimate> totals, FamilyBreakdown? margins)
    {
        var raking = margins is null ? null : RakingTo(margins, survey.Year);
        var byUnit = totals
            .Where(unit => unit.Years.Contains(survey.Year))
            .ToDictionary(unit => unit.Unit, InEachRegion);
        return SurveyResult.Of(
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

    private void DoubtUntabulated(string file) => study.Findings.Doubt(Messages.Study.SurveyNotTabulated(file));
}
