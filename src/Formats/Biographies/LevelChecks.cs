using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What every reader of biographies asks of its keys and levels.</summary>
internal static partial class LevelChecks
{
    private const int MostDoubts = 5;

    /// <summary>A cell that says whose row it is. One that is missing or broken is refused, and comes back as null.</summary>
    public static string? Key(TableReader table, Column column)
    {
        var text = table.Text(column);
        if (!Symbols.IsMissing(text) && !Symbols.IsError(text))
            return text;
        table.Refuse(column, Messages.Cell.ValueOnEveryRow);
        return null;
    }

    /// <summary>Warns of levels that differ only in case, accents or a last point, and gives each set of them.</summary>
    public static List<string[]> DoubtSpellings(
        IEnumerable<string> levels,
        string file,
        string column,
        Findings findings
    )
    {
        var bySpelling = levels.Distinct().GroupBy(level => Spelling.Unaccented(level).TrimEnd('.'));
        var alike = bySpelling.Select(set => set.ToArray()).Where(set => set.Length > 1).Take(MostDoubts).ToList();
        foreach (var set in alike)
            findings.Doubt(Messages.Episodes.LevelsSpeltAlike(file, column, Fault.Quote(set[0]), Fault.Quote(set[1])));
        return alike;
    }

    /// <summary>Warns of levels spelt alike, and of a word among values that are mostly numbers.</summary>
    public static void Doubt(IEnumerable<(string? Value, SourceRow Source)> cells, string column, Findings findings)
    {
        var known = cells.Where(cell => cell.Value is not null).ToList();
        var words = known
            .Select(cell => cell.Value!)
            .Distinct()
            .Where(value => NumberReader.Parse(value, '.') is null)
            .ToHashSet();
        var ofWords = known.FindAll(cell => words.Contains(cell.Value!));
        if (ofWords is not [var (word, source), ..])
            return;
        DoubtSpellings(words, ofWords[^1].Source.File, column, findings);
        if (2 * ofWords.Count <= known.Count)
            findings.Doubt(Messages.EpisodeFile.WordIsLevel(source, column, Fault.Quote(word!)));
    }

    /// <summary>Whether some words are classes that complete some numbers, as 3+ completes 0, 1 and 2.</summary>
    public static bool AreClassesBeside(IEnumerable<string> words, IReadOnlyCollection<double> numbers) =>
        numbers.All(double.IsInteger)
        && words.All(word =>
            char.IsAsciiDigit(word[0])
            && CellTypes.Age.Parse(word) is { } span
            && span.To > span.From
            && !numbers.Any(number => number >= span.From && number <= span.To)
        );

    /// <summary>
    /// A word that is a number with marks or a unit, such as (0.1), 12% or 70 kg, if most of the words are written like
    /// it. Codes with their labels, such as "1 married", are not alike, and a class such as 15-19 has two numbers.
    /// </summary>
    public static string? DressedNumberAmong(IReadOnlyCollection<string> words)
    {
        var numbers = words.Select(word => DressedNumber().Match(word)).Where(match => match.Success);
        var byUnit = numbers.GroupBy(match => string.Concat(match.Value.Where(char.IsLetter)));
        return byUnit.FirstOrDefault(alike => 2 * alike.Count() > words.Count)?.First().Value;
    }

    [GeneratedRegex(@"^[^\p{L}\d]*\d+([.,\s]\d+)*\D*$")]
    private static partial Regex DressedNumber();
}
