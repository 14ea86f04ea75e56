namespace FamilyEstimates.Reports;

/// <summary>How a sheet goes on paper. Widths are in characters, and margins in inches.</summary>
internal static class PrintLayout
{
    private const int WidestPortrait = 110;

    /// <summary>A wider table takes several pages across, since one would shrink it past reading.</summary>
    private const int WidestLandscape = 200;

    private const double SideMargin = 0.5;
    private const double HeaderMargin = 0.5;
    private const double FooterMargin = 0.35;
    private const double EndMargin = 0.75;
    private const int LetterPaper = 1;

    /// <summary>The sheet's name on the left, and "page / pages" on the right.</summary>
    private const string Footer = "&L&A&R&P / &N";

    public static void Write(XmlPart xml, SheetLayout layout)
    {
        xml.Empty(
            "pageMargins",
            ("left", SideMargin),
            ("right", SideMargin),
            ("top", EndMargin),
            ("bottom", EndMargin),
            ("header", HeaderMargin),
            ("footer", FooterMargin)
        );
        xml.Empty(
            "pageSetup",
            ("paperSize", LetterPaper),
            ("fitToWidth", (int)Math.Ceiling((double)layout.Width / WidestLandscape)),
            ("fitToHeight", 0),
            ("orientation", layout.Width > WidestPortrait ? "landscape" : "portrait")
        );
        using (xml.Open("headerFooter"))
            xml.Text("oddFooter", Footer);
    }

    /// <summary>The rows, and the columns of a wide table, that are repeated on every page.</summary>
    public static string Repeated(SheetLayout layout)
    {
        var table = layout.Table;
        var rows = Address.OnSheet(table.Name, $"$1:${layout.HeaderRow}");
        var columns = Address.OnSheet(table.Name, $"$A:${Address.Column(table.LabelColumns)}");
        return table.HasFilter && layout.Width > WidestLandscape ? $"{columns},{rows}" : rows;
    }
}
