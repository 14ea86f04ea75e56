namespace FamilyEstimates.Tables;

/// <summary>
/// A column with few distinct values, each parsed once. If the table lacks the column, every row has the whole.
/// </summary>
internal sealed class CachedCell<T>(Column? column, CellType<T> type, T whole)
    where T : struct
{
    private readonly CellCache<T?> cache = new(type.Parse);

    public T? Read(TableReader table) =>
        column is null ? whole : cache[table.Bytes(column)] ?? table.Value(column, type);
}
