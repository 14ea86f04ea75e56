using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The report of a backtest.</summary>
internal static class BacktestReport
{
    public static string Html(string title, MethodClosure given, IReadOnlyList<Phrase> doubts, Language t)
    {
        var page = Start(title, given, t);
        page.Doubts(doubts);
        page.Section("Error of closure", "Erreur en fin de période");
        Closure(page, given, t.Label(given.Method));
        return page.ToString();
    }

    public static string Html(BacktestResults results, Language t)
    {
        var latest = results.Latest;
        var leagues = results.Periods.GroupBy(period => period.Unit).Select(unit => new League([.. unit])).ToList();
        var page = Start(results.Title, latest.Trials[0].Closure, t, latest.Years.Last);
        if (results.Omitted.Count > 0)
            page.Notice(t.Say(Assumptions.Omitted(results.Omitted, t)));
        LeagueSections.Tables(page, leagues);
        LeagueSections.ErrorsByRegion(page, leagues);
        page.Doubts(results.Doubts);
        if (results.Published is { } published)
        {
            Beside1979(
                page,
                published,
                results.Families.First(period => period.Years.Census == 1971).Trial(Method.Components)!.Closure
            );
        }

        page.Section("Each interval", "Chaque intervalle");
        foreach (var period in results.Periods)
        {
            var name = $"{t.Label(period.Unit)}, {League.Name(period.Years)}";
            if (period == latest)
                page.Subsection(name);
            if (period == latest)
                Period(page, period, results.Assumed);
            else
                page.Folded(name, () => Period(page, period, results.Assumed));
        }

        Series(page, [.. results.Families]);
        page.Section("Assumptions", "Hypothèses");
        page.Paragraph(MethodWords.Describe(latest.Trials[0].Method, t));
        if (results.Families.LastOrDefault(period => period.Components is not null)?.Components is { } components)
        {
            page.List(Assumptions.OfMethod(components.Estimate).Select(t.Say));
            Assumptions.Splits(page, components.Estimate.Model.Context.Inputs.Splits);
            page.Note(Assumptions.Method(t));
        }

        return page.ToString();
    }

    private static Page Start(string title, MethodClosure closure, Language t, int? year = null)
    {
        Page page = new(t, t["Backtest against the census", "Test par rapport au recensement"], title);
        page.Headline([
            .. year is null ? [] : new[] { (t["Method", "Méthode"], t.Label(closure.Method)) },
            (
                $"{t["Error of closure", "Erreur en fin de période"]}{(year is null ? "" : $", {year}")}",
                Percent(t, closure.Total.ErrorPercent)
            ),
            .. closure.Regions.Count < 2
                ? []
                : new[]
                {
                    (
                        t["Mean absolute error of regions", "Erreur absolue moyenne des régions"],
                        t.Number(closure.MeanAbsoluteErrorPercent / 100, "P2")
                    ),
                    (
                        t["Worst region", "Pire région"],
                        $"{closure.Worst.Region} {Percent(t, closure.Worst.ErrorPercent)}"
                    ),
                },
        ]);
        return page;
    }

    private static string Percent(Language t, double percent) => t.Change(percent / 100, "P2");

    private static void Beside1979(Page page, MethodClosure published, MethodClosure ours)
    {
        var t = page.Language;
        page.Section("Beside the 1979 paper", "En regard de l'article de 1979");
        page.Notice(
            t[
                "These are two different things. The paper's results are copied from its table 5; the inputs behind them were never printed, so they cannot be recomputed. This study is a national reconstruction from other published totals and some assumed shares. A smaller error here does not show a better method: see the sensitivity below.",
                "Il s'agit de deux choses distinctes. Les résultats de l'article sont copiés de son tableau 5 ; les données qui les ont produits n'ont jamais été imprimées et on ne peut les recalculer. Cette étude est une reconstitution nationale à partir d'autres totaux publiés et de parts supposées. Une erreur moindre ici ne prouve pas une meilleure méthode : voir la sensibilité plus bas."
            ]
        );
        var paper = t["Published: Thibault and Lavoie 1979, table 5", "Publié : Thibault et Lavoie 1979, tableau 5"];
        page.Table(
            t["Canada on 1 June 1976", "Le Canada au 1er juin 1976"],
            Headers(t, "Source"),
            [
                Row(t, paper, published.Total),
                Row(t, t["Reconstruction: this study", "Reconstitution : cette étude"], ours.Total),
            ]
        );
        Closure(page, published, paper);
    }

