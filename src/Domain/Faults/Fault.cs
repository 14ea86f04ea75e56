namespace FamilyEstimates.Domain;

/// <summary>One thing wrong with an input: where it is, what was found there and what was expected. Its texts are in English.</summary>
public sealed record Fault(SourceRow Source, string? Column, string Found, string Expected) : IWorded
{
    private const int LongestQuote = 80;

    private readonly Phrase? found;
    private readonly Phrase? expected;

    internal Fault(SourceRow source, string? column, Phrase found, Phrase expected)
        : this(source, column, InEnglish(found), InEnglish(expected))
    {
        this.found = found;
        this.expected = expected;
    }

    Phrase IWorded.Words => Phrase.Of(In);

    /// <summary>What was found, in any language.</summary>
    internal Phrase FoundWords => UnlessReplaced(found, Found);

    /// <summary>What was expected, in any language.</summary>
    internal Phrase ExpectedWords => UnlessReplaced(expected, Expected);

    /// <summary>The fault as one line, in a language.</summary>
    public string In(Language language)
    {
        var line = Column is null
            ? Messages.Common.Fault(Source, FoundWords, ExpectedWords)
            : Messages.Common.FaultInColumn(Source, Column, FoundWords, ExpectedWords);
        return line.In(language.AsTyped);
    }

    /// <summary>The fault as one line, in English.</summary>
    public override string ToString() => In(Language.English);

    /// <summary>Whether two faults say the same of the same place.</summary>
    public bool Equals(Fault? other) =>
        other is not null
        && Source == other.Source
        && Column == other.Column
        && Found == other.Found
        && Expected == other.Expected;

    /// <inheritdoc />
    public override int GetHashCode() => HashCode.Combine(Source, Column, Found, Expected);

    /// <summary>A user's text as a message shows it: quoted, on one line, and cut when long.</summary>
    internal static Phrase Quote(string text)
    {
        if (text.Length == 0)
            return Messages.Common.EmptyCell;
        var shown = text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
        return Messages.Common.Quoted(string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter)));
    }

    /// <summary>The fault of a value that does not stop the run, for a report.</summary>
    internal Phrase AsDoubt() => Phrase.Of(In);

    private static string InEnglish(Phrase phrase) => phrase.In(Language.English.AsTyped);

    /// <summary>A copy of a fault may have been given another text.</summary>
    private static Phrase UnlessReplaced(Phrase? phrase, string text) =>
        phrase is not null && InEnglish(phrase) == text ? phrase : text;
}
