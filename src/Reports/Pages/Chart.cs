using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace FamilyEstimates.Reports;

/// <summary>
/// A chart with the words that stand in for it. Series differ by marker, dash or label, never by colour alone.
/// </summary>
internal sealed partial class Chart(PlotModel model, int height, string alternative, int width = Chart.Width)
{
    public const int Width = 820;
    public const int FontSize = 13;

    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers, after a darker blue.</summary>
    private static readonly string[] Colours =
    [
        "#17568c",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#55606e",
    ];

    public string Alternative => alternative;

    public static OxyColor Colour(int series) => OxyColor.Parse(Colours[series % Colours.Length]);

    public static PlotModel Canvas(bool withLegend = false)
    {
        PlotModel model = new()
        {
            DefaultFont = "Arial",
            DefaultFontSize = FontSize,
            PlotAreaBorderThickness = new(0),
            TextColor = OxyColor.Parse("#1c2430"),
            Padding = new(10, 8, 28, 8),
        };
        if (withLegend)
        {
            model.Legends.Add(
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendSymbolLength = 32,
                }
            );
        }

        return model;
    }

    public static T Scale<T>(T axis, AxisPosition position, string title, Func<double, string> label)
        where T : Axis
    {
        axis.Position = position;
        axis.Title = Label(title);
        axis.LabelFormatter = label;
        axis.AxisTitleDistance = 12;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#e3e7ec");
        axis.TickStyle = TickStyle.None;
        axis.IntervalLength = position == AxisPosition.Bottom ? 90 : 45;
        return axis;
    }

    /// <summary>Text that the plotting library will neither choke on nor read as a subscript.</summary>
    public static string Label(string text)
    {
        var safe = Page.Printable(text.Length > 64 ? text[..63] + "…" : text);
        return safe.Replace('{', '(').Replace('}', ')');
    }

    /// <summary>
    /// No font is at hand, so this is a generous estimate. It allows for DejaVu Sans, which stands in where Arial is
    /// lacking.
    /// </summary>
    public static double WidthOf(string text, double fontSize = FontSize) => fontSize * (0.4 + text.Sum(WidthInEms));

    /// <summary>A tick's value with as many decimals as it needs.</summary>
    public static Func<double, string> Ticks(Language language) => value => language.Number(value, "#,0.######");

    /// <summary>SVG to set in a page. Its ids get a prefix, since a page holds several charts.</summary>
    public string ToSvg(string id, string escapedLabel)
    {
        var svg = SvgExporter.ExportToString(model, width, height, isDocument: false, new ArialWidths());
        var content = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
        var withOwnIds = ClipId().Replace(content, $"$1{id}-clip").Replace("\r\n", "\n", StringComparison.Ordinal);
        return $"<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{escapedLabel}\">{withOwnIds}";
    }

    private static double WidthInEms(char letter)
    {
        if ("iljtfr ,.:'-()\u00A0".Contains(letter, StringComparison.Ordinal))
            return 0.36;
        var isWide = char.IsUpper(letter) || "mw%+−±".Contains(letter, StringComparison.Ordinal);
        return isWide ? 0.9 : 0.63;
    }

    [GeneratedRegex("(id=\"|\"url\\(#)clipPath")]
    private static partial Regex ClipId();

    /// <summary>The library's own measure of text is too tight, and clips labels.</summary>
    private sealed class ArialWidths : RenderContextBase
    {
        public override int ClipCount => 0;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(WidthOf(text, fontSize), fontSize * 1.15);

        public override void DrawLine(
            IList<ScreenPoint> points,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) => throw new NotSupportedException();

        public override void DrawPolygon(
            IList<ScreenPoint> points,
            OxyColor fill,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) => throw new NotSupportedException();

        public override void DrawText(
            ScreenPoint p,
            string text,
            OxyColor fill,
            string fontFamily,
            double fontSize,
            double fontWeight,
            double rotate,
            HorizontalAlignment halign,
            VerticalAlignment valign,
            OxySize? maxSize
        ) => throw new NotSupportedException();

        public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

        public override void PopClip() => throw new NotSupportedException();
    }
}
