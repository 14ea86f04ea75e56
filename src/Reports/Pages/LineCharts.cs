using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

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
        string format = "N0"
    )
    {
        var curves = series
            .Select(curve => curve with { Points = [.. curve.Points.Where(point => double.IsFinite(point.Y))] })
            .Where(curve => curve.Points.Count > 0)
            .ToList();
        var model = Frame(language, xTitle, yTitle, curves, curves.Count > 1);
        foreach (var (i, curve) in curves.Index())
        {
            LineSeries line = new()
            {
                Title = Chart.Label(language[curve.Name]),
                Color = Chart.Colour(i),
                LineStyle = curve.HasLine ? Dashes[i % Dashes.Length] : LineStyle.None,
                MarkerType = curve.Points.Count > MostMarkers ? MarkerType.None : Markers[i % Markers.Length],
                MarkerFill = Chart.Colour(i),
                MarkerStroke = Chart.Colour(i),
                MarkerSize = curve.HasLine ? 3.5 : 6,
            };
            line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
            model.Series.Add(line);
        }

        return new(model, 340, Describe(language, curves, format));
    }

    public static PlotModel Frame(
        Language language,
        Phrase xTitle,
        Phrase yTitle,
        IReadOnlyList<Curve> curves,
        bool withLegend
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
}
