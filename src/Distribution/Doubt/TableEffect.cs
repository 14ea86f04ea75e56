namespace FamilyEstimates.Distribution;

/// <summary>
/// How far a regrouping moves one table: each figure's change as a percentage of that figure, added over the region's
/// row and the nation's.
/// </summary>
internal sealed class TableEffect
{
    private readonly MovableTable table;
    private readonly double[][] figures;
    private readonly double[][] yardsticks;
    private readonly double[]? nationsYardsticks;

    /// <param name="table">The table.</param>
    /// <param name="sizes">Each region's sampled units.</param>
    /// <param name="policy">Says how few sampled units a published figure may rest on.</param>
    public TableEffect(MovableTable table, int[] sizes, ReleasePolicy policy)
    {
        this.table = table;
        figures = table.Figures();
        var fewest = Math.Max(1, Math.Max(policy.UnreliableBelow, policy.ConfidentialBelow));
        yardsticks = [.. figures.Zip(sizes, (row, size) => Yardsticks(row, size, fewest))];
        if (figures.Length > 1)
            nationsYardsticks = Yardsticks(figures.Aggregate(MovableTable.Plus), sizes.Sum(), fewest);
    }

    /// <returns>The sum of the percentages, and the largest change of one figure.</returns>
    public (double Points, double Largest) Of(Regrouping regrouping)
    {
        if (table.Gains(regrouping) is not { } gains)
            return (0, 0);
        var region = regrouping.Region;
        var after = table.Figures(region, MovableTable.Plus(table.Weights[region], gains));
        double[] changes = [.. after.Zip(figures[region], (then, now) => Math.Abs(then - now))];
        var inNation = nationsYardsticks is null ? 0 : Points(changes, nationsYardsticks);
        return (Points(changes, yardsticks[region]) + inNation, changes.Max());
    }

    /// <summary>A figure too small to publish counts as the smallest that could be, or it would outweigh all others.</summary>
    private static double[] Yardsticks(double[] row, int sampled, int fewest)
    {
        var smallest = row.Sum() / Math.Max(1, sampled) * fewest;
        return Array.ConvertAll(row, figure => Math.Max(figure, smallest));
    }

    /// <summary>In a row that holds nothing yet, a change is the whole of its figure.</summary>
    private static double Points(double[] changes, double[] sizes) =>
        100 * changes.Zip(sizes, (change, size) => size > 0 ? change / size : Math.Sign(change)).Sum();
}
