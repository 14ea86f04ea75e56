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
        Language language,
        Phrase unit,
        IReadOnlyList<BandPoint> estimate,
        IReadOnlyList<(double X, double Y)> censuses
    )
    {
        Curve[] curves = [Curve.Of(Messages.Page.Estimate, estimate, point => point.Year, point => point.Value)];
        var model = LineCharts.Frame(language, Messages.Label.Year, unit, curves, withLegend: true);
        Draw(model, estimate, censuses);
        model.Series[0].Title = language[Messages.Page.Interval90];
        model.Series[1].Title = language[Messages.Page.Estimate];
        model.Series[2].Title = language[Messages.Page.Census];
        return new(model, 340, LineCharts.Describe(language, curves, "N0"));
    }

    /// <summary>One of several charts of relative change that share a scale.</summary>
    public static Chart Panel(
        Language language,
        IReadOnlyList<BandPoint> change,
        IReadOnlyList<(double X, double Y)> censuses,
        double least,
        double most
    )
    {
        var model = Chart.Canvas();
        model.DefaultFontSize = 11;
        model.Padding = new(2, 6, 18, 2);
        var last = change[^1];
        model.Axes.Add(EndYears(language, change[0].Year, last.Year));
        model.Axes.Add(Percents(language, least, most));
        Draw(model, change, censuses);
        return new(model, PanelHeight, $"{language.Change(last.Value, "P1")} ({last.Year})", PanelWidth);
    }

    private static LinearAxis EndYears(Language language, int first, int last)
    {
        LinearAxis years = new()
        {
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
            MajorStep = 1,
        };
        Chart.Scale(years, AxisPosition.Bottom, "", year =>
            year == first || year == last ? language.Number(year, "0") : ""
        );
        years.MajorGridlineStyle = LineStyle.None;
        years.Title = null;
        return years;
    }

    private static LinearAxis Percents(Language language, double least, double most)
    {
        var isNarrow = most - least < 0.05;
        var room = 0.06 * (most - least);
        LinearAxis percents = new()
        {
            Minimum = least - room,
            Maximum = most + room,
            ExtraGridlines = [0],
            ExtraGridlineColor = OxyColors.Gray,
        };
        Chart.Scale(percents, AxisPosition.Left, "", share => language.Change(share, isNarrow ? "P1" : "P0"));
        percents.IntervalLength = 24;
        percents.MinimumMajorStep = isNarrow ? 0.001 : 0.01;
        percents.Title = null;
        return percents;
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
