using System.Text.RegularExpressions;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Recognises the census's labels for families, their types and households.</summary>
internal static partial class CensusLabels
{
    public const string Families = "families";
    public const string Couples = "couple";
    public const string LoneParents = "lone_parent";

    /// <summary>The vocabulary's code for a label. Figures from the 25% sample have none.</summary>
    public static string? Code(string label) => Vocabulary.Code("census", Trimmings().Replace(label, ""));

    [GeneratedRegex(@"^Total\s[-–]\s|\s[-–]\s(100\s?% data|Données intégrales \(100\s?%\))$")]
    private static partial Regex Trimmings();
}
