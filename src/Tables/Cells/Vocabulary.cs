using CsvHelper;

namespace FamilyEstimates.Tables;

/// <summary>
/// The English and French spellings of column names and codes, from <c>reference-data/vocabulary.csv</c>.
/// </summary>
internal static class Vocabulary
{
    private static readonly ILookup<(string Kind, string Folded), string> Codes = Load()
        .ToLookup(word => (word.Kind, Spelling.Fold(word.Spelling)), word => word.Code);

    /// <summary>The code that a text spells, if any. A missing value spells none, though Stata's .m folds like M.</summary>
    public static string? Code(string kind, string text) =>
        Symbols.IsValue(text) ? Codes[(kind, Spelling.Fold(Spelling.WithoutPointZero(text)))].FirstOrDefault() : null;

    public static bool NamesColumn(string foldedHeader, string column) =>
        Codes[("column", foldedHeader)].Contains(column);

    /// <summary>Whether a header suggests a column, too loosely to be read as it.</summary>
    public static bool Hints(string header, string column) => Codes[("hint", Spelling.Fold(header))].Contains(column);

    public static bool IsTotal(string text) => Code("total", text) is not null;

    public static IEnumerable<string> Spellings(string kind, string code) =>
        Codes.Where(word => word.Key.Kind == kind && word.Contains(code)).Select(word => word.Key.Folded);

    private static IEnumerable<(string Kind, string Code, string Spelling)> Load()
    {
        using var csv = CsvReader.Create(
            typeof(Vocabulary).Assembly.GetManifestResourceStream("vocabulary.csv")!,
            new() { Separator = ',' }
        );
        while (csv.Read())
        {
            var kind = csv.GetString(0);
            var code = csv.GetString(1);
            foreach (var spelling in csv.GetString(2).Split('|').Prepend(code))
                yield return (kind, code, spelling);
        }
    }
}
