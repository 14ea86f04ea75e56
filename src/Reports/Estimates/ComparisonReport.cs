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

    /// <summary>The characteristic and the category, in words.</summary>
    public Phrase Name => Messages.Page.Titled(Crossed(Characteristic), Crossed(Category));

    private static Phrase Crossed(string codes) => Phrase.Of(language => language.Crossed(codes.Split('*')));
}

/// <summary>One year's families in each region and then in all, and the cells that moved most.</summary>
internal sealed record ComparedRuns(IReadOnlyList<ComparedFigure> Totals, IReadOnlyList<ComparedFigure> Cells);

/// <summary>The report on what changed between two runs.</summary>
internal static class ComparisonReport
{
    public static string Html(
        long before,
        long after,
        IReadOnlyList<string> causes,
        ComparedRuns compared,
        Language language
    )
    {
        Page page = new(language, Messages.ComparisonReport.Kind, Messages.ComparisonReport.Title(before, after));
        var total = compared.Totals[^1];
        page.Headline(
            (Messages.ComparisonReport.RunInYear(before, total.Year), language.Number(total.Before)),
            (Messages.ComparisonReport.RunInYear(after, total.Year), language.Number(total.After)),
            (Messages.Page.Difference, language.Change(total.Difference))
        );
        page.Section(Messages.ComparisonReport.Causes);
        if (causes.Count == 0)
        {
            page.Paragraph(Messages.ComparisonReport.RunsAreAlike);
            return page.ToString();
        }

        Phrase[] headers =
        [
            Messages.ComparisonReport.Run(before),
            Messages.ComparisonReport.Run(after),
            Messages.Page.Difference,
            .. causes,
        ];
        PartsOfTotal(page, total, causes);
        Totals(page, compared.Totals, headers);
        if (compared.Cells.Count > 0)
            Cells(page, compared.Cells, headers);
        return page.ToString();
    }

    private static void PartsOfTotal(Page page, ComparedFigure total, IReadOnlyList<string> causes)
    {
        if (total.Parts.All(part => Math.Abs(part) < 0.05))
        {
            page.Paragraph(Messages.ComparisonReport.TotalIsUnmoved);
            return;
        }

        page.Figure(
            Messages.ComparisonReport.PartsCaption,
            BarCharts.Bars(page.Language, Messages.Page.Families, causes.Zip(total.Parts), "N1")
        );
    }

    private static void Totals(Page page, IReadOnlyList<ComparedFigure> totals, Phrase[] headers)
    {
        var language = page.Language;
        page.Table(
            Messages.Page.FamiliesIn(totals[^1].Year),
            [Messages.Label.Region, .. headers],
            totals,
            row => [language.Region(row.Region), .. Numbers(row, language)],
            endsWithTotal: true
        );
        page.Note(Messages.ComparisonReport.HowPartsRead);
    }

    private static void Cells(Page page, IReadOnlyList<ComparedFigure> cells, Phrase[] headers)
    {
        var language = page.Language;
        page.Section(Messages.Page.Characteristics);
        page.Table(
            Messages.ComparisonReport.CellsCaption,
            [Messages.Label.Year, Messages.Label.Region, Messages.ComparisonReport.Cell, .. headers],
            cells,
            cell => [$"{cell.Year}", cell.Region, language[cell.Name], .. Numbers(cell, language)],
            textColumns: 3
        );
        page.Notice(Messages.ComparisonReport.NotForRelease);
    }

    private static string[] Numbers(ComparedFigure figure, Language language) =>
        [
            language.Number(figure.Before, "N1"),
            language.Number(figure.After, "N1"),
            language.Change(figure.Difference, "N1"),
            .. figure.Parts.Select(part => language.Change(part, "N1")),
        ];
}
