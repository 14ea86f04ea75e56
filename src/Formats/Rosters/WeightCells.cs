using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the weights of a table's current row.</summary>
internal sealed class WeightCells(TableReader table, RosterLayout layout, RosterNeeds needs, Action<Fault> badCell)
{
    private readonly double divisor = layout.WeightDivisor;

    // The members of a household often share a weight, so one that is slow to parse is kept.
    private readonly byte[] lastCell = new byte[32];
    private (Column? Column, int Length, double Weight) last;

    /// <summary>
    /// Null is a missing weight. Where weights are used, one that cannot be read is NaN: it has its fault, and is not also
    /// missing.
    /// </summary>
    public double? Read(Column column)
    {
        var cell = table.Bytes(column);
        if (table.Numbers.TryRead(cell, out var plain) && NumberKind.Weight.Allows(plain))
            return plain / divisor;
        return cell.IsEmpty ? null : Interpret(column, cell);
    }

    private double? Interpret(Column column, ReadOnlySpan<byte> cell)
    {
        if (ReferenceEquals(column, last.Column) && cell.SequenceEqual(lastCell.AsSpan(0, last.Length)))
            return last.Weight;
        var value = table.Numbers.Read(column, NumberKind.Weight, out var expected);
        if (expected is null)
        {
            if (cell.TryCopyTo(lastCell))
                last = (column, cell.Length, value / divisor);
            return value / divisor;
        }

        if (Symbols.IsMissing(table.Text(column)))
            return null;
        badCell(table.FaultAt(column, expected));
        return needs.UsesWeights ? double.NaN : null;
    }
}
