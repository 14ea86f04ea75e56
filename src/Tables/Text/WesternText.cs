using System.Text.RegularExpressions;

namespace FamilyEstimates.Tables;

/// <summary>Tells a word that was written in Windows-1252 from one that has only been read in it, such as Qu‚bec.</summary>
internal static partial class WesternText
{
    // The letters beyond ASCII of the languages that the code page serves. No real word mixes two of these sets.
    private static readonly string[] Alphabets =
    [
        "àâäæçéèêëîïôöœùûüÿ", // French, Breton
        "äöüßéè", // German
        "áàâãçéèêíìîïóòôõúùüñ", // Spanish, Catalan, Portuguese, Italian
        "áäéèëíïóöúü", // Dutch
        "åæøäöéèêóòôü", // Scandinavian
        "áéíóúýþðæöø", // Icelandic, Faroese
        "áäåéíóôöõúüýšž", // Finnish, Estonian, and the letters shared with Windows-1250
    ];

    public static bool IsPlausible(string word)
    {
        if (word.Any(char.IsControl) || Garbled().IsMatch(word))
            return false;
        var accented = word.ToLowerInvariant()
            .Where(letter => letter > 'z' && char.IsLetter(letter) && !"ªºµ".Contains(letter));
        return Alphabets.Any(alphabet => accented.All(alphabet.Contains));
    }

    [GeneratedRegex(
        """
            [a-zA-ZÀ-ÖØ-öø-ÿŠŒŽšœžŸ] [‚„†‡‰‹›™¡¢£¤¥¦§¨©¬®¯±²³¶¸¹¼½¾¿˜“”]+ [a-zà-öø-ÿšœž]  # a sign within a word
            | [a-zA-Z] [‚¡¢¤¥¿] | [£¤¥¦¨¬¯¸‚‡‰] [a-zà-ÿ]{3} | £[à-ÿ]                      # or at an end where it never stands
            | [a-zà-ÿ] [ŠŽŸÕ]                                                             # a capital in place of an accent
            | [^\x00-\x7F\u00A0«»“”‘’–—…•·]{4}                                            # a run from another script
            | ^(?!(?i:çà|þ[áóú])$) (?=.*[À-ÖØ-öø-ÿŠŒŽšœžŸ]) [^\x00-\x7F\u00A0«»“”‘’–—…•·]{2,3}$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Garbled();
}
