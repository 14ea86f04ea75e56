namespace FamilyEstimates.Domain;

/// <summary>Something to tell a reader: a message of the catalogue with its arguments, put in words only once the language is known.</summary>
public sealed class Phrase
{
    private readonly Func<Language, string> words;

    private Phrase(Func<Language, string> words) => this.words = words;

    internal static Phrase Empty { get; } = "";

    /// <summary>Text that reads the same in every language, such as a name, a code or a figure.</summary>
    public static implicit operator Phrase(string text) => new(_ => text);

    /// <summary>The phrase in French.</summary>
    public string InFrench() => In(Language.French);

    /// <summary>The phrase in a language.</summary>
    public string In(Language language) => words(language);

    /// <summary>The phrase in English.</summary>
    public override string ToString() => In(Language.English);

    /// <summary>For the members of <see cref="Messages"/>, which the compiler makes from the catalogue.</summary>
    internal static Phrase Message(string topic, string key, object?[] arguments) =>
        new(language => language.Word(topic, key, arguments));

    /// <summary>Text that takes more than a message to work out, such as a list of numbers.</summary>
    internal static Phrase Of(Func<Language, string> words) => new(words);

    internal static Phrase Join(string separator, params IEnumerable<Phrase> parts)
    {
        var all = parts.ToList();
        return new(language => string.Join(separator, all.Select(part => part.In(language))));
    }

    /// <summary>Names or codes as a choice: "a, b or c".</summary>
    internal static Phrase OneOf(IEnumerable<string> words) => OneOf(words.Select(word => (Phrase)word));

    internal static Phrase OneOf(IEnumerable<Phrase> choices)
    {
        var all = choices.ToList();
        return all.Count < 2 ? Join("", all) : Messages.Common.Or(Join(", ", all[..^1]), all[^1]);
    }

    /// <summary>This phrase, and another straight after it.</summary>
    internal Phrase Then(Phrase next) => Join("", this, next);
}
