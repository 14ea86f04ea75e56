using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Compares names as a reader would: without regard to case, accents, spaces or punctuation.</summary>
internal static class Spelling
{
    private const char LetterApostrophe = '\u02BC';
    private const string Accented = "àâäáãçéèêëîïíôöóõùûüúÿñ";
    private const string Plain = "aaaaaceeeeiiioooouuuuyn";

    /// <summary>The letters and digits of a text: "Groupe d'âge" and "groupe_dage" fold alike.</summary>
    public static string Fold(string text) =>
        string.Concat(Unaccented(text).Where(letter => char.IsLetterOrDigit(letter) && letter != LetterApostrophe));

    /// <summary>A whole number without the ".0" that pandas adds in a column with a missing value.</summary>
    public static string WithoutPointZero(string text) =>
        text is [_, .., '.', '0'] && !text.AsSpan(..^2).ContainsAnyExceptInRange('0', '9') ? text[..^2] : text;

    public static string Unaccented(string text)
    {
        StringBuilder plain = new(text.Length);
        foreach (var letter in UnicodeText.Narrow(text).ToLowerInvariant())
        {
            var accent = Accented.IndexOf(letter, StringComparison.Ordinal);
            if (letter == 'œ')
                plain.Append("oe");
            else if (letter is < '\u0300' or > '\u036F')
                plain.Append(accent < 0 ? letter : Plain[accent]);
        }

        return plain.ToString();
    }

    /// <summary>The known name that a text is a slip of, if any is near enough.</summary>
    public static string? Nearest(string text, IEnumerable<string> known)
    {
        var folded = Fold(text);
        var reach = Math.Clamp(folded.Length / 3, 1, 3);
        return known
            .Select(name => (Name: name, Folded: Fold(name)))
            .Where(name => Math.Abs(name.Folded.Length - folded.Length) <= reach)
            .Select(name => (name.Name, Distance: Distance(folded, name.Folded)))
            .Where(name => name.Distance <= reach)
            .OrderBy(name => name.Distance)
            .Select(name => name.Name)
            .FirstOrDefault();
    }

    public static Phrase Suggest(string text, IEnumerable<string> known) =>
        Nearest(text, known) is { } name ? Messages.Cell.DidYouMean(name) : Phrase.Empty;

    /// <summary>What was expected in place of a text: one of the known names, with the nearest to it if any.</summary>
    public static Phrase OneOf(string text, IEnumerable<string> known) =>
        Phrase.OneOf(known).Then(Suggest(text, known));

    /// <summary>Letters added, dropped, changed, or swapped with their neighbour.</summary>
    private static int Distance(string one, string other)
    {
        int[] twoBack = [];
        int[] previous = [.. Enumerable.Range(0, other.Length + 1)];
        for (var i = 1; i <= one.Length; i++)
        {
            var current = new int[other.Length + 1];
            current[0] = i;
            for (var j = 1; j <= other.Length; j++)
            {
                var addedOrDropped = Math.Min(previous[j], current[j - 1]) + 1;
                var changed = previous[j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
                current[j] = Math.Min(addedOrDropped, changed);
                if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
            }

            twoBack = previous;
            previous = current;
        }

        return previous[^1];
    }
}
