namespace FamilyEstimates.Tables;

/// <summary>
/// Keeps text from running as a formula when a CSV file is opened in a spreadsheet, in a way that reading undoes.
/// </summary>
internal static class SpreadsheetText
{
    public static string Guard(string text) => NeedsGuard(text) ? "'" + text : text;

    public static string Unguard(string text) => text.StartsWith('\'') && NeedsGuard(text) ? text[1..] : text;

    /// <summary>
    /// Text that already starts with the guard gets one more, so that no two texts are written alike.
    /// </summary>
    private static bool NeedsGuard(string text) =>
        text.Length > 0
        && !char.IsAsciiLetterOrDigit(text[0])
        && text.AsSpan().TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
}
