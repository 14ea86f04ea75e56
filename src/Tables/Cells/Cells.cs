using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// Reads the cells of the current row. A bad one is recorded as a fault, and comes back as null or NaN.
/// </summary>
internal static class Cells
{
    public static T? Value<T>(this TableReader table, Column column, CellType<T> type)
        where T : struct
    {
        var text = table.Text(column);
        var value = type.Parse(text);
        if (value is null)
            table.Refuse(column, Symbols.InPlaceOf(text, type.Expected(text)));
        return value;
    }

    /// <summary>A cell of a column that the table may lack, in which case it is the whole.</summary>
    public static T? ValueOr<T>(this TableReader table, Column? column, CellType<T> type, T whole)
        where T : struct => column is null ? whole : table.Value(column, type);

    public static double Number(this TableReader table, Column column, NumberKind kind)
    {
        var value = table.Numbers.Read(column, kind, out var expected);
        if (expected is not null)
            table.Refuse(column, expected);
        return value;
    }

    /// <summary>A number that may be missing. R writes NA for an empty cell; any other mark may stand for a real figure.</summary>
    public static double? OptionalNumber(this TableReader table, Column? column, NumberKind kind)
    {
        var text = table.Text(column);
        if (!Symbols.IsMissing(text))
            return table.Number(column!, kind);
        if (text is not ("" or "NA"))
            table.Options.Findings.Doubt(Messages.Cell.ReadAsNotGiven(table.FileName, column!.Name, Fault.Quote(text)));
        return null;
    }

    public static bool IsBlank(this TableReader table, Column? column) => column is null || table.Bytes(column).IsEmpty;

    /// <summary>A name or key, which no missing value or broken formula can be.</summary>
    public static string? Name(this TableReader table, Column column)
    {
        var text = table.Text(column);
        if (Symbols.IsValue(text))
            return text;
        table.Refuse(column, Symbols.InPlaceOf(text, Messages.Cell.ValueOnEveryRow));
        return null;
    }

    /// <summary>A name that may be missing.</summary>
    public static string? OptionalName(this TableReader table, Column? column) =>
        Symbols.IsMissing(table.Text(column)) ? null : table.Name(column!);

    /// <summary>
    /// Reads every row of a table that is held in memory, leaving out those with a fault in their key.
    /// </summary>
    public static List<T> Rows<T>(this TableReader table, Func<T?> read)
        where T : class
    {
        List<T> rows = [];
        table.IsHeld = true;
        for (var count = 1; table.Next(); count++)
        {
            if (count > Limits.TableRows)
                throw Limits.TooManyRows(table.Source);
            table.ColumnUse.Watch(table);
            if (read() is { } row)
                rows.Add(row);
        }

        return rows;
    }
}
