using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The opening of a backtest: which method did best, and where the study's own went wrong.</summary>
internal static class LeagueSections
{
    private const int MostRegions = 60;

    public static void Tables(Page page, IReadOnlyList<League> leagues)
    {
        var t = page.Language;
        page.Section("League table", "Classement");
        foreach (var league in leagues)
        {
            var caption = t.Say(
                $"{t.Label(league.Unit)}: mean absolute error of the regions",
                $"{t.Label(league.Unit)} : erreur absolue moyenne des régions"
            );
            page.Table(caption, league.Headers(t), league.Rows(t, method => t.Label(method)));
        }

        page.Note(
            leagues[0].LeavesOutFirst
                ? t[
                    "The score is the mean over the intervals that have one before them to learn from.",
                    "La note est la moyenne sur les intervalles qui en ont un avant eux dont tirer parti."
                ]
                : t["The score is the mean over the intervals.", "La note est la moyenne sur les intervalles."]
        );
        page.Note(
            $"The last column is the share of regions whose census lay within the 90% interval. Two dots mark a method that could not run.",
            $"La dernière colonne est la part des régions dont le recensement était dans l'intervalle à 90 %. Deux points marquent une méthode qui n'a pu être appliquée."
        );
        if (leagues[0].Methods.Contains(Method.Combined))
        {
            page.Notice(
                t[
                    "A population that was revised after the later census flatters every method that uses it. Expect larger errors from the first estimates of a population.",
                    "Une population révisée après le recensement suivant avantage toute méthode qui l'utilise. Attendez-vous à des erreurs plus grandes avec ses premières estimations."
                ]
            );
        }

        Untried(page, leagues);
    }

    public static void ErrorsByRegion(Page page, IReadOnlyList<League> leagues)
    {
        var several = leagues.Where(league => league.Periods[^1].Trials[0].Closure.Regions.Count > 1).ToList();
        if (several.Count == 0)
            return;
        page.Section("Errors by region", "Erreurs par région");
        foreach (var league in several)
            ErrorsByRegion(page, league);
    }

    private static void ErrorsByRegion(Page page, League league)
    {
        var t = page.Language;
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
            t,
            regions.ConvertAll(t.Region),
            closures.ConvertAll(period => League.Name(period.Years)),
            (row, column) => errors[column].GetValueOrDefault(regions[row], double.NaN)
        );

        page.Subsection($"{t.Label(league.Unit)}{t[":", " :"]} {t.Label(method)}");
        page.Figure(
            t[
                "Error in percent of the census. Below zero, the estimate was too low.",
                "Erreur en pourcentage du recensement. Sous zéro, l'estimation était trop basse."
            ],
            map
        );
        if (all.Count > MostRegions)
        {
            page.Note(
                $"These are the {MostRegions} worst of {all.Count:N0} regions.",
                $"Ce sont les {MostRegions} pires de {all.Count:N0} régions."
            );
        }
    }

    private static void Untried(Page page, IReadOnlyList<League> leagues)
    {
        var t = page.Language;
        var untried =
            from league in leagues
            from period in league.Periods
            from one in period.Untried
            group period by (one.Method, Reason: t.Say(one.Obstacle));
        var byMethod = untried.OrderBy(reason => reason.Key.Method).GroupBy(reason => reason.Key.Method).ToList();
        if (byMethod.Count == 0)
            return;

        page.Table(
            t["Methods that could not run", "Méthodes qui n'ont pu être appliquées"],
            [
                t["Method", "Méthode"],
                t["Censuses carried forward", "Recensements de départ"],
                t["Reason, for the last of them", "Raison, pour le dernier"],
            ],
            byMethod,
            Row,
            textColumns: 3
        );

        IReadOnlyList<string> Row(IGrouping<Method, IGrouping<(Method Method, string Reason), BacktestPeriod>> method)
        {
            var censuses = method.SelectMany(reason => reason).Select(period => period.Years.Census).Distinct();
            var last = method.MaxBy(reason => reason.Max(period => period.Years.Census))!;
            return [t.Label(method.Key), Names.Years(censuses), last.Key.Reason];
        }
    }
}
