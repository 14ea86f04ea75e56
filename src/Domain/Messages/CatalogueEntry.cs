namespace FamilyEstimates.Domain;

/// <summary>
/// One line of the catalogue: <c>Key(first, second) = Words with {first} and {second:N0}.</c> A line that starts with # is
/// a comment, \s is a space at either end of the words, and \n is a new line. The analyzers compile this file too.
/// </summary>
internal sealed class CatalogueEntry
{
    private CatalogueEntry(string line)
    {
        var equals = line.IndexOf('=');
        var names = line.Substring(0, equals).Split(['(', ',', ')', ' '], StringSplitOptions.RemoveEmptyEntries);
        Key = names[0];
        Arguments = [.. names.Skip(1)];
        Words = line.Substring(equals + 1).Trim(' ', '\r').Replace("\\s", " ").Replace("\\n", "\n");
    }

    public string Key { get; }

    public IReadOnlyList<string> Arguments { get; }

    public string Words { get; }

    /// <summary>The words as a composite format, with each argument's place for its name.</summary>
    public string Format => field ??= Numbered();

    public static IEnumerable<CatalogueEntry> ReadAll(string text) =>
        text.Split('\n')
            .Where(line => line.Trim().Length > 0 && line[0] != '#')
            .Select(line => new CatalogueEntry(line));

    private string Numbered()
    {
        var format = Words;
        for (var place = 0; place < Arguments.Count; place++)
        {
            format = format.Replace($"{{{Arguments[place]}}}", $"{{{place}}}");
            format = format.Replace($"{{{Arguments[place]}:", $"{{{place}:");
        }

        return format;
    }
}
