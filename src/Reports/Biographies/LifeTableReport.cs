using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The report of <c>famest life-table</c>.</summary>
internal static class LifeTableReport
{
    private const int MostCurves = 7;
    private const int MostGroups = 24;
    private const int MostPoints = 300;

    public static string Html(string file, LifeTable table, IReadOnlyList<Phrase> doubts, Language language)
    {
        Page page = new(language, language["Life table", "Table d'extinction"], file);
        var counts = table.Groups.SelectMany(group => group.Rows).Select(row => row.Counts).ToList();
        page.Headline(
            (language["Rows used", "Lignes utilisées"], language.Number(table.UsedRows)),
            (language["Events", "Événements"], language.Number(counts.Sum(one => one.Events), "#,0.#")),
            (language["Exposure", "Exposition"], language.Number(counts.Sum(one => one.Exposure), "N1"))
        );
        page.Doubts(doubts);
        Curves(page, table);
        page.Section("Tables", "Tables");
        if (table.Groups.Count > MostGroups)
        {
            page.Note(
                $"The first {MostGroups} groups are shown. The CSV files have them all.",
                $"Seuls les {MostGroups} premiers groupes sont montrés."
            );
        }

        foreach (var group in table.Groups.Take(MostGroups))
            Group(page, group, table.Options.Confidence);
        page.Section("Rows used", "Lignes utilisées");
        RowUseTable.Add(page, file, table.UsedRows + table.Unused.Sum(reason => reason.Count), table.Unused);
        Method(page, table);
        return page.ToString();
    }

    private static void Curves(Page page, LifeTable table)
    {
        var language = page.Language;
        page.Section("Curves", "Courbes");
        if (table.Groups.Count > MostCurves)
        {
            page.Note(
                $"The first {MostCurves} groups are drawn.",
                $"Seuls les {MostCurves} premiers groupes sont tracés."
            );
        }

        Draw(
            language["Rates, by the age at which each interval starts.", "Taux, selon l'âge au début de l'intervalle."],
            language["Rate", "Taux"],
            group => Thinned(group.Rows).Select(row => (row.Counts.Age, row.Rate.Value))
        );
        Draw(language["Survival in the table.", "Survie dans la table."], language["Survival", "Survie"], group =>
            Survival(group, value => value.Value)
        );
        if (!table.Groups.Any(group => group.Steps.Count > 0))
            return;
        Draw(language["Kaplan-Meier survival.", "Survie de Kaplan-Meier."], language["Survival", "Survie"], group =>
            Stairs(group, 1, step => step.Survival.Value)
        );
        Draw(
            language["Nelson-Aalen cumulative hazard.", "Risque cumulé de Nelson-Aalen."],
            language["Cumulative hazard", "Risque cumulé"],
            group => Stairs(group, 0, step => step.CumulativeHazard.Value)
        );

        void Draw(string caption, string axis, Func<LifeTableGroup, IEnumerable<(double, double)>> points) =>
            page.Figure(
                caption,
                LineCharts.Lines(
                    language,
                    language["Age", "Âge"],
                    axis,
                    table.Groups.Take(MostCurves).Select(group => new Curve(Name(language, group), [.. points(group)])),
                    "N3"
                )
            );
    }

    private static void Group(Page page, LifeTableGroup group, double confidence)
    {
        var language = page.Language;
        page.Subsection(Name(language, group));
        if (Survival(group, value => value.Value).Count > 0)
        {
            page.Figure(
                language.Say(
                    $"Survival, with its {confidence:0.#%} confidence band.",
                    $"Survie et sa bande de confiance à {confidence:0.#%}."
                ),
                LineCharts.Lines(
                    language,
                    language["Age", "Âge"],
                    language["Survival", "Survie"],
                    [
                        new(language["Survival", "Survie"], Survival(group, value => value.Value)),
                        new(language["Lower limit", "Limite inférieure"], Survival(group, value => value.Lower)),
                        new(language["Upper limit", "Limite supérieure"], Survival(group, value => value.Upper)),
                    ],
                    "N3"
                )
            );
        }

        var headers = language[
            "Age|At risk|Entries|Withdrawals|Events|Exposure|Rate|Probability|Survival|Lower|Upper|Cumulative hazard",
            "Âge|À risque|Ajouts|Retraits|Événements|Exposition|Taux|Quotient|Survie|Inférieure|Supérieure|Risque cumulé"
        ];
        page.Table(Name(language, group), headers.Split('|'), group.Rows, row =>
            [
                language.Number(row.Counts.Age, "0.###") + (double.IsInfinity(row.Counts.Width) ? "+" : ""),
                .. new[] { row.Counts.AtRisk, row.Counts.Entries, row.Counts.Withdrawals, row.Counts.Events }.Select(
                    count => language.Number(count, "#,0.#")
                ),
                language.Number(row.Counts.Exposure, "N2"),
                .. new[]
                {
                    row.Rate.Value,
                    row.Probability,
                    row.Survival.Value,
                    row.Survival.Lower,
                    row.Survival.Upper,
                    row.CumulativeHazard.Value,
                }.Select(value => language.Number(value, "N4")),
            ]
        );
    }

