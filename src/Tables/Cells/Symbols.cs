using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>The marks that statistical offices and programs print where there is no figure.</summary>
internal static class Symbols
{
    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        ".",
        "..",
        "...",
        "…",
        "N/A",
        "#N/A",
        "<NA>",
        "N.A.",
        "N.D.",
        "N/D",
        "S.O.",
        "NaN",
        "NULL",
    };

    /// <summary>
    /// Whether a cell has no value, be it a number, a level or a key. Letters such as F or ND may be a level or a place.
    /// </summary>
    public static bool IsMissing(string text) =>
        text.Length == 0 || text is "NA" or "NaT" or ['.', >= 'a' and <= 'z'] || Missing.Contains(text);

    /// <summary>Whether a cell is a spreadsheet's broken formula, which is neither a value nor a blank.</summary>
    public static bool IsError(string text) =>
        (text is ['#', _, .., '!' or '?'] && !text.Contains(' ')) || text is ['E', 'r', 'r', ':', '5', _, _];

    public static bool IsValue(string text) => !IsMissing(text) && !IsError(text);

    /// <summary>What was expected in place of a text, and why it is no value, if it is none.</summary>
    public static Phrase InPlaceOf(string text, Phrase expected)
    {
        if (IsError(text))
            return Messages.Cell.BrokenFormula(expected);
        return text.Length > 0 && IsMissing(text) ? Messages.Cell.MarksMissing(expected) : expected;
    }

    public static Phrase? Meaning(string text) =>
        text.ToUpperInvariant() switch
        {
            "X" => Messages.Cell.Suppressed,
            "F" => Messages.Cell.Unreliable,
            "NA" or "ND" => Messages.Cell.NotAvailable,
            "..." or "…" or "S.O." => Messages.Cell.NotApplicable,
            "<LOD" or "<LDD" => Messages.Cell.BelowDetection,
            _ => text.Length > 0 && IsMissing(text) ? Messages.Cell.NotAvailable : null,
        };
}
