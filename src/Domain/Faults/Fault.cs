namespace FamilyEstimates.Domain;

/// <summary>One thing wrong with an input: where it is, what was found there and what was expected.</summary>
public sealed record Fault(SourceRow Source, string? Column, string Found, string Expected)
{
    private const int LongestQuote = 80;

    /// <summary>A user's text as a message shows it: quoted, on one line, and cut when long.</summary>
    internal static string Quote(string text)
    {
        if (text.Length == 0) return "an empty cell";
        var shown = text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
        return $"\"{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}\"";
    }

    /// <summary>The fault of a value that does not stop the run, for a report.</summary>
    internal Phrase AsUnreadable() => new($"{this}", $"{Source.File}, ligne {Source.Line}, colonne {Column} : valeur illisible, {Found}.");

    /// <summary>The fault as one line.</summary>
    public override string ToString() => $"{Source}{(Column is null ? "" : $", column {Column}")}: found {Found}; expected {Expected}.";
}
