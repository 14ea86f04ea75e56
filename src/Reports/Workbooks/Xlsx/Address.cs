using System.Globalization;

namespace FamilyEstimates.Reports;

/// <summary>Places in a workbook, as formulas name them. Rows and columns count from 1.</summary>
internal static class Address
{
    private const int Letters = 26;
    private const int LongestName = 31;

    public static string Column(int column) =>
        column == 0 ? "" : Column((column - 1) / Letters) + (char)('A' + ((column - 1) % Letters));

    public static string Cell(int row, int column) => $"{Column(column)}{row}";

    public static string Range(int firstRow, int firstColumn, int lastRow, int lastColumn) =>
        $"{Cell(firstRow, firstColumn)}:{Cell(lastRow, lastColumn)}";

    public static string OnSheet(string sheet, string place) => $"'{SheetName(sheet)}'!{place}";

    /// <summary>The nearest name that Excel allows.</summary>
    public static string SheetName(string wanted)
    {
        var name = new string(Array.ConvertAll(wanted.ToCharArray(), Allowed)).Trim();
        return name.Length > LongestName ? name[..(LongestName - 1)].TrimEnd() + "…" : name;
    }

    private static char Allowed(char letter) =>
        letter switch
        {
            '\'' => '’',
            '[' or ']' or ':' or '*' or '?' or '/' or '\\' => ' ',
            _ => IsUnprintable(letter) ? ' ' : letter,
        };

    private static bool IsUnprintable(char letter) =>
        char.GetUnicodeCategory(letter)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate
                or UnicodeCategory.PrivateUse
                or UnicodeCategory.OtherNotAssigned;
}
