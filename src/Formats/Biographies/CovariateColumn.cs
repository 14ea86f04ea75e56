using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Gathers a column that turns out to be numbers, or else a factor. A blank or a symbol such as NA is missing. Its rows
/// may be read in any order, by a reader on each core.
/// </summary>
internal sealed class CovariateColumn(string name, int rows, bool isIdentifier = false)
{
    /// <summary>
    /// A column with this many distinct numbers and some text is a column of numbers with a slip in it.
    /// </summary>
    private const int ManyNumbers = 20;

    // For a row of text, the value is its place among the words.
    private readonly double[] values = GC.AllocateUninitializedArray<double>(rows);
    private readonly bool[] isText = new bool[rows];
    private readonly Dictionary<string, int> words = [];
    private readonly Lock gate = new();

    /// <summary>Gives the way to read a table's current row into a row of the column.</summary>
    public Action<int> ReaderOf(TableReader table)
    {
        var column = table.Required(name);
        CellCache<int> places = new(text =>
            text == "" || (!isIdentifier && Symbols.IsMissing(text)) ? -1 : Place(text)
        );
        return row =>
        {
            var cell = table.Bytes(column);
            if (isIdentifier ? IsPlainId(cell, out values[row]) : IsNumber(table, column, cell, out values[row]))
                return;
            var place = places[cell];
            if (place < 0 && isIdentifier)
                table.Refuse(column, Messages.Episodes.IdOnEveryRow);
            values[row] = place < 0 ? double.NaN : place;
            isText[row] = place >= 0;
        };
    }

    /// <param name="filled">The rows that were read, or null for all.</param>
    /// <param name="sourceOf">Where each of those rows came from.</param>
    /// <param name="findings">Where a slip among numbers is refused.</param>
    public Covariate ToCovariate(int[]? filled, Func<int, SourceRow> sourceOf, Findings findings)
    {
        var all = filled is null ? values : Array.ConvertAll(filled, row => values[row]);
        var areText = filled is null ? isText : Array.ConvertAll(filled, row => isText[row]);
        var firstText = Array.IndexOf(areText, true);
        if (firstText < 0)
            return Covariate.Of(name, all, null);

        var wordCount = words.Count;
        for (var row = 0; row < all.Length; row++)
        {
            if (!areText[row] && !double.IsNaN(all[row]))
                all[row] = Place(all[row].ToString(CultureInfo.InvariantCulture));
        }

        List<string> seen = [.. words.Keys];
        if (!isIdentifier && words.Count - wordCount >= Math.Max(ManyNumbers, wordCount))
        {
            findings.Refuse(
                sourceOf(firstText),
                name,
                Fault.Quote(seen[(int)all[firstText]]),
                Messages.Episodes.NumberLikeTheRest
            );
        }

        // There may be a million ids, and they need no order but that of the rows.
        List<string> levels = isIdentifier ? [] : [.. seen.Order(NaturalOrder.Instance)];
        DoubtSpellings(levels, sourceOf(firstText).File, findings);
        Renumber(all, seen, levels);
        return Covariate.Of(name, all, levels);
    }

    /// <summary>As identifiers, 07 and 7 are two persons.</summary>
    private static bool IsPlainId(ReadOnlySpan<byte> cell, out double number) =>
        NumberReader.TryPlain(cell, out number, out var decimals)
        && decimals == 0
        && cell is not ([(byte)'0', _, ..] or [(byte)'-', ..] or [.., (byte)'.']);

    private static bool IsNumber(TableReader table, Column column, ReadOnlySpan<byte> cell, out double number)
    {
        number = double.NaN;
        if (cell is not [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.' or 0xE2 or 0xEF, ..])
            return false;
        number = table.Numbers.Read(column, NumberKind.Any, out var expected);
        if (expected is null)
            return true;
        if (NumberReader.Parse(NumberReader.Tidy(table.Text(column)), '.') is null)
            return false;

        // It is a number, but an ambiguous or an absurd one.
        table.Refuse(column, expected);
        return true;
    }

    /// <summary>
    /// Turns places among the words into places among the levels, to which it adds any word that they lack.
    /// </summary>
    private void Renumber(double[] places, List<string> seen, List<string> levels)
    {
        var ranks = new int[seen.Count];
        Array.Fill(ranks, -1);
        for (var rank = 0; rank < levels.Count; rank++)
            ranks[words[levels[rank]]] = rank;
        foreach (ref var value in places.AsSpan())
        {
            if (double.IsNaN(value))
                continue;
            var place = (int)value;
            if (ranks[place] < 0)
            {
                ranks[place] = levels.Count;
                levels.Add(seen[place]);
            }

            value = ranks[place];
        }
    }

    private void DoubtSpellings(List<string> levels, string file, Findings findings)
    {
        var bySpelling = levels.GroupBy(level => Spelling.Unaccented(level).TrimEnd('.'));
        var alike = bySpelling.FirstOrDefault(spellings => spellings.Count() > 1)?.ToList();
        if (alike is not null)
        {
            findings.Doubt(
                Messages.Episodes.LevelsSpeltAlike(file, name, Fault.Quote(alike[0]), Fault.Quote(alike[1]))
            );
        }
    }

    private int Place(string word)
    {
        lock (gate)
        {
            if (words.TryGetValue(word, out var known))
                return known;
            words.Add(word, words.Count);
            return words.Count - 1;
        }
    }
}
