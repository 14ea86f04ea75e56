using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FamilyEstimates.Reports;

internal sealed record RangeBar(string Label, double Low, double High);

/// <summary>Charts with one labelled row for each item.</summary>
internal static class BarCharts
{
    private const int MostBars = 30;
    private const int Margins = 60;
    private const int Gap = 10;

    /// <summary>Signed bars, each with its value. Of too many, the largest are shown.</summary>
    public static Chart Bars(
        Language language,
        Phrase unit,
        IEnumerable<(string Label, double Value)> values,
        string format = "N0",
        bool signed = true
    )
    {
        Func<double, string, string> show = signed ? language.Change : language.Number;
        var known = values.Where(item => double.IsFinite(item.Value)).ToList();
        var items =
            known.Count <= MostBars ? known : [.. known.OrderByDescending(item => Math.Abs(item.Value)).Take(MostBars)];
        var model = Rows(language, unit, items.Select(item => item.Label), items.Select(item => item.Value), value =>
            show(value, format)
        );
        BarSeries bars = new()
        {
            FillColor = Chart.Colour(0),
            NegativeFillColor = Chart.Colour(1),
            BarWidth = 0.7,
        };
        foreach (var (row, (_, value)) in items.Index())
        {
            bars.Items.Add(new(value));
            model.Annotations.Add(Beside(value, row, show(value, format), value >= 0));
        }

        model.Series.Add(bars);
        var descriptions = items.Select(item => $"{item.Label} {show(item.Value, format)}");
        return new(model, Height(items.Count), string.Join("; ", descriptions));
    }

    /// <summary>Bars that run from a low value to a high one.</summary>
    public static Chart Ranges(Language language, Phrase unit, IEnumerable<RangeBar> values, string format = "N0")
    {
        var items = values.Take(MostBars).ToList();
        var model = Rows(
            language,
            unit,
            items.Select(item => item.Label),
            items.SelectMany(item => new[] { item.Low, item.High }),
            value => language.Change(value, format)
        );
        IntervalBarSeries bars = new()
        {
            FillColor = Chart.Colour(0),
            StrokeThickness = 0,
            BarWidth = 0.7,
            LabelFormatString = null,
        };
        foreach (var (row, (_, low, high)) in items.Index())
        {
            bars.Items.Add(new(low, high));
            model.Annotations.Add(Beside(low, row, language.Change(low, format), toTheRight: false));
            model.Annotations.Add(Beside(high, row, language.Change(high, format), toTheRight: true));
        }

        model.Series.Add(bars);
        return new(model, Height(items.Count), string.Join("; ", items.Select(Describe)));

        string Describe(RangeBar bar)
        {
            var span = Messages.Page.Span(language.Change(bar.Low, format), language.Change(bar.High, format));
            return $"{bar.Label} {language[span]}";
        }
    }

    public static int Height(int rows) => 80 + (28 * rows);

    public static CategoryAxis RowAxis(IEnumerable<string> labels)
    {
        CategoryAxis axis = new()
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            GapWidth = 0.1,
        };
        axis.Labels.AddRange(labels.Select(Chart.Label));
        return axis;
    }

    private static PlotModel Rows(
        Language language,
        Phrase unit,
        IEnumerable<string> labels,
        IEnumerable<double> values,
        Func<double, string> show
    )
    {
        var least = values.Append(0).Min();
        var most = values.Append(0).Max();

        // A value stands beside its bar, and one that was cut short would read as another number.
        var widestLabel = labels.Select(label => Chart.WidthOf(Chart.Label(label))).DefaultIfEmpty().Max();
        var widestValue = values.Select(value => Gap + Chart.WidthOf(show(value))).DefaultIfEmpty().Max();
        var plotWidth = Chart.Width - Margins - widestLabel;
        var share = Math.Min(0.4, widestValue / plotWidth);
        var room = most > least ? (most - least) * share / (1 - (2 * share)) : 1;
        var model = Chart.Canvas();
        model.Axes.Add(RowAxis(labels));
        LinearAxis scale = new()
        {
            Minimum = least < 0 ? least - room : 0,
            Maximum = most + room,
            ExtraGridlines = [0],
            ExtraGridlineColor = OxyColors.Black,
        };
        model.Axes.Add(Chart.Scale(scale, AxisPosition.Bottom, language[unit], Chart.Ticks(language)));
        return model;
    }

    private static TextAnnotation Beside(double value, int row, string text, bool toTheRight) =>
        new()
        {
            Text = text,
            TextPosition = new(value, row),
            TextHorizontalAlignment = toTheRight ? HorizontalAlignment.Left : HorizontalAlignment.Right,
            TextVerticalAlignment = VerticalAlignment.Middle,
            Offset = new(toTheRight ? 5 : -7, 0),
            StrokeThickness = 0,
            FontSize = 12,
        };
}
