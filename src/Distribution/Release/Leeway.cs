using System.Runtime.InteropServices;
using Move = System.Collections.Generic.Dictionary<int, ulong>;

namespace FamilyEstimates.Distribution;

/// <summary>
/// What a reader cannot tell: the moves, or changes to the cells, that leave every cell stated so far as it is. Stating
/// a cell is a step of Gaussian elimination, and a cell that no move changes can be worked out.
/// </summary>
internal sealed class Leeway
{
    private readonly int columns;
    private readonly Standing[] standing;
    private readonly List<Move?> moves = [];

    // For each cell, the moves that change it.
    private readonly HashSet<int>?[] movers;

    /// <summary>The leeway of a reader who has only the known cells.</summary>
    public Leeway(LinkedTables tables, long[][] scales)
    {
        columns = tables.Columns;
        standing = [.. tables.Cells.Select(cell => tables.StandingOf(cell.Row, cell.Column))];
        movers = new HashSet<int>?[standing.Length];
        foreach (var region in Enumerable.Range(0, tables.Nation).Where(tables.IsSampled))
        {
            foreach (var move in tables.Basis.Moves)
                Add(WithNation(move, region));
            for (var column = 0; column < columns; column++)
            {
                if (standing[At(region, column)] == Standing.Known)
                    State(region, column);
            }
        }

        // Nothing turns on an unreliable cell, and a known national cell is the sum of known ones.
        Move WithNation(Move move, int region)
        {
            Move whole = new(2 * move.Count);
            foreach (var (column, by) in move)
            {
                if (standing[At(region, column)] != Standing.Unreliable)
                    whole[At(region, column)] = by;
                if (standing[At(tables.Nation, column)] is Standing.Published or Standing.Confidential)
                    whole[At(tables.Nation, column)] = Modular.Times(by, (ulong)scales[region][tables.UnitOf(column)]);
            }

            return whole;
        }
    }

    /// <summary>The steps of arithmetic so far.</summary>
    public long Steps { get; private set; }

    public bool Follows(int row, int column) => movers[At(row, column)] is not { Count: > 0 };

    /// <summary>Whether a confidential cell moves only in proportion to this one, and so would follow from it.</summary>
    public bool WouldReveal(int row, int column)
    {
        if (Follows(row, column))
            return false;
        var cell = At(row, column);
        var pivot = moves[Shortest(cell)]!;
        return pivot.Keys.Any(other => standing[other] == Standing.Confidential && MoveTogether(cell, other, pivot));
    }

    public void State(int row, int column)
    {
        if (Follows(row, column))
            return;
        var cell = At(row, column);
        var shortest = Shortest(cell);
        var pivot = moves[shortest]!;
        moves[shortest] = null;
        foreach (var changed in pivot.Keys)
            movers[changed]!.Remove(shortest);
        var inverse = Modular.Inverse(pivot[cell]);
        foreach (var other in movers[cell]!.ToArray())
            Subtract(other, pivot, Modular.Times(moves[other]![cell], inverse));
        movers[cell] = null;
    }

    private int At(int row, int column) => (row * columns) + column;

    private int Shortest(int cell) => movers[cell]!.MinBy(move => moves[move]!.Count);

    private bool MoveTogether(int one, int other, Move pivot) =>
        movers[one]!.Count == movers[other]!.Count
        && movers[one]!.All(index =>
            moves[index]!.TryGetValue(other, out var by)
            && Modular.Times(by, pivot[one]) == Modular.Times(moves[index]![one], pivot[other])
        );

    private void Add(Move move)
    {
        foreach (var cell in move.Keys)
            (movers[cell] ??= []).Add(moves.Count);
        moves.Add(move);
    }

    private void Subtract(int index, Move pivot, ulong times)
    {
        var move = moves[index]!;
        Steps += pivot.Count;
        foreach (var (cell, by) in pivot)
        {
            ref var value = ref CollectionsMarshal.GetValueRefOrAddDefault(move, cell, out var wasMoved);
            value = Modular.Minus(value, Modular.Times(by, times));
            if (value == 0)
            {
                move.Remove(cell);
                movers[cell]!.Remove(index);
            }
            else if (!wasMoved)
            {
                movers[cell]!.Add(index);
            }
        }
    }
}
