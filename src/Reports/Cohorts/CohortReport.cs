using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>The report of a cohort table.</summary>
internal static class CohortReport
{
    public static string Html(
        string title,
        CohortComparison comparison,
        CohortRowUse use,
        IReadOnlyList<Phrase> doubts,
        Language t
    )
    {
        var chosen = comparison.Chosen;
        Page page = new(t, t["Cohort table", "Table de cohorte"], title);
        page.Headline(
            (t["Intensity, events a head", "Intensité, événements par tête"], t.Number(chosen.Intensity, "N3")),
            (t["Mean age or duration", "Âge ou durée moyenne"], t.Number(chosen.MeanAge, "N2")),
            (t["Up to exact age", "Jusqu'à l'âge exact"], t.Number(chosen.FinalAge, "0.#"))
        );
        page.Doubts(doubts);
        Methods(page, comparison);
        Curves(page, comparison.Tables);
        Table(page, chosen);
        Rows(page, use);
        return page.ToString();
    }

    private static void Methods(Page page, CohortComparison comparison)
    {
        var t = page.Language;
        var tables = comparison.Tables;
        page.Section("Intensity and mean age", "Intensité et âge moyen");
        page.Table(
            t["By each method that the columns allow", "Selon chaque méthode que les colonnes permettent"],
            [
                t["Method", "Méthode"],
                t["Up to age", "Jusqu'à l'âge"],
                t["Intensity", "Intensité"],
                t["Mean age", "Âge moyen"],
                t["Years without the event", "Années sans l'événement"],
            ],
            tables,
            table =>
                [
                    CohortWording.Name(table.Method, t),
                    t.Number(table.FinalAge, "0.#"),
                    t.Number(table.Intensity, "N4"),
                    t.Number(table.MeanAge, "N2"),
                    t.Number(table.YearsWithoutEvent, "N2"),
                ]
        );
        page.List(
            tables.Select(table => $"{CohortWording.Name(table.Method, t)}. {CohortWording.Formula(table.Method, t)}")
        );
        page.Note(CohortWording.Ages(comparison.Chosen.Ages, t));
        foreach (var (method, fault) in comparison.Refused)
        {
            var name = CohortWording.Name(method, t);
            page.Note(
                $"{name}: not shown. {fault}",
                $"{name} : méthode écartée, car la ligne {fault.Source.Line}, colonne {fault.Column}, ne s'y prête pas. Voir --method {method.Code()}."
            );
        }

        var told = comparison.Chosen.Doubts.Select(t.Say).ToHashSet();
        foreach (var table in tables.Skip(1))
        {
            foreach (var doubt in table.Doubts.Select(t.Say).Where(told.Add))
                page.Note($"{CohortWording.Name(table.Method, t)}. {doubt}");
        }
    }

    private static void Curves(Page page, IReadOnlyList<CohortTable> tables)
    {
        var t = page.Language;
        page.Section("Curves", "Courbes");
        Figure(t["Events of the table", "Événements de la table"], row => row.TableEvents);
        if (tables[0].Rows.Any(row => double.IsFinite(row.Survivors)))
        {
            Figure(
                t["Survivors: those yet to have the event", "Survivants : personnes n'ayant pas vécu l'événement"],
                row => row.Survivors
            );
            Figure(t["Probability of the event", "Quotient"], row => CohortTable.Radix * row.Probability);
        }
        else
        {
            Figure(t["Cumulated births, to the end of each age", "Descendance atteinte à la fin de chaque âge"], row =>
                row.CumulatedEvents
            );
        }

        void Figure(string caption, Func<CohortTableRow, double> figure)
        {
            var curves = tables
                .Select(table => new Curve(
                    CohortWording.Name(table.Method, t),
                    [.. table.Rows.Select(row => ((double)row.Age.From, Math.Round(figure(row), 3)))]
                ))
                .ToList();
            if (curves.Exists(curve => curve.Points.Any(point => double.IsFinite(point.Y))))
            {
                page.Figure(
                    $"{caption}.",
                    LineCharts.Lines(
                        t,
                        t["Age or duration", "Âge ou durée"],
                        t["Per 1,000", "Pour 1 000"],
                        curves,
                        "N1"
                    )
                );
            }
        }
    }

    private static void Table(Page page, CohortTable table)
    {
        var t = page.Language;
        (string Header, Func<CohortTableRow, double> Of)[] all =
        [
            (t["Probability", "Quotient"], row => CohortTable.Radix * row.Probability),
            (t["Rate", "Taux"], row => CohortTable.Radix * row.Rate),
            (t["Survivors", "Survivants"], row => row.Survivors),
            (t["Events", "Événements"], row => row.TableEvents),
            (t["Cumulated events", "Événements cumulés"], row => row.CumulatedEvents),
        ];
        var columns = all.Where(column => table.Rows.Any(row => double.IsFinite(column.Of(row)))).ToList();
        page.Section("The table", "La table");
        page.Table(
            $"{CohortWording.Name(table.Method, t)}, {t["per 1,000", "pour 1 000"]}",
            [t["Age or duration", "Âge ou durée"], .. columns.Select(column => column.Header)],
            table.Rows,
            row => [row.Age.ToString(), .. columns.Select(column => t.Number(column.Of(row), "N1"))]
        );
    }

    private static void Rows(Page page, CohortRowUse use)
    {
        page.Section("Rows used", "Lignes utilisées");
        page.Paragraph(
            $"Rows used: {use.Used:N0} of {use.Read:N0}.",
            $"Lignes utilisées : {use.Used:N0} sur {use.Read:N0}."
        );
        Reason(use.Closing, "Used only to close the table", "Servant seulement à clore la table");
        Reason(use.Totals, "Left out as totals of all ages", "Écartées comme totaux tous âges");
        Reason(use.PastFinalAge, "Left out as past the age of --until", "Écartées car au-delà de l'âge de --until");
        Reason(
            use.Undefined,
            "Undefined, as the number exposed is zero or unknown",
            "Indéfinies, car l'effectif exposé est nul ou inconnu"
        );

        void Reason(int rows, string english, string french)
        {
            if (rows > 0)
                page.Paragraph($"{english}: {rows:N0}.", $"{french} : {rows:N0}.");
        }
    }
}
