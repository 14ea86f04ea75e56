using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

internal readonly record struct BandPoint(int Year, double Value, double Lower, double Upper);

/// <summary>An estimate over time within its interval, with the censuses as squares.</summary>
internal static class BandChart
{
    private const int PanelWidth = 215;
    private const int PanelHeight = 140;

    public static Chart Large(
        Language t,
        string unit,
        IReadOnlyList<BandPoint> estimate,
        IReadOnlyList<(double X, double Y)> censuses
    )
    {
        Curve[] curves =
        [
            new(t["Estimate", "Estimation"], [.. estimate.Select(point => ((double)point.Year, point.Value))]),
        ];
        var model = LineCharts.Frame(t, t.Label("year"), unit, curves, withLegend: true);
        Draw(model, estimate, censuses);
        model.Series[0].Title = t["90% interval", "Intervalle à 90 %"];
        model.Series[1].Title = curves[0].Name;
        model.Series[2].Title = t["Census", "Recensement"];
        return new(model, 340, LineCharts.Describe(t, curves, "N0"));
    }

    /// <summary>One of several charts of relative change that share a scale.</summary>
    public static Chart Panel(
        Language t,
        IReadOnlyList<BandPoint> change,
        IReadOnlyList<(double X, double Y)> censuses,
        double least,
        double most
    )
    {
        var model = Chart.Canvas();
        model.DefaultFontSize = 11;
        model.Padding = new(2, 6, 18, 2);
        var first = change[0].Year;
        var last = change[^1].Year;
        LinearAxis years = new()
        {
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
            MajorStep = 1,
        };
        model.Axes.Add(
            Chart.Scale(years, AxisPosition.Bottom, "", year =>
                year == first || year == last ? t.Number(year, "0") : ""
            )
        );
        years.MajorGridlineStyle = LineStyle.None;

        var room = 0.06 * (most - least);
        LinearAxis percents = new()
        {
            Minimum = least - room,
            Maximum = most + room,
            ExtraGridlines = [0],
            ExtraGridlineColor = OxyColors.Gray,
        };
        model.Axes.Add(
            Chart.Scale(percents, AxisPosition.Left, "", share => t.Change(share, most - least < 0.05 ? "P1" : "P0"))
        );
        percents.IntervalLength = 24;
        percents.MinimumMajorStep = most - least < 0.05 ? 0.001 : 0.01;
        years.Title = null;
        percents.Title = null;

        Draw(model, change, censuses);
        return new(model, PanelHeight, $"{t.Change(change[^1].Value, "P1")} ({last})", PanelWidth);
    }

    private static void Draw(
        PlotModel model,
        IReadOnlyList<BandPoint> estimate,
        IReadOnlyList<(double X, double Y)> censuses
    )
    {
        var wash = OxyColor.FromAColor(55, Chart.Colour(0));
        AreaSeries band = new()
        {
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = wash,
        };
        band.Points.AddRange(estimate.Select(point => new DataPoint(point.Year, point.Upper)));
        band.Points2.AddRange(estimate.Select(point => new DataPoint(point.Year, point.Lower)));
        model.Series.Add(band);

        LineSeries line = new()
        {
            Color = Chart.Colour(0),
            MarkerType = MarkerType.Circle,
            MarkerFill = Chart.Colour(0),
            MarkerSize = 2.5,
        };
        line.Points.AddRange(estimate.Select(point => new DataPoint(point.Year, point.Value)));
        model.Series.Add(line);

        ScatterSeries counts = new()
        {
            MarkerType = MarkerType.Square,
            MarkerFill = Chart.Colour(1),
            MarkerSize = 4,
        };
        counts.Points.AddRange(censuses.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(counts);
    }
}
