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

    /// <summary>A share by age, between its confidence limits.</summary>
    public static Chart OfShare(Language language, Curve share, Curve lower, Curve upper, Phrase band)
    {
        var model = LineCharts.Frame(language, Messages.Page.Age, share.Name, [share], true, VerticalRange.ZeroToOne);
        Draw(model, share.Points, lower.Points, upper.Points);
        model.Series[0].Title = language[band];
        model.Series[1].Title = language[share.Name];
        return new(model, 340, LineCharts.Describe(language, [share, lower, upper], "N3"));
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
        Draw(model, Points(point => point.Value), Points(point => point.Lower), Points(point => point.Upper));
        ScatterSeries counts = new()
        {
            MarkerType = MarkerType.Square,
            MarkerFill = Chart.Colour(1),
            MarkerSize = 4,
        };
        counts.Points.AddRange(censuses.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(counts);

        IEnumerable<(double, double)> Points(Func<BandPoint, double> figure) =>
            estimate.Select(point => ((double)point.Year, figure(point)));
    }

    private static void Draw(
        PlotModel model,
        IEnumerable<(double X, double Y)> estimate,
        IEnumerable<(double X, double Y)> lower,
        IEnumerable<(double X, double Y)> upper
    )
    {
        var wash = OxyColor.FromAColor(55, Chart.Colour(0));
        AreaSeries band = new()
        {
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = wash,
        };
        band.Points.AddRange(upper.Select(Plotted));
        band.Points2.AddRange(lower.Select(Plotted));
        model.Series.Add(band);

        LineSeries line = new()
        {
            Color = Chart.Colour(0),
            MarkerType = MarkerType.Circle,
            MarkerFill = Chart.Colour(0),
            MarkerSize = 2.5,
        };
        line.Points.AddRange(estimate.Select(Plotted));
        model.Series.Add(line);

        static DataPoint Plotted((double X, double Y) point) => new(point.X, point.Y);
    }
}
