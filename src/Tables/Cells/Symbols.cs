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
    public static bool IsMissing(string text) => text.Length == 0 || text is "NA" || Missing.Contains(text);

    /// <summary>Whether a cell is a spreadsheet's broken formula, which is neither a value nor a blank.</summary>
    public static bool IsError(string text) => text is ['#', _, .., '!' or '?'] && !text.Contains(' ');

    public static Phrase? Meaning(string text) =>
        text.ToUpperInvariant() switch
        {
            "X" => Messages.Cell.Suppressed,
            "F" => Messages.Cell.Unreliable,
            ".." or "NA" or "N/A" or "#N/A" or "N.D." or "ND" or "NULL" or "." => Messages.Cell.NotAvailable,
            "..." or "…" => Messages.Cell.NotApplicable,
            "<LOD" or "<LDD" => Messages.Cell.BelowDetection,
            _ => null,
        };
}
