using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

internal sealed record BoundedRatio(string Label, double Ratio, double Lower, double Upper);

/// <summary>Ratios with their intervals, on a scale where a half and a double are equally far from 1.</summary>
internal static class RatioChart
{
    private const int MostRows = 40;

    public static Chart Of(Language language, Phrase unit, IEnumerable<BoundedRatio> ratios)
    {
        var items = ratios.Take(MostRows).ToList();
        var model = Chart.Canvas();
        var rows = BarCharts.RowAxis(items.Select(item => item.Label));
        rows.Minimum = -0.5;
        rows.Maximum = items.Count - 0.5;
        model.Axes.Add(rows);
        model.Axes.Add(
            Chart.Scale(PowersOfTwo(items), AxisPosition.Bottom, language[unit], power => Show(Math.Pow(2, power)))
        );
        foreach (var (row, item) in items.Index())
            Draw(model, row, item);

        var descriptions = items.Select(item =>
            $"{item.Label} {Show(item.Ratio)} ({Show(item.Lower)} – {Show(item.Upper)})"
        );
        return new(model, BarCharts.Height(items.Count), string.Join("; ", descriptions));

        string Show(double ratio) => language.Number(ratio, "G3");
    }

    private static LinearAxis PowersOfTwo(List<BoundedRatio> items)
    {
        var ratios = items.SelectMany(item => new[] { item.Ratio, item.Lower, item.Upper });
        var places = ratios.Select(Place).Where(double.IsFinite).Append(0).ToList();
        var spread = places.Max() - places.Min();
        var room = 0.05 + (0.06 * spread);
        return new()
        {
            Minimum = places.Min() - room,
            Maximum = places.Max() + room,
            MinimumMajorStep = spread > 2 ? 1 : 0,
            ExtraGridlines = [0],
            ExtraGridlineColor = OxyColors.Black,
        };
    }

    private static void Draw(PlotModel model, int row, BoundedRatio item)
    {
        var lower = Place(item.Lower);
        var upper = Place(item.Upper);
        if (double.IsFinite(lower + upper))
        {
            LineSeries interval = new() { Color = Chart.Colour(0), Points = { new(lower, row), new(upper, row) } };
            model.Series.Add(interval);
        }

        ScatterSeries estimate = new()
        {
            MarkerType = MarkerType.Square,
            MarkerFill = Chart.Colour(0),
            MarkerSize = 4.5,
            Points = { new(Place(item.Ratio), row) },
        };
        model.Series.Add(estimate);
    }

    private static double Place(double ratio) => Math.Clamp(Math.Log2(ratio), -30, 30);
}
