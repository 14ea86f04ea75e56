using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

/// <summary>
/// Parts of a whole, one above another. Each band is named where it is thickest, so no colour has to be told from
/// another.
/// </summary>
internal static class StackedChart
{
    public static Chart Of(
        Language language,
        Phrase xTitle,
        Phrase yTitle,
        IReadOnlyList<Curve> bands,
        string format = "N0"
    )
    {
        var model = LineCharts.Frame(language, xTitle, yTitle, bands, withLegend: true);
        model.Axes[1].Minimum = 0;
        var floor = new double[bands[0].Points.Count];
        var tallest = bands[0].Points.Select((_, at) => bands.Sum(band => band.Points[at].Y)).Max();
        foreach (var (i, band) in bands.Index())
        {
            var name = Chart.Label(language[band.Name]);
            model.Series.Add(Stack(band, name, Chart.Colour(i), floor));

            var margin = floor.Length / 10;
            var inner = band.Points.Index().Skip(margin).SkipLast(margin);
            var (thickest, (x, height)) = inner.MaxBy(point => point.Item.Y);
            if (height < 0.04 * tallest)
                continue;
            model.Annotations.Add(NameAt(name, new(x, floor[thickest] - (height / 2))));
        }

        return new(model, 360, string.Join("; ", bands.Select(Describe)));

        string Describe(Curve band)
        {
            var peak = band.Points.MaxBy(point => point.Y);
            return language[
                Messages.Page.PeakOfBand(band.Name, language.Number(peak.Y, format), language.Number(peak.X, "0"))
            ];
        }
    }

    /// <summary>Lays a band on the floor, and raises the floor to its top.</summary>
    private static AreaSeries Stack(Curve band, string name, OxyColor colour, double[] floor)
    {
        AreaSeries area = new()
        {
            Title = name,
            Color = colour,
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(110, colour),
            StrokeThickness = 1,
        };
        foreach (var (at, point) in band.Points.Index())
        {
            area.Points2.Add(new(point.X, floor[at]));
            floor[at] += point.Y;
            area.Points.Add(new(point.X, floor[at]));
        }

        return area;
    }

    private static TextAnnotation NameAt(string name, DataPoint place) =>
        new()
        {
            Text = name,
            TextPosition = place,
            TextVerticalAlignment = VerticalAlignment.Middle,
            StrokeThickness = 0,
            FontSize = 12,
        };
}
