using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The report of a projection of families, with its scenarios side by side.</summary>
internal static class ProjectionReport
{
    public static string Html(string title, ProjectionResults results, IReadOnlyList<Phrase> doubts, Language t)
    {
        Page page = new(
            t,
            t["Projection of families", "Projection des familles"],
            t.Say($"From the folder \"{title}\"", $"D'après le dossier « {title} »")
        );
        var baseline = results.Baseline;
        var horizon = results.Baseline.Years[^1];
        var women = baseline
            .Women.GroupBy(row => row.Status)
            .Select(status => new Curve(
                t.Label(status.Key),
                [.. status.GroupBy(row => row.Year).Select(year => ((double)year.Key!, year.Sum(row => row.Women)))]
            ))
            .ToList();
        page.Headline([
            (t.Say($"Women in {horizon}", $"Femmes en {horizon}"), t.Number(women.Sum(status => status.Points[^1].Y))),
            .. baseline
                .Families.Take(1)
                .Select(_ =>
                    (
                        t.Say($"Families in {horizon}", $"Familles en {horizon}"),
                        t.Number(results.Alignment * baseline.Total(horizon))
                    )
                ),
        ]);
        foreach (var note in results.Notes())
            page.Notice(t.Say(note));
        page.Doubts(doubts);
        if (baseline.Families.Count > 0)
            Families(page, results, horizon);

        page.Section("Women", "Femmes");
        page.Figure(
            t["Women by conjugal status.", "Femmes selon l'état conjugal."],
            StackedChart.Of(t, t.Label("year"), t["Women", "Femmes"], women)
        );
        page.Note(
            $"Girls are {results.Inputs.Girls:P2} of births. Method: Ledent (1995).",
            $"Les filles font {results.Inputs.Girls:P2} des naissances. Méthode : Ledent (1995)."
        );
        return page.ToString();
    }

    private static void Families(Page page, ProjectionResults results, int horizon)
    {
        var t = page.Language;
        var totals = results.Totals().ToList();
        var types = totals.Select(row => row.Type).OfType<FamilyType>().Distinct().ToList();
        page.Section("Scenarios", "Scénarios");
        page.Figure(
            t[
                "All families. The headship method holds the first year's families per woman of each age.",
                "Toutes les familles. La méthode des taux de chefs garde les familles par femme de chaque âge de la première année."
            ],
            Lines(_ => true)
        );
        page.Table(
            t.Say($"Families in {horizon}", $"Familles en {horizon}"),
            [t["Scenario", "Scénario"], .. types.Select(t.Label), t.Label("total")],
            totals.Where(row => row.Year == horizon).GroupBy(row => row.Scenario),
            scenario =>
                [
                    Name(scenario.Key),
                    .. types.Select(type =>
                        t.Number(
                            scenario
                                .Where(row => row.Type == type)
                                .Select(row => row.Families)
                                .FirstOrDefault(double.NaN)
                        )
                    ),
                    t.Number(scenario.Sum(row => row.Families)),
                ]
        );
        foreach (var type in types)
        {
            page.Subsection(t.Label(type));
            page.Figure($"{t.Label(type)}, {t["by scenario", "selon le scénario"]}.", Lines(kind => kind == type));
        }

        page.Section("Children", "Enfants");
        var last = results.Baseline.Families.Where(row => row.Year == horizon).ToList();
        var counts = last.Select(row => row.Children).Distinct().Order().ToList();
        page.Table(
            t.Say(
                $"Families in {horizon}, by their children of each age group",
                $"Familles en {horizon}, selon leurs enfants de chaque groupe d'âge"
            ),
            [
                t.Label("family_type"),
                t["Children aged", "Âge des enfants"],
                .. counts.Select(count => count == counts[^1] ? $"{count}+" : $"{count}"),
            ],
            last.GroupBy(row => (row.Type, row.ChildAges)).OrderBy(group => group.Key.Type),
            group =>
                [
                    t.Label(group.Key.Type),
                    t.Label($"{group.Key.ChildAges}"),
                    .. counts.Select(count =>
                        group.FirstOrDefault(row => row.Children == count) is { } row
                            ? t.Number(results.Alignment * row.Families)
                            : ""
                    ),
                ],
            textColumns: 2
        );
        if (results.Inputs.Fathers is null)
            return;
        var stepfamilies =
            results.Alignment
            * results.Baseline.Stepfamilies.Where(row => row.Year == horizon).Sum(row => row.Couples.Couples);
        page.Paragraph(
            $"{stepfamilies:N0} of the couples have children of the man's earlier union.",
            $"{stepfamilies:N0} des couples ont des enfants d'une union antérieure de l'homme."
        );

        string Name(string scenario) =>
            scenario == ProjectionResults.BaselineName ? t["Baseline", "Référence"]
            : scenario == "headship" ? t.Label(scenario)
            : scenario;

        Chart Lines(Func<FamilyType?, bool> which) =>
            LineCharts.Lines(
                t,
                t.Label("year"),
                t["Families", "Familles"],
                totals
                    .Where(row => which(row.Type))
                    .GroupBy(row => row.Scenario)
                    .Select(scenario => new Curve(
                        Name(scenario.Key),
                        [
                            .. scenario
                                .GroupBy(row => row.Year)
                                .Select(year => ((double)year.Key, year.Sum(row => row.Families))),
                        ]
                    ))
            );
    }
}
