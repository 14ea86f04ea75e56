using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Reports;

/// <summary>
/// The report of a reconstruction: how well the events explain each later census, and the women and children that
/// result.
/// </summary>
internal static class ReconstructionReport
{
    public static string Html(
        ObservedPopulation observed,
        Reconstruction result,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        var first = result.Frame.FirstYear;
        var last = result.Frame.LastYear;
        Page page = new(language, Messages.ReconstructionReport.Kind, Messages.ReconstructionReport.Title(first, last));
        var netResidual = result.Residuals.Where(cell => cell.Parity is null).Sum(cell => cell.Residual);
        page.Headline(
            WomenIn(first),
            WomenIn(last),
            (Messages.ReconstructionReport.NetResidual, language.Change(netResidual))
        );
        page.Doubts(doubts);
        Residuals(page, observed, result);

        page.Section(Messages.Page.Women);
        Women(page, result, Messages.ReconstructionReport.WomenByStatus, cell => language.Label(cell.Status));
        Women(page, result, Messages.ReconstructionReport.WomenByParity, cell => Parity(cell.Parity, result));
        Children(page, result);

        page.Section(Messages.Page.Assumptions);
        page.List([
            Messages.ReconstructionReport.EventsAreEven,
            Messages.ReconstructionReport.IndependentOfParity,
            Messages.ReconstructionReport.ShareOfGirls(observed.Girls),
            Messages.ReconstructionReport.ResidualChangesExposure,
        ]);
        InputSection.Write(page, inputs);
        return page.ToString();

        (Phrase, string) WomenIn(int year)
        {
            var women = result.Women.Where(cell => cell.Year == year).Sum(cell => cell.Value);
            return (Messages.Page.WomenIn(year), language.Number(women));
        }
    }

    private static void Residuals(Page page, ObservedPopulation observed, Reconstruction result)
    {
        page.Section(Messages.ReconstructionReport.MeetingCensuses);
        page.Paragraph(Messages.ReconstructionReport.WhatResidualIs);
        if (observed.Immigrants is null)
            page.Notice(Messages.ReconstructionReport.NoImmigration);
        if (observed.Emigrants is null)
            page.Notice(Messages.ReconstructionReport.NoEmigration);

        foreach (var (opening, closing) in result.CensusYears.Zip(result.CensusYears.Skip(1)))
            ResidualsOfInterval(page, result, opening, closing);
    }

    private static void ResidualsOfInterval(Page page, Reconstruction result, int opening, int closing)
    {
        var language = page.Language;
        var residuals = result.Residuals.Where(cell => cell.Year == closing).ToList();
        var byStatus = residuals.Where(cell => cell.Parity is null).ToLookup(cell => language.Label(cell.Status));
        var byParity = residuals
            .Where(cell => cell.Parity is not null)
            .ToLookup(cell => Parity(cell.Parity!.Value, result));
        page.Paragraph(
            Messages.ReconstructionReport.WhoIsCompared(opening, closing, result.Frame.LastAge, closing - opening)
        );
        ResidualTable(page, Messages.ReconstructionReport.ResidualByStatus(closing), Messages.Page.Status, byStatus);
        ResidualTable(
            page,
            Messages.ReconstructionReport.ResidualByParity(closing),
            Messages.ReconstructionReport.Parity,
            byParity
        );
        var curves = byStatus.Select(status => Curve.Of(status.Key, status, cell => cell.Age, cell => cell.Residual));
        page.Figure(
            Messages.ReconstructionReport.ResidualByAge(closing),
            LineCharts.Lines(language, Messages.Page.Age, Messages.Page.Women, curves)
        );
    }

    private static void ResidualTable(Page page, Phrase caption, Phrase heading, ILookup<string, CensusResidual> groups)
    {
        var language = page.Language;
        page.Table(
            caption,
            [
                heading,
                Messages.ReconstructionReport.Rebuilt,
                Messages.Page.Census,
                Messages.ReconstructionReport.Residual,
                Messages.ReconstructionReport.AbsoluteResiduals,
            ],
            groups,
            cells =>
                [
                    cells.Key,
                    language.Number(cells.Sum(cell => cell.Rebuilt)),
                    language.Number(cells.Sum(cell => cell.Census)),
                    language.Change(cells.Sum(cell => cell.Residual)),
                    language.Number(cells.Sum(cell => Math.Abs(cell.Residual))),
                ]
        );
    }

    private static void Women(Page page, Reconstruction result, Phrase caption, Func<LexisCell, string> groupOf)
    {
        var groups = result.Women.GroupBy(groupOf);
        var curves = groups.Select(cells =>
            Curve.OfYearlySums(cells.Key, cells, cell => cell.Year, cell => cell.Value)
        );
        page.Figure(caption, LineCharts.Lines(page.Language, Messages.Label.Year, Messages.Page.Women, curves));
    }

    private static void Children(Page page, Reconstruction result)
    {
        var curves =
            from child in result.ChildPresence
            where child.Year == result.Frame.FirstYear || child.Year == result.Frame.LastYear - 1
            group child by child.Year into year
            select Curve.Of($"{year.Key}", year, child => child.Age, child => child.Share);
        page.Section(Messages.ReconstructionReport.ChildrenWithMother);
        page.Figure(
            Messages.ReconstructionReport.PresenceCaption,
            LineCharts.Lines(
                page.Language,
                Messages.ReconstructionReport.ChildAge,
                Messages.ReconstructionReport.Probability,
                curves,
                "N3"
            )
        );
    }

    private static string Parity(int parity, Reconstruction result) =>
        parity == result.Frame.TopParity ? $"{parity}+" : $"{parity}";
}
