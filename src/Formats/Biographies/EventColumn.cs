using System.Collections.Concurrent;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads whether each episode ends in the event. Codes other than 1 and 0 are never guessed: the user names those that
/// mark the event, and the rest are then censored.
/// </summary>
internal sealed class EventColumn(Column column, IReadOnlyList<string> marks)
{
    private const int MostNamed = 10;

    private readonly ConcurrentDictionary<string, bool> seen = [];

    /// <summary>Gives the way to read a table's current row. Each bad value is refused where it first comes.</summary>
    public Func<bool> ReaderOf(TableReader table)
    {
        CellCache<bool?> outcomes = new(Parse);
        HashSet<string> refused = [];
        return () => outcomes[table.Bytes(column)] ?? Refuse();

        bool Refuse()
        {
            var text = table.Text(column);
            if (IsUnknown(text))
                table.Refuse(column, Messages.EpisodeFile.KnownOutcome);
            else if (refused.Add(text))
                table.Refuse(column, Messages.Episodes.EventOrNone);
            return false;
        }
    }

    /// <summary>Once all is read, names the marks that no row has, and the values that were censored together.</summary>
    public void Review(string file, Findings findings)
    {
        if (seen.IsEmpty)
            return;
        var censored = seen.Where(value => !value.Value)
            .Select(value => value.Key)
            .Order(NaturalOrder.Instance)
            .ToList();
        var absent = marks.Where(mark => !seen.Keys.Any(text => AreSame(text, mark))).ToList();
        if (absent.Count == marks.Count)
        {
            var found = Messages.EpisodeFile.NoRowWith(Phrase.OneOf(marks));
            findings.Refuse(new(file), column.Name, found, Messages.EpisodeFile.EventValueAmong(Some(censored)));
            return;
        }

        foreach (var mark in absent)
            findings.Doubt(Messages.EpisodeFile.EventValueAbsent(file, column.Name, Fault.Quote(mark)));
        if (censored.Count > 1)
            findings.Doubt(Messages.EpisodeFile.CensoredTogether(file, column.Name, Some(censored)));
    }

    private static string Some(List<string> values) =>
        string.Join(", ", values.Take(MostNamed)) + (values.Count > MostNamed ? ", …" : "");

    private static bool IsUnknown(string text) => Symbols.IsMissing(text) || Symbols.IsError(text);

    private static bool AreSame(string text, string mark) =>
        Spelling.Unaccented(text) == Spelling.Unaccented(mark) || (Code(text) is { } code && code == Code(mark));

    private static double? Code(string text) => NumberReader.Parse(text.Replace(',', '.'), '.');

    private bool? Parse(string text)
    {
        if (marks.Count == 0)
            return CellTypes.Truth.Parse(text);
        return IsUnknown(text) ? null : seen.GetOrAdd(text, marks.Any(mark => AreSame(text, mark)));
    }
}
