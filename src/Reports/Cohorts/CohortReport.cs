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
        InputAccounts inputs,
        Language language
    )
    {
        var chosen = comparison.Chosen;
        Page page = new(language, Messages.CohortReport.Kind, title);
        page.Headline(
            (Messages.CohortReport.IntensityPerHead, language.Number(chosen.Intensity, "N3")),
            (Messages.CohortReport.MeanAgeOrDuration, language.Number(chosen.MeanAge, "N2")),
            (Messages.CohortReport.UpToExactAge, language.Number(chosen.FinalAge, "0.#"))
        );
        page.Doubts(doubts);
        Methods(page, comparison);
        Curves(page, comparison.Tables);
        Table(page, chosen);
        Rows(page, use);
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    private static void Methods(Page page, CohortComparison comparison)
    {
        var language = page.Language;
        var tables = comparison.Tables;
        page.Section(Messages.CohortReport.IntensityAndMeanAge);
        page.Table(
            Messages.CohortReport.ByEachMethod,
            [
                Messages.Page.Method,
                Messages.CohortReport.UpToAge,
                Messages.CohortReport.Intensity,
                Messages.CohortReport.MeanAge,
                Messages.CohortReport.YearsWithoutTheEvent,
            ],
            tables,
            table =>
                [
                    language[CohortWording.Name(table.Method)],
                    language.Number(table.FinalAge, "0.#"),
                    language.Number(table.Intensity, "N4"),
                    language.Number(table.MeanAge, "N2"),
                    language.Number(table.YearsWithoutEvent, "N2"),
                ]
        );
        page.List(tables.Select(table => About(table, CohortWording.Formula(table.Method))));
        page.Note(CohortWording.Ages(comparison.Chosen.Ages));
        foreach (var (method, fault) in comparison.Refused)
            page.Note(Messages.CohortReport.MethodRefused(CohortWording.Name(method), fault));
        DoubtsOfOtherMethods(page, comparison);
    }

    private static void DoubtsOfOtherMethods(Page page, CohortComparison comparison)
    {
        var told = comparison.Chosen.Doubts.Select(doubt => page.Language[doubt]).ToHashSet();
        foreach (var table in comparison.Tables.Skip(1))
        {
            foreach (var doubt in table.Doubts)
            {
                if (told.Add(page.Language[doubt]))
                    page.Note(About(table, doubt));
            }
        }
    }

    private static Phrase About(CohortTable table, Phrase remark) =>
        Phrase.Join(". ", CohortWording.Name(table.Method), remark);

    private static void Curves(Page page, IReadOnlyList<CohortTable> tables)
    {
        page.Section(Messages.Page.Curves);
        Draw(Messages.CohortReport.TableEvents, row => row.TableEvents);
        if (tables[0].Rows.Any(row => double.IsFinite(row.Survivors)))
        {
            Draw(Messages.CohortReport.SurvivorsCaption, row => row.Survivors);
            Draw(Messages.CohortReport.ProbabilityCaption, row => CohortTable.Radix * row.Probability);
        }
        else
        {
            Draw(Messages.CohortReport.CumulatedBirths, row => row.CumulatedEvents);
        }

        void Draw(Phrase caption, Func<CohortTableRow, double> figure)
        {
            var curves = tables.Select(table => CurveOf(table, figure)).ToList();
            if (!curves.Exists(curve => curve.Points.Any(point => double.IsFinite(point.Y))))
                return;
            page.Figure(
                caption.Then("."),
                LineCharts.Lines(
                    page.Language,
                    Messages.CohortReport.AgeOrDuration,
                    Messages.CohortReport.PerThousand,
                    curves,
                    "N1"
                )
            );
        }
    }

    private static Curve CurveOf(CohortTable table, Func<CohortTableRow, double> figure) =>
        Curve.Of(CohortWording.Name(table.Method), table.Rows, row => row.Age.From, row => Math.Round(figure(row), 3));

    private static void Table(Page page, CohortTable table)
    {
        Column<CohortTableRow>[] all =
        [
            new(Messages.Page.Probability, row => CohortTable.Radix * row.Probability, "N1"),
            new(Messages.Page.Rate, row => CohortTable.Radix * row.Rate, "N1"),
            new(Messages.CohortReport.Survivors, row => row.Survivors, "N1"),
            new(Messages.Page.Events, row => row.TableEvents, "N1"),
            new(Messages.CohortReport.CumulatedEvents, row => row.CumulatedEvents, "N1"),
        ];
        var columns = Array.FindAll(all, column => column.HasFigures(table.Rows));
        page.Section(Messages.CohortReport.Table);
        page.Table(
            Messages.CohortReport.TableCaption(CohortWording.Name(table.Method)),
            [Messages.CohortReport.AgeOrDuration, .. columns.Select(column => column.Header)],
            table.Rows,
            row => [row.Age.ToString(), .. columns.Select(column => column.Show(row, page.Language))]
        );
    }

    private static void Rows(Page page, CohortRowUse use)
    {
        page.Section(Messages.Page.RowsUsed);
        page.Paragraph(Messages.CohortReport.RowsUsed(use.Used, use.Read));
        if (use.Closing > 0)
            page.Paragraph(Messages.CohortReport.RowsClosing(use.Closing));
        if (use.Totals > 0)
            page.Paragraph(Messages.CohortReport.RowsOfTotals(use.Totals));
        if (use.PastFinalAge > 0)
            page.Paragraph(Messages.CohortReport.RowsPastFinalAge(use.PastFinalAge));
        if (use.Undefined > 0)
            page.Paragraph(Messages.CohortReport.RowsUndefined(use.Undefined));
    }
}
