using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>A figure in two runs, with each cause's part of the difference.</summary>
internal sealed record ComparedFigure(
    int Year,
    string Region,
    string Characteristic,
    string Category,
    double Before,
    double After,
    IReadOnlyList<double> Parts
)
{
    public double Difference => After - Before;
}

/// <summary>One year's families in each region and then in all, and the cells that moved most.</summary>
internal sealed record ComparedRuns(IReadOnlyList<ComparedFigure> Totals, IReadOnlyList<ComparedFigure> Cells);

/// <summary>The report on what changed between two runs.</summary>
internal static class ComparisonReport
{
    public static string Html(long before, long after, IReadOnlyList<string> causes, ComparedRuns compared, Language t)
    {
        Page page = new(
            t,
            t["Revision explained", "Révision expliquée"],
            t[$"Run {before} against run {after}", $"Exécution {before} comparée à l'exécution {after}"]
        );
        var total = compared.Totals[^1];
        string[] runs =
        [
            t[$"Run {before}", $"Exécution {before}"],
            t[$"Run {after}", $"Exécution {after}"],
            t["Difference", "Écart"],
        ];
        page.Headline(
            ($"{runs[0]}, {total.Year}", t.Number(total.Before)),
            ($"{runs[1]}, {total.Year}", t.Number(total.After)),
            (runs[2], t.Change(total.Difference))
        );
        page.Section("Causes", "Causes");
        if (causes.Count == 0)
        {
            page.Paragraph(
                $"The two runs have the same inputs, settings and decisions.",
                $"Les deux exécutions ont les mêmes données, réglages et décisions."
            );
            return page.ToString();
        }

        if (total.Parts.All(part => Math.Abs(part) < 0.05))
        {
            page.Paragraph($"No change moves the total.", $"Aucun changement ne modifie le total.");
        }
        else
        {
            page.Figure(
                t[
                    "The part of the difference in the total that each change accounts for.",
                    "La part de l'écart du total attribuable à chaque changement."
                ],
                BarCharts.Bars(t, t["Families", "Familles"], causes.Zip(total.Parts), "N1")
            );
        }

        page.Table(
            t.Say($"Families in {total.Year}", $"Familles en {total.Year}"),
            [t.Label("region"), .. runs, .. causes],
            compared.Totals,
            row => [t.Region(row.Region), .. Numbers(row)],
            endsWithTotal: true
        );
        page.Note(
            $"Each part is the change's mean effect over the orders in which the changes could be made, and the parts add up. Rosters and decisions move families between categories; compare.csv has every cell and year.",
            $"Chaque part est l'effet moyen du changement sur les ordres possibles des changements, et les parts s'additionnent. Les listes et les décisions déplacent des familles entre catégories ; compare.csv donne chaque case et chaque année."
        );
        if (compared.Cells.Count == 0)
            return page.ToString();

        page.Section("Characteristics", "Caractéristiques");
        page.Table(
            t["The cells that moved most", "Les cases qui ont le plus changé"],
            [t.Label("year"), t.Label("region"), t["Cell", "Case"], .. runs, .. causes],
            compared.Cells,
            cell =>
                [
                    $"{cell.Year}",
                    cell.Region,
                    $"{t.Crossed(cell.Characteristic.Split('*'))}{t[":", " :"]} {t.Crossed(cell.Category.Split('*'))}",
                    .. Numbers(cell),
                ],
            textColumns: 3
        );
        page.Notice(
            t[
                "These are working figures, hidden cells included. They are not for release.",
                "Ce sont des chiffres de travail, cases masquées comprises. Ils ne sont pas à diffuser."
            ]
        );
        return page.ToString();

        IEnumerable<string> Numbers(ComparedFigure figure) =>
            [
                t.Number(figure.Before, "N1"),
                t.Number(figure.After, "N1"),
                .. figure.Parts.Prepend(figure.Difference).Select(part => t.Change(part, "N1")),
            ];
    }
}
