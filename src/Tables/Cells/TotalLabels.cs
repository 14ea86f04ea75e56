using System.Text.RegularExpressions;

namespace FamilyEstimates.Tables;

/// <summary>Tells the labels that stand for all the others in their column, whatever that column holds.</summary>
internal static partial class TotalLabels
{
    public static bool IsTotal(Column column, string label)
    {
        if (Vocabulary.IsTotal(label) || Vocabulary.Code("sex", label) == "all")
            return true;

        // As a place of birth or an origin, Canada is one part among others.
        if (IsCanada(label))
            return !AmongCountries().IsMatch(Spelling.Fold(column.Name));
        var words = Spelling.Unaccented(label);
        return Whole().IsMatch(words) && !Remainder().IsMatch(words);
    }

    /// <summary>Whether a label is Canada, with or without a word for its total.</summary>
    public static bool IsCanada(string label) => Canada().IsMatch(Spelling.Fold(label));

    [GeneratedRegex("^((total|all|tout|ensemble)(of|for|le|du|pourle)?)?canada(total|entier)?$")]
    private static partial Regex Canada();

    [GeneratedRegex("birth|born|naissance|origin|destination|country|pays|citizen|citoyen|national")]
    private static partial Regex AmongCountries();

    [GeneratedRegex(@"^(total|all|both|tous|toutes|ensemble)[ _,:-]|[ _,(-]total\)?$")]
    private static partial Regex Whole();

    [GeneratedRegex("other|remaining|else|autre|reste")]
    private static partial Regex Remainder();
}
