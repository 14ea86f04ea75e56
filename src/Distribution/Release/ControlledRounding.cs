using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>
/// Rounds every cell and total of a table to the multiple of a base just below or just above it, so that rows and
/// columns still add up. Rows are rounded first; then units move between columns, within rows, until each column's
/// total is right.
/// </summary>
internal sealed class ControlledRounding
{
    private const double Noise = 1e-7;

    // In units of the base. Each row ends with minus its total, so that it adds up to zero and a move keeps it so.
    private readonly double[][] exact;
    private readonly double[][] rounded;
    private readonly double[] exactSums;
    private readonly double[] roundedSums;
    private readonly int totals;

    private ControlledRounding(double[][] cells, double unit)
    {
        totals = cells[0].Length;
        exact = Array.ConvertAll(cells, row =>
            row.Append(-ExactSum.Of(row)).Select(value => Snap(value / unit)).ToArray()
        );
        exactSums = [.. Enumerable.Range(0, totals + 1).Select(column => Snap(ExactSum.Of(exact, row => row[column])))];

        // The rows' totals are settled alone, so that every table of the same regions starts from the same ones.
        var grandTotal = Math.Round(Math.Round(-exactSums[totals], 6), MidpointRounding.AwayFromZero);
        var rowTotals = Apportion(Array.ConvertAll(exact, row => -row[totals]), grandTotal);
        rounded = [.. exact.Zip(rowTotals, (row, total) => Apportion(row[..totals], total).Append(-total).ToArray())];
        roundedSums = [.. Enumerable.Range(0, totals + 1).Select(column => rounded.Sum(row => row[column]))];
    }

    /// <summary>The rounded table, with a last column and a last row of totals.</summary>
    public static double[][] Round(double[][] cells, double unit)
    {
        ControlledRounding table = new(cells, unit);
        for (var column = 0; column < table.totals; column++)
            table.Balance(column);
        var rows = table.rounded.Append(table.roundedSums);
        return [.. rows.Select(row => Array.ConvertAll(row, value => Math.Abs(value) * unit))];
    }

    private static double Snap(double value) => Math.Abs(value - Math.Round(value)) < Noise ? Math.Round(value) : value;

    /// <summary>
    /// Largest remainders go up. Remainders are compared without their noise, so that ties fall alike in every table.
    /// </summary>
    private static double[] Apportion(double[] values, double total)
    {
        var parts = Array.ConvertAll(values, Math.Floor);
        var spare = (int)(total - parts.Sum());
        var byRemainder = Enumerable.Range(0, parts.Length).OrderByDescending(i => Math.Round(values[i] - parts[i], 7));
        foreach (var i in byRemainder.Take(spare).ToList())
            parts[i]++;
        return parts;
    }

    private void Balance(int column)
    {
        for (var excess = Excess(column); excess != 0; excess = Excess(column))
        {
            // Now and then no rounding keeps the rows' first totals. One with other totals always exists.
            var moved = Move(column, excess, totals) || Move(column, excess, totals + 1);
            if (!moved)
                return;
        }
    }

    private int Excess(int column)
    {
        if (roundedSums[column] > Math.Ceiling(exactSums[column]))
            return 1;
        return roundedSums[column] < Math.Floor(exactSums[column]) ? -1 : 0;
    }

    /// <summary>
    /// Passes one unit of a column's excess (+1) or want (−1) along the shortest chain to a column with room for it.
    /// </summary>
    private bool Move(int start, int sign, int columns)
    {
        var reachedBy = new (int From, int Row)?[columns];
        Queue<int> frontier = new([start]);
        while (frontier.TryDequeue(out var from))
        {
            for (var to = 0; to < columns; to++)
            {
                if (to == start || reachedBy[to] is not null || CheapestRow(from, to, sign) is not { } row)
                    continue;
                reachedBy[to] = (from, row);
                frontier.Enqueue(to);
                if (to == totals || sign * (exactSums[to] - roundedSums[to]) <= 0)
                    continue;
                roundedSums[start] -= sign;
                roundedSums[to] += sign;
                PassAlong(reachedBy, to, sign);
                return true;
            }
        }

        return false;
    }

    private void PassAlong((int From, int Row)?[] reachedBy, int end, int sign)
    {
        var column = end;
        while (reachedBy[column] is { } step)
        {
            rounded[step.Row][step.From] -= sign;
            rounded[step.Row][column] += sign;
            column = step.From;
        }
    }

    /// <summary>The row in which a unit can pass between two columns with the least added error.</summary>
    private int? CheapestRow(int from, int to, int sign)
    {
        int? best = null;
        var most = 0.0;
        for (var row = 0; row < exact.Length; row++)
        {
            var over = sign * (rounded[row][from] - exact[row][from]);
            var under = sign * (exact[row][to] - rounded[row][to]);
            if (over > 0 && under > 0 && over + under > most)
            {
                best = row;
                most = over + under;
            }
        }

        return best;
    }
}
