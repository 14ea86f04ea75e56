using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads a figure of a census file, with the symbol that may stand in the column after it.</summary>
internal static class CensusFigure
{
    private static readonly string[] SymbolHeadings = ["symbol", "flag", "indicateur"];

    /// <summary>
    /// A cell that has yet to be given its labels. The symbol wins, since a withheld figure may show as 0.
    /// </summary>
    public static DownloadCell Read(TableReader table, Column column)
    {
        var text = table.Text(column);
        var mark = table.Text(SymbolsOf(table, column));
        var reason = Array.Find([mark, text], symbol => Symbols.Meaning(symbol) is not null)
            ?? (text == "" ? ".." : null);
        var value = reason is null ? table.Number(column, NumberKind.Any) : double.NaN;
        return new("", "", [], "", value, reason ?? mark, table.Line);
    }

    private static Column? SymbolsOf(TableReader table, Column column)
    {
        var next = table.Header.Columns.ElementAtOrDefault(column.Index + 1);
        var heading = next?.Name ?? "";
        var holdsSymbols = SymbolHeadings.Any(word => heading.StartsWith(word, StringComparison.OrdinalIgnoreCase));
        return holdsSymbols ? next : null;
    }
}
