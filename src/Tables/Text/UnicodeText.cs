using System.Buffers;

namespace FamilyEstimates.Tables;

/// <summary>Gives one spelling to texts that look the same on a screen.</summary>
internal static class UnicodeText
{
    private const char FirstAccent = '\u0300';
    private const char FirstWide = '\uFF01';
    private const char LastWide = '\uFF5E';

    // Soft hyphens, zero-width spaces, marks of direction and stray byte-order marks. Joiners can be part of a spelling.
    private static readonly SearchValues<char> Invisible = SearchValues.Create(
        "\u00AD\u200B\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2060\uFEFF"
    );

    /// <summary>The text composed, without invisible characters, and in plain digits if it has no letter.</summary>
    public static string Canonical(string text)
    {
        if (text.AsSpan().ContainsAny(Invisible))
            text = string.Concat(text.Where(letter => !Invisible.Contains(letter)));
        if (!text.AsSpan().ContainsAnyInRange(FirstAccent, char.MaxValue))
            return text;
        return Composition.Of(text.Any(char.IsLetter) ? text : Narrow(text));
    }

    /// <summary>Full-width letters, digits and signs, as East Asian keyboards type them, become plain ones.</summary>
    public static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange(FirstWide, LastWide) ? string.Concat(text.Select(Narrow)) : text;

    private static char Narrow(char letter) =>
        letter is >= FirstWide and <= LastWide ? (char)(letter - FirstWide + '!') : letter;
}
