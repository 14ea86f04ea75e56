using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>The marks that statistical offices and programs print where there is no figure.</summary>
internal static class Symbols
{
    /// <summary>Whether a covariate's cell has no value. A letter such as F may be a level there.</summary>
    public static bool IsMissing(string text) => text is "" or "NA" or "." or ".." or "..." or "#N/A";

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
