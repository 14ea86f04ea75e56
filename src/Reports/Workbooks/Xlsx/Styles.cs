using System.IO.Compression;

namespace FamilyEstimates.Reports;

/// <summary>The looks that a workbook uses. Each is stored once, and a cell holds its number.</summary>
internal sealed class Styles
{
    /// <summary>Lower numbers are Excel's own formats.</summary>
    private const int FirstFormat = 164;

    /// <summary>Excel keeps the first two fills for itself.</summary>
    private const int ShadedFill = 2;

    private const string Shade = "FF17568C";

    private readonly Numbering<Look> looks = new();
    private readonly Numbering<Lettering> fonts = new();
    private readonly Numbering<string> formats = new();

    /// <summary>The first look is that of every cell which is not written.</summary>
    public Styles() => looks.NumberOf(Look.Plain);

    public int NumberOf(Look look) => looks.NumberOf(look);

    public void Write(ZipArchive archive, string path)
    {
        foreach (var look in looks.All)
        {
            fonts.NumberOf(look.Lettering);
            FormatOf(look);
        }

        using XmlPart xml = new(archive, path, "styleSheet");
        WriteFormats(xml);
        using (xml.Open("fonts", ("count", fonts.All.Count)))
        {
            foreach (var font in fonts.All)
                WriteFont(xml, font);
        }

        WriteFills(xml);
        WriteBorders(xml);
        using (xml.Open("cellStyleXfs", ("count", 1)))
            xml.Empty("xf", ("numFmtId", 0), ("fontId", 0), ("fillId", 0), ("borderId", 0));
        using (xml.Open("cellXfs", ("count", looks.All.Count)))
        {
            foreach (var look in looks.All)
                WriteLook(xml, look);
        }

        using (xml.Open("cellStyles", ("count", 1)))
            xml.Empty("cellStyle", ("name", "Normal"), ("xfId", 0), ("builtinId", 0));
    }

    private static void WriteFont(XmlPart xml, Lettering font)
    {
        using var element = xml.Open("font");
        if (font.IsBold)
            xml.Empty("b");
        if (font.IsItalic)
            xml.Empty("i");
        if (font.IsUnderlined)
            xml.Empty("u");
        xml.Empty("sz", ("val", font.Size));
        xml.Empty("color", ("rgb", font.Colour));
        xml.Empty("name", ("val", "Calibri"));
        xml.Empty("family", ("val", 2));
    }

    private static void WriteFills(XmlPart xml)
    {
        using var fills = xml.Open("fills", ("count", 3));
        using (xml.Open("fill"))
            xml.Empty("patternFill", ("patternType", "none"));
        using (xml.Open("fill"))
            xml.Empty("patternFill", ("patternType", "gray125"));
        using (xml.Open("fill"))
        using (xml.Open("patternFill", ("patternType", "solid")))
            xml.Empty("fgColor", ("rgb", Shade));
    }

    private static void WriteBorders(XmlPart xml)
    {
        using var borders = xml.Open("borders", ("count", 2));
        xml.Empty("border");
        using (xml.Open("border"))
        using (xml.Open("top", ("style", "thin")))
            xml.Empty("color", ("rgb", Look.Plain.Lettering.Colour));
    }

    private int FormatOf(Look look) => look.Format is null ? 0 : FirstFormat + formats.NumberOf(look.Format);

    private void WriteFormats(XmlPart xml)
    {
        if (formats.All.Count == 0)
            return;
        using var element = xml.Open("numFmts", ("count", formats.All.Count));
        foreach (var format in formats.All)
            xml.Empty("numFmt", ("numFmtId", FirstFormat + formats.NumberOf(format)), ("formatCode", format));
    }

    private void WriteLook(XmlPart xml, Look look)
    {
        using var element = xml.Open(
            "xf",
            ("numFmtId", FormatOf(look)),
            ("fontId", fonts.NumberOf(look.Lettering)),
            ("fillId", look.IsShaded ? ShadedFill : 0),
            ("borderId", look.HasRuleAbove ? 1 : 0),
            ("xfId", 0),
            ("applyNumberFormat", true),
            ("applyFont", true),
            ("applyFill", true),
            ("applyBorder", true),
            ("applyAlignment", true)
        );
        xml.Empty(
            "alignment",
            ("horizontal", look.Horizontal),
            ("vertical", look.Vertical),
            ("wrapText", look.Wraps),
            ("indent", look.Indent)
        );
    }
}
