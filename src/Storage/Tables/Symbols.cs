namespace FamilyEstimates.Storage;

/// <summary>The marks that statistical offices and programs print where there is no figure.</summary>
internal static class Symbols
{
    /// <summary>Whether a covariate's cell has no value. A letter such as F may be a level there.</summary>
    public static bool IsMissing(string text) => text is "" or "NA" or "." or ".." or "..." or "#N/A";

    public static string? Meaning(string text) => text.ToUpperInvariant() switch
    {
        "X" => "suppressed for confidentiality",
        "F" => "too unreliable to be published",
        ".." or "NA" or "N/A" or "#N/A" or "N.D." or "ND" or "NULL" or "." => "not available",
        "..." or "…" => "not applicable",
        "<LOD" or "<LDD" => "below the limit of detection",
        _ => null,
    };
}