    private static void Period(Page page, BacktestPeriod period, AssumedValues assumed)
    {
        var t = page.Language;
        var own = period.Trials[0];
        Closure(page, own.Closure, t.Label(own.Method));
        if (period.Trials.Count > 1)
            Methods(page, [.. period.Trials.Select(trial => trial.Closure)]);
        if (period.Breakdown is { } breakdown)
        {
            page.Subsection(t["Types and ages", "Types et âges"]);
            DiagnosisSections.Breakdown(page, breakdown, period.BreakdownRows, assumed);
        }

        if (period.Components is not { } components)
            return;
        if (components.Correction is { } correction)
            DiagnosisSections.Correction(page, correction);
        page.Subsection(t["Sensitivity of the component method", "Sensibilité de la méthode des composantes"]);
        DiagnosisSections.Sensitivity(page, components.Sensitivity, period.Years.Last, own.Closure.Total.Census);
    }

    private static void Closure(Page page, MethodClosure closure, string caption)
    {
        var t = page.Language;
        var hasParts = closure.Regions.Count > 1;
        page.Table(
            caption,
            Headers(t, t.Label("region")),
            hasParts ? [.. closure.Regions, closure.Total] : closure.Regions,
            row => Row(t, t.Region(row.Region), row),
            endsWithTotal: hasParts
        );
        if (!hasParts)
            return;

        page.Paragraph(
            $"The mean absolute error of the regions is {closure.MeanAbsoluteErrorPercent / 100:P2}. The worst is {closure.Worst.Region}, at {Percent(t, closure.Worst.ErrorPercent)}.",
            $"L'erreur absolue moyenne des régions est de {closure.MeanAbsoluteErrorPercent / 100:P2}. La pire est {closure.Worst.Region}, à {Percent(t, closure.Worst.ErrorPercent)}."
        );
        page.Figure(
            t.Say(
                $"{caption}. Error by region; below zero, the estimate was too low.",
                $"{caption}. Erreur par région ; sous zéro, l'estimation était trop basse."
            ),
            BarCharts.Bars(
                t,
                t["Error, % of the census", "Erreur, en % du recensement"],
                closure.Regions.Select(row => (row.Region, row.ErrorPercent)),
                "N2"
            )
        );
    }

    private static void Methods(Page page, IReadOnlyList<MethodClosure> methods)
    {
        var t = page.Language;
        page.Table(
            t["Errors of closure by method", "Erreurs en fin de période selon la méthode"],
            [
                t["Method", "Méthode"],
                t["Estimate", "Estimation"],
                t["Error of the total", "Erreur du total"],
                t["Mean absolute error", "Erreur absolue moyenne"],
                t["Worst region", "Pire région"],
            ],
            methods,
            method =>
                [
                    t.Label(method.Method),
                    t.Number(method.Total.Estimate),
                    Percent(t, method.Total.ErrorPercent),
                    t.Number(method.MeanAbsoluteErrorPercent / 100, "P2"),
                    $"{method.Worst.Region} {Percent(t, method.Worst.ErrorPercent)}",
                ]
        );
    }

    private static void Series(Page page, IReadOnlyList<BacktestPeriod> periods)
    {
        var t = page.Language;
        var totals = periods
            .SelectMany(period => period.Series)
            .Where(row => row.Region == Regions.Total)
            .DistinctBy(row => row.Year)
            .ToList();
        if (totals.Count == 0)
            return;

        var date = periods[0].Years.Date.In(t);
        var first = t["Postcensal", "Postcensitaire"];
        var revised = t["Intercensal", "Intercensitaire"];
        page.Section("Intercensal revision", "Révision intercensitaire");
        page.Figure(
            t[
                "The estimates as first made, and revised to meet each census.",
                "Les estimations initiales, et révisées pour rejoindre chaque recensement."
            ],
            LineCharts.Lines(
                t,
                t.Label("year"),
                t["Families", "Familles"],
                [
                    new(revised, totals.ConvertAll(row => ((double)row.Year, row.Intercensal))),
                    new(first, totals.ConvertAll(row => ((double)row.Year, row.Postcensal))),
                ]
            )
        );
        page.Table(
            t.Say($"Families on {date}, all regions", $"Familles au {date}, toutes régions"),
            [t.Label("year"), first, revised, t["Revision", "Révision"]],
            totals,
            row =>
                [
                    $"{row.Year}",
                    t.Number(row.Postcensal),
                    t.Number(row.Intercensal),
                    t.Change(row.Intercensal - row.Postcensal),
                ]
        );
    }

    private static string[] Headers(Language t, string first) =>
        [
            first,
            t["Estimate", "Estimation"],
            t["Census", "Recensement"],
            t["Difference", "Écart"],
            t["Error", "Erreur"],
        ];

    private static IReadOnlyList<string> Row(Language t, string name, Closure row) =>
        [name, t.Number(row.Estimate), t.Number(row.Census), t.Change(row.Difference), Percent(t, row.ErrorPercent)];
}
