using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

/// <summary>What the vertical axis of a chart covers.</summary>
internal enum VerticalRange
{
    Fitted,
    FromZero,
    ZeroToOne,
}

/// <summary>Charts over time or age.</summary>
internal static class LineCharts
{
    private const int MostMarkers = 40;

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
        MarkerType.Cross,
        MarkerType.Star,
    ];
    private static readonly LineStyle[] Dashes =
    [
        LineStyle.Solid,
        LineStyle.Dash,
        LineStyle.Dot,
        LineStyle.DashDot,
        LineStyle.LongDash,
    ];

    public static Chart Lines(
        Language language,
        Phrase xTitle,
        Phrase yTitle,
        IEnumerable<Curve> series,
        string format = "N0",
        VerticalRange range = VerticalRange.Fitted
    )
    {
        var all = series.ToList();
        var defined = all.ConvertAll(curve => curve with { Points = [.. curve.Points.Where(IsDefined)] });
        var curves = defined.FindAll(curve => curve.Points.Count > 0);
        var model = Frame(language, xTitle, yTitle, curves, all.Count > 1, range);

        // A curve keeps its colour where one before it has nothing to draw.
        foreach (var (i, curve) in defined.Index().Where(curve => curve.Item.Points.Count > 0))
            model.Series.Add(Line(language, curve.IsStepped ? all[i] : curve, i));
        return new(model, 340, Describe(language, curves, format));

        static bool IsDefined((double X, double Y) point) => double.IsFinite(point.Y);
    }

    public static PlotModel Frame(
        Language language,
        Phrase xTitle,
        Phrase yTitle,
        IReadOnlyList<Curve> curves,
        bool withLegend,
        VerticalRange range = VerticalRange.Fitted
    )
    {
        var model = Chart.Canvas(withLegend);
        var isWhole = curves.All(curve => curve.Points.All(point => point.X % 1 == 0));
        LinearAxis across = new()
        {
            MinimumMajorStep = isWhole ? 1 : 0,
            MinimumPadding = 0.02,
            MaximumPadding = 0.02,
        };
        LinearAxis up = new() { MinimumPadding = 0.06, MaximumPadding = 0.06 };
        if (range != VerticalRange.Fitted)
        {
            var top = range == VerticalRange.ZeroToOne ? 1 : Highest(curves);
            up.Minimum = -0.03 * top;
            up.Maximum = 1.04 * top;
        }

        model.Axes.Add(Chart.Scale(across, AxisPosition.Bottom, language[xTitle], x => language.Number(x, "0.###")));
        model.Axes.Add(Chart.Scale(up, AxisPosition.Left, language[yTitle], Chart.Ticks(language)));
        return model;
    }

    /// <summary>Each curve by its name and its two ends.</summary>
    public static string Describe(Language language, IEnumerable<Curve> curves, string format)
    {
        return string.Join(
            "; ",
            curves.Select(curve => $"{language[curve.Name]} {Ends(curve.Points[0], curve.Points[^1])}")
        );

        string Ends((double, double) first, (double, double) last) =>
            first == last ? Point(first) : language[Messages.Page.Span(Point(first), Point(last))];

        string Point((double X, double Y) point) =>
            $"{language.Number(point.Y, format)} ({language.Number(point.X, "0.###")})";
    }

    /// <summary>Curves that stay at 0 still need an axis.</summary>
    private static double Highest(IEnumerable<Curve> curves) =>
        curves.SelectMany(curve => curve.Points).Select(point => point.Y).Where(y => y > 0).DefaultIfEmpty(1).Max();

    private static LineSeries Line(Language language, Curve curve, int place)
    {
        var hasMarkers = !curve.IsStepped && curve.Points.Count <= MostMarkers;
        LineSeries line = new()
        {
            Title = Chart.Label(language[curve.Name]),
            Color = Chart.Colour(place),
            LineStyle = curve.HasLine ? Dashes[place % Dashes.Length] : LineStyle.None,
            MarkerType = hasMarkers ? Markers[place % Markers.Length] : MarkerType.None,
            MarkerFill = Chart.Colour(place),
            MarkerStroke = Chart.Colour(place),
            MarkerSize = curve.HasLine ? 3.5 : 6,
        };
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }
}
