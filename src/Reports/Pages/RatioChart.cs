using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

/// <summary>Ratios with their intervals, on a scale where a half and a double are equally far from 1.</summary>
internal static class RatioChart
{
    private const int MostRows = 40;

    public static Chart Of(
        Language language,
        string unit,
        IEnumerable<(string Label, double Ratio, double Lower, double Upper)> values
    )
    {
        var items = values.Take(MostRows).ToList();
        var ends = items
            .SelectMany(item => new[] { item.Ratio, item.Lower, item.Upper })
            .Select(Place)
            .Where(double.IsFinite)
            .Append(0)
            .ToList();
        var room = 0.05 + (0.06 * (ends.Max() - ends.Min()));
        var model = Chart.Canvas();
        var rows = BarCharts.RowAxis(items.Select(item => item.Label));
        (rows.Minimum, rows.Maximum) = (-0.5, items.Count - 0.5);
        model.Axes.Add(rows);
        model.Axes.Add(
            Chart.Scale(
                new LinearAxis
                {
                    Minimum = ends.Min() - room,
                    Maximum = ends.Max() + room,
                    MinimumMajorStep = ends.Max() - ends.Min() > 2 ? 1 : 0,
                    ExtraGridlines = [0],
                    ExtraGridlineColor = OxyColors.Black,
                },
                AxisPosition.Bottom,
                unit,
                power => language.Number(Math.Pow(2, power), "G3")
            )
        );
        foreach (var (row, (_, ratio, lower, upper)) in items.Index())
        {
            if (double.IsFinite(Place(lower) + Place(upper)))
            {
                model.Series.Add(
                    new LineSeries
                    {
                        Color = Chart.Colour(0),
                        Points = { new(Place(lower), row), new(Place(upper), row) },
                    }
                );
            }

            model.Series.Add(
                new ScatterSeries
                {
                    MarkerType = MarkerType.Square,
                    MarkerFill = Chart.Colour(0),
                    MarkerSize = 4.5,
                    Points = { new(Place(ratio), row) },
                }
            );
        }

        return new(
            model,
            BarCharts.Height(items.Count),
            string.Join(
                "; ",
                items.Select(item =>
                    $"{item.Label} {language.Number(item.Ratio, "G3")} ({language.Number(item.Lower, "G3")} – {language.Number(item.Upper, "G3")})"
                )
            )
        );
    }

    private static double Place(double ratio) => Math.Clamp(Math.Log2(ratio), -30, 30);
}
