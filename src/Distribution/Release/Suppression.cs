namespace FamilyEstimates.Distribution;

/// <summary>
/// Hides more cells until no confidential one follows from the totals. Take rows and columns as nodes, and hidden cells
/// as edges between them. A cell can be worked out exactly when it lies on no cycle, so each gets the cheapest cycle it
/// lacks.
/// </summary>
internal sealed class Suppression
{
    private const double TotalRowCost = 10;
    private const double TotalColumnCost = 1e6;

    /// <summary>
    /// A reader may guess that a cell with no sample is zero, so it is cover only when nothing else is.
    /// </summary>
    private const double EmptyCost = 1e3;

    private readonly Quality[][] quality;
    private readonly int[][] sizes;
    private readonly List<int>[] hidden;
    private readonly int rows;

    private Suppression(Quality[][] quality, int[][] sizes)
    {
        this.quality = quality;
        this.sizes = sizes;
        rows = quality.Length;
        hidden = [.. Enumerable.Range(0, rows + quality[0].Length).Select(_ => new List<int>())];
    }

    /// <summary>Marks the further cells as confidential. Both tables end with a row and a column of totals.</summary>
    public static void Protect(Quality[][] quality, int[][] sampleSizes)
    {
        Suppression table = new(quality, sampleSizes);
        var cells = quality.SelectMany((row, r) => row.Select((_, c) => (Row: r, Column: c))).ToList();
        foreach (var (row, column) in cells.Where(cell => table.Cost(cell.Row, cell.Column) == 0))
            table.Join(row, column);
        foreach (var (row, column) in cells.FindAll(cell => quality[cell.Row][cell.Column] == Quality.Confidential))
        {
            if (!table.OnCycle(row, table.rows + column))
                table.AddCycle(row, table.rows + column);
        }
    }

    private double Cost(int row, int column)
    {
        var size = sizes[row][column];
        if (quality[row][column] >= Quality.Unreliable && size > 0)
            return 0;
        var shareOfSample = (double)size / (1 + sizes[^1][^1]);
        return CostOfKind(row, column) + shareOfSample;
    }

    private double CostOfKind(int row, int column)
    {
        if (sizes[row][column] == 0)
            return EmptyCost;
        if (column == quality[0].Length - 1)
            return TotalColumnCost;
        return row == rows - 1 ? TotalRowCost : 1;
    }

    private void Join(int row, int column)
    {
        hidden[row].Add(rows + column);
        hidden[rows + column].Add(row);
    }

    private bool OnCycle(int start, int end)
    {
        HashSet<int> seen = [start];
        Queue<int> frontier = new(hidden[start].Where(node => node != end && seen.Add(node)));
        while (frontier.TryDequeue(out var column))
        {
            foreach (var row in hidden[column].Where(seen.Add))
            {
                if (hidden[row].Contains(end))
                    return true;
                foreach (var next in hidden[row].Where(seen.Add))
                    frontier.Enqueue(next);
            }
        }

        return false;
    }

    /// <summary>Dijkstra's search from the cell's row to its column, by any way but the cell itself.</summary>
    /// <returns>The node from which each was reached.</returns>
    private int[] CheapestWay(int start, int end)
    {
        var distance = Array.ConvertAll(hidden, _ => double.MaxValue);
        distance[start] = 0;
        var previous = new int[hidden.Length];
        PriorityQueue<int, double> frontier = new([(start, 0)]);
        while (frontier.TryDequeue(out var node, out var reached) && node != end)
        {
            if (reached > distance[node])
                continue;
            var (first, limit) = node < rows ? (rows, hidden.Length) : (0, rows);
            for (var next = first; next < limit; next++)
            {
                var further = reached + Cost(Math.Min(node, next), Math.Max(node, next) - rows);
                if ((node, next) == (start, end) || further >= distance[next])
                    continue;
                distance[next] = further;
                previous[next] = node;
                frontier.Enqueue(next, further);
            }
        }

        return previous;
    }

    private void AddCycle(int start, int end)
    {
        var previous = CheapestWay(start, end);
        for (var node = end; node != start; node = previous[node])
        {
            var row = Math.Min(node, previous[node]);
            var column = Math.Max(node, previous[node]) - rows;
            if (!hidden[row].Contains(rows + column))
                Join(row, column);
            if (quality[row][column] < Quality.Unreliable)
                quality[row][column] = Quality.Confidential;
        }
    }
}
