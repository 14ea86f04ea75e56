using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads the weights of a table's current row.</summary>
internal sealed class WeightCells(TableReader table, RosterLayout layout, RosterNeeds needs, Action<Fault> badCell)
{
    private readonly double divisor = layout.WeightDivisor;

    /// <summary>
    /// Null is a missing weight. Where weights are used, one that cannot be read is NaN: it has its fault, and is not also
    /// missing.
    /// </summary>
    public double? Read(Column column)
    {
        if (table.Bytes(column).IsEmpty)
            return null;
        var value = table.Numbers.Read(column, NumberKind.Weight, out var expected);
        if (expected is null)
            return value / divisor;
        if (Symbols.IsMissing(table.Text(column)))
            return null;
        badCell(table.FaultAt(column, expected));
        return needs.UsesWeights ? double.NaN : null;
    }
}