    private static void Method(Page page, LifeTable table)
    {
        page.Section("Method", "Méthode");
        page.Paragraph(
            $"An event on a break belongs to the interval that ends there. Survival is that at the end of an interval. \"..\" is undefined.",
            $"Un événement sur une borne appartient à l'intervalle qui s'y termine. La survie est celle de la fin de l'intervalle. « .. » : indéfini."
        );
        var rows = table.Groups.SelectMany(group => group.Rows).ToList();
        page.Paragraph(
            rows.Exists(row => row.Rule == ProbabilityRule.Given)
                ? page.Language["Probabilities are those of the input.", "Les quotients sont ceux des données."]
                : page.Language[
                    "Probabilities are Chiang's, from the rate and the timing of events.",
                    "Les quotients sont ceux de Chiang."
                ]
        );
        if (rows.Exists(row => row is { Rule: ProbabilityRule.Chiang, Counts: { Events: > 0, Fraction: double.NaN } }))
        {
            page.Notice(
                page.Language[
                    "Where no fraction is given, events are put at mid-interval.",
                    "Faute de fraction, les événements sont placés au milieu de l'intervalle."
                ]
            );
        }

        if (rows.Exists(row => double.IsInfinity(row.Counts.Width)))
        {
            page.Paragraph(
                $"The open interval is closed by a constant rate: all have the event.",
                $"L'intervalle ouvert est fermé par un taux constant : tous vivent l'événement."
            );
        }

        if (table.Options.Open == OpenInterval.LastExit)
        {
            page.Paragraph(
                $"The open interval ends at the last exit observed.",
                $"L'intervalle ouvert se termine à la dernière sortie observée."
            );
        }

        if (table.IsRobust)
        {
            page.Paragraph(
                $"Limits are pointwise, from robust errors clustered by {table.Options.Cluster ?? "id"}. The scale of the weights does not matter.",
                $"Limites ponctuelles, d'après des erreurs types robustes groupées par {table.Options.Cluster ?? "id"}. L'échelle des poids est sans effet."
            );
        }
        else
        {
            page.Paragraph(
                $"Limits are pointwise, and take events as independent and unweighted.",
                $"Les limites sont ponctuelles, pour des événements indépendants et non pondérés."
            );
        }

        if (table.Options.By.Count > 0)
        {
            page.Paragraph(
                $"A group's survival is that of a fictitious cohort that stays in the group throughout.",
                $"La survie d'un groupe est celle d'une cohorte fictive qui ne le quitterait jamais."
            );
        }
    }

    private static string Name(Language language, LifeTableGroup group) =>
        group.Levels.Count == 0 ? language["All", "Ensemble"] : group.Name;

    private static List<(double, double)> Survival(LifeTableGroup group, Func<BoundedValue, double> part)
    {
        var rows = group.Rows.Where(row => double.IsFinite(row.Survival.Value + row.Counts.Width)).ToList();
        return rows.Count == 0
            ? []
            :
            [
                (rows[0].Counts.Age, 1),
                .. Thinned(rows).Select(row => (row.Counts.Age + row.Counts.Width, part(row.Survival))),
            ];
    }

    private static IEnumerable<(double, double)> Stairs(
        LifeTableGroup group,
        double level,
        Func<SurvivalStep, double> value
    )
    {
        if (group.Steps.Count > 0)
            yield return (Math.Min(group.Rows[0].Counts.Age, group.Steps[0].Age), level);
        foreach (var step in Thinned(group.Steps))
        {
            yield return (step.Age, level);
            yield return (step.Age, level = value(step));
        }
    }

    private static IEnumerable<T> Thinned<T>(IReadOnlyList<T> points) =>
        points.Where((_, i) => i % (1 + (points.Count / MostPoints)) == 0 || i == points.Count - 1);
}
