using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The opening of a backtest: which method did best, and where the study's own went wrong.</summary>
internal static class LeagueSections
{
    private const int MostRegions = 60;

    public static void Tables(Page page, IReadOnlyList<League> leagues)
    {
        var language = page.Language;
        page.Section(Messages.BacktestReport.LeagueTable);
        foreach (var league in leagues)
        {
            var caption = Messages.BacktestReport.LeagueCaption(Labels.Of(league.Unit));
            page.Table(caption, [.. league.Headers(language)], league.Rows(language, language.Label));
        }

        page.Note(
            leagues[0].LeavesOutFirst
                ? Messages.BacktestReport.ScoreOfLaterIntervals
                : Messages.BacktestReport.ScoreOfAllIntervals
        );
        page.Note(Messages.BacktestReport.LeagueLegend);
        if (leagues[0].Methods.Contains(Method.Combined))
            page.Notice(Messages.BacktestReport.RevisedPopulationFlatters);
        Untried(page, leagues);
    }

    public static void ErrorsByRegion(Page page, IReadOnlyList<League> leagues)
    {
        var several = leagues.Where(league => league.Periods[^1].Trials[0].Closure.Regions.Count > 1).ToList();
        if (several.Count == 0)
            return;
        page.Section(Messages.BacktestReport.ErrorsByRegion);
        foreach (var league in several)
            ErrorsByRegion(page, league);
    }

    private static void ErrorsByRegion(Page page, League league)
    {
        var language = page.Language;
        var method = league.Periods[^1].Trials[0].Method;
        var closures = league
            .Periods.Where(period => period.Trial(method) is not null)
            .Select(period => (period.Years, period.Trial(method)!.Closure))
            .ToList();
        var errors = closures.ConvertAll(period =>
            period.Closure.Regions.Append(period.Closure.Total).ToDictionary(row => row.Region, row => row.ErrorPercent)
        );

        var all = closures
            .SelectMany(period => period.Closure.Regions)
            .ToLookup(row => row.Region, row => Math.Abs(row.ErrorPercent));
        var shown =
            all.Count <= MostRegions ? all : all.OrderByDescending(region => region.Average()).Take(MostRegions);
        List<string> regions = [.. shown.Select(region => region.Key), Regions.Total];
        var map = HeatMap.Of(
            language,
            regions.ConvertAll(language.Region),
            closures.ConvertAll(period => League.Name(period.Years)),
            (row, column) => errors[column].GetValueOrDefault(regions[row], double.NaN)
        );

        page.Subsection(Messages.Page.Titled(Labels.Of(league.Unit), Labels.Of(method)));
        page.Figure(Messages.BacktestReport.ErrorMapCaption, map);
        if (all.Count > MostRegions)
            page.Note(Messages.BacktestReport.WorstRegionsShown(MostRegions, all.Count));
    }

    private static void Untried(Page page, IReadOnlyList<League> leagues)
    {
        var language = page.Language;
        var failures =
            from league in leagues
            from period in league.Periods
            from untried in period.Untried
            orderby untried.Method
            group (period.Years.Census, Reason: language[untried.Obstacle]) by untried.Method;
        var byMethod = failures.ToList();
        if (byMethod.Count == 0)
            return;

        page.Table(
            Messages.BacktestReport.UntriedMethods,
            [Messages.Page.Method, Messages.BacktestReport.CensusesCarriedForward, Messages.BacktestReport.LastReason],
            byMethod,
            Row,
            textColumns: 3
        );

        IReadOnlyList<string> Row(IGrouping<Method, (int Census, string Reason)> method)
        {
            var censuses = method.Select(failure => failure.Census).Distinct();
            var byReason = method.GroupBy(failure => failure.Reason, failure => failure.Census);
            var lastReason = byReason.MaxBy(years => years.Max())!.Key;
            return [language.Label(method.Key), Names.Years(censuses), lastReason];
        }
    }
}
