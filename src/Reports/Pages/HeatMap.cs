using FamilyEstimates.Domain;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace FamilyEstimates.Reports;

/// <summary>
/// Signed percentages in rows and columns. Each cell shows its figure, and is darker the larger that is.
/// </summary>
internal static class HeatMap
{
    /// <summary>A cell is darkest from this many percent, so that maps can be compared.</summary>
    private const double Darkest = 5;

    private const int RowHeight = 21;

    public static Chart Of(
        Language language,
        IReadOnlyList<string> rows,
        IReadOnlyList<string> columns,
        Func<int, int, double> percentAt
    )
    {
        var model = Chart.Canvas();
        var down = BarCharts.RowAxis(rows);
        down.Minimum = -0.5;
        down.Maximum = rows.Count - 0.5;
        model.Axes.Add(down);

        // A few columns would otherwise be stretched across the page.
        CategoryAxis across = new()
        {
            Position = AxisPosition.Top,
            TickStyle = TickStyle.None,
            Minimum = -0.5,
            Maximum = Math.Max(columns.Count, 5) - 0.5,
            FontSize = 12,
        };
        across.Labels.AddRange(columns);
        model.Axes.Add(across);

        var known =
            from row in Enumerable.Range(0, rows.Count)
            from column in Enumerable.Range(0, columns.Count)
            let percent = percentAt(row, column)
            where double.IsFinite(percent)
            select (Row: row, Column: column, Percent: percent);
        var cells = known.ToList();
        foreach (var (row, column, percent) in cells)
            model.Annotations.Add(Cell(language, row, column, percent));

        var largest = cells.MaxBy(cell => Math.Abs(cell.Percent));
        var largestPercent = language.Change(largest.Percent / 100, "P1");
        var alternative = Messages.Page.LargestCell(largestPercent, rows[largest.Row], columns[largest.Column]);
        return new(model, 50 + (RowHeight * rows.Count), language[alternative]);
    }

    private static RectangleAnnotation Cell(Language language, int row, int column, double percent) =>
        new()
        {
            MinimumX = column - 0.49,
            MaximumX = column + 0.49,
            MinimumY = row - 0.47,
            MaximumY = row + 0.47,
            Fill = OxyColor.FromAColor(
                (byte)(8 + (150 * Math.Min(1, Math.Abs(percent) / Darkest))),
                Chart.Colour(percent < 0 ? 1 : 0)
            ),
            Text = language.Change(percent, "N1"),
            FontSize = 12,
        };
}
