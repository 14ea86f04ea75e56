using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

/// <summary>Parts of a whole, one above another. Each band is named where it is thickest, so no colour has to be told from another.</summary>
internal static class StackedChart
{
    public static Chart Of(
        Language language,
        string xTitle,
        string yTitle,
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
            AreaSeries area = new()
            {
                Title = Chart.Label(band.Name),
                Color = Chart.Colour(i),
                Color2 = OxyColors.Transparent,
                Fill = OxyColor.FromAColor(110, Chart.Colour(i)),
                StrokeThickness = 1,
            };
            area.Points2.AddRange(band.Points.Select((point, at) => new DataPoint(point.X, floor[at])));
            area.Points.AddRange(band.Points.Select((point, at) => new DataPoint(point.X, floor[at] += point.Y)));
            model.Series.Add(area);

            var margin = floor.Length / 10;
            var (thickest, (x, height)) = band
                .Points.Index()
                .Skip(margin)
                .SkipLast(margin)
                .MaxBy(point => point.Item.Y);
            if (height < 0.04 * tallest)
                continue;
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = Chart.Label(band.Name),
                    TextPosition = new(x, floor[thickest] - (height / 2)),
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    StrokeThickness = 0,
                    FontSize = 12,
                }
            );
        }

        return new(
            model,
            360,
            string.Join(
                "; ",
                bands.Select(band =>
                    band.Points.MaxBy(point => point.Y) is var peak
                        ? $"{band.Name}, maximum {language.Number(peak.Y, format)} ({language.Number(peak.X, "0")})"
                        : ""
                )
            )
        );
    }
}
