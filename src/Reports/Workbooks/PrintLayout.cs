using ClosedXML.Excel;

namespace FamilyEstimates.Reports;

/// <summary>How a sheet goes on paper. Widths are in characters, and margins in inches.</summary>
internal static class PrintLayout
{
    private const int WidestPortrait = 110;

    /// <summary>A wider table takes several pages across, since one would shrink it past reading.</summary>
    private const int WidestLandscape = 200;

    private const double SideMargin = 0.5;
    private const double FooterMargin = 0.35;
    private const double BottomMargin = 0.75;

    public static void Apply(IXLWorksheet sheet, Sheet table, int headerRow, int width)
    {
        var page = sheet.PageSetup;
        page.PageOrientation = width > WidestPortrait ? XLPageOrientation.Landscape : XLPageOrientation.Portrait;
        page.FitToPages((int)Math.Ceiling((double)width / WidestLandscape), 0);
        page.Margins.SetLeft(SideMargin).SetRight(SideMargin).SetBottom(BottomMargin).SetFooter(FooterMargin);
        page.SetRowsToRepeatAtTop(1, headerRow);
        if (table.HasFilter && width > WidestLandscape)
            page.SetColumnsToRepeatAtLeft(1, table.LabelColumns);

        const XLHFOccurrence EveryPage = XLHFOccurrence.OddPages;
        page.Footer.Left.AddText(XLHFPredefinedText.SheetName, EveryPage);
        page.Footer.Right.AddText(XLHFPredefinedText.PageNumber, EveryPage);
        page.Footer.Right.AddText(" / ", EveryPage);
        page.Footer.Right.AddText(XLHFPredefinedText.NumberOfPages, EveryPage);
    }
}
