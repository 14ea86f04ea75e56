using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Gathers a column that turns out to be numbers, or else a factor. A blank or a symbol such as NA is missing, and a
/// spreadsheet's error is refused. Its rows may be read in any order, by a reader on each core.
/// </summary>
internal sealed class CovariateColumn(string name, int rows, ColumnUse use)
{
    /// <summary>
    /// A column with this many distinct numbers and some text is a column of numbers with a slip in it.
    /// </summary>
    private const int ManyNumbers = 20;

    private const int Missing = -1;
    private const int Broken = -2;

    // For a row of text, the value is its place among the words.
    private readonly double[] values = GC.AllocateUninitializedArray<double>(rows);
    private readonly bool[] isText = new bool[rows];
    private readonly Dictionary<string, int> words = [];
    private readonly Lock gate = new();
    private readonly bool isIdentifier = use == ColumnUse.Identifier;

    /// <summary>Gives the way to read a table's current row into a row of the column.</summary>
    public Action<int> ReaderOf(TableReader table, Column? source = null)
    {
        var column = source ?? table.Required(name);
        CellCache<int> places = new(PlaceOfCell);
        return row =>
        {
            var cell = table.Bytes(column);
            if (isIdentifier ? IsPlainId(cell, out values[row]) : IsNumber(table, column, cell, out values[row]))
                return;
            var place = places[cell];
            if (place < 0 && isIdentifier)
                table.Refuse(column, Messages.Episodes.IdOnEveryRow);
            else if (place == Broken)
                table.Refuse(column, Messages.EpisodeFile.NotAnError);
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

        if (use is ColumnUse.Measure or ColumnUse.Group)
            JudgeWordsAmongNumbers(all, areText, sourceOf, findings);
        if (use is ColumnUse.Measure)
            DoubtDressedNumbers(all, areText, sourceOf, findings);
        for (var row = 0; row < all.Length; row++)
        {
            if (!areText[row] && !double.IsNaN(all[row]))
                all[row] = Place(all[row].ToString(CultureInfo.InvariantCulture));
        }

        // There may be a million ids, and they need no order but that of the rows.
        List<string> seen = [.. words.Keys];
        List<string> levels = isIdentifier ? [] : [.. seen.Order(NaturalOrder.Instance)];
        var alike = LevelChecks.DoubtSpellings(levels, sourceOf(firstText).File, name, findings);
        var slips = alike.ConvertAll(spellings => Slip(spellings, all, sourceOf));
        Renumber(all, seen, levels);
        return Covariate.Of(name, all, levels, slips);
    }

    /// <summary>As identifiers, 07 and 7 are two persons.</summary>
    private static bool IsPlainId(ReadOnlySpan<byte> cell, out double number) =>
        NumberReader.TryPlain(cell, out number, out var decimals)
        && decimals == 0
        && cell is not ([(byte)'0', _, ..] or [(byte)'-', ..] or [.., (byte)'.']);

    private static bool IsNumber(TableReader table, Column column, ReadOnlySpan<byte> cell, out double number)
    {
        if (table.Numbers.TryRead(cell, out number))
            return true;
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

    /// <summary>A measure that is mostly numbers is refused for a word. Elsewhere the word is a level, and is named.</summary>
    private void JudgeWordsAmongNumbers(double[] all, bool[] areText, Func<int, SourceRow> sourceOf, Findings findings)
    {
        if (!areText.AsSpan().Contains(false))
            return;
        var numbers = all.Where((value, row) => !areText[row] && !double.IsNaN(value)).ToList();
        if (numbers.Count == 0)
            return;

        var distinct = numbers.ToHashSet();
        var hasManyNumbers = distinct.Count >= Math.Max(ManyNumbers, words.Count);
        var isMostlyNumbers = numbers.Count >= areText.AsSpan().Count(true);
        var first = Array.IndexOf(areText, true);
        var word = Fault.Quote(words.Keys.ElementAt((int)all[first]));
        if (use == ColumnUse.Group)
        {
            if (hasManyNumbers)
                findings.Refuse(sourceOf(first), name, word, Messages.Episodes.NumberLikeTheRest);
            else if (isMostlyNumbers)
                findings.Doubt(Messages.EpisodeFile.WordIsLevel(sourceOf(first), name, word));
        }
        else if (hasManyNumbers || (isMostlyNumbers && !LevelChecks.AreClassesBeside(words.Keys, distinct)))
        {
            findings.Refuse(sourceOf(first), name, word, Messages.EpisodeFile.NumberOrFactor(name));
        }
        else
        {
            findings.Doubt(Messages.EpisodeFile.WordMakesFactor(sourceOf(first), name, word));
        }
    }

    /// <summary>Where no cell is a plain number, no word stands out, so the words themselves are looked at.</summary>
    private void DoubtDressedNumbers(double[] all, bool[] areText, Func<int, SourceRow> sourceOf, Findings findings)
    {
        if (LevelChecks.DressedNumberAmong(words.Keys) is null)
            return;
        var hasNumbers = all.Where((value, row) => !areText[row] && !double.IsNaN(value)).Any();
        if (hasNumbers)
            return;
        var inOrderOfRows = all.Where(double.IsFinite).Distinct().ToList();
        List<string> spellings = [.. words.Keys];
        if (LevelChecks.DressedNumberAmong(inOrderOfRows.ConvertAll(place => spellings[(int)place])) is not { } word)
            return;
        var source = sourceOf(Array.IndexOf(all, words[word]));
        findings.Doubt(Messages.EpisodeFile.DressedNumbers(source, name, Fault.Quote(word)));
    }

    /// <summary>The first row of the rarest of some spellings of one level.</summary>
    private Fault Slip(string[] spellings, double[] places, Func<int, SourceRow> sourceOf)
    {
        var byRows = spellings.OrderBy(spelling => places.AsSpan().Count(words[spelling])).ToList();
        var row = Array.IndexOf(places, words[byRows[0]]);
        var found = Messages.EpisodeFile.SpeltOtherwise(Fault.Quote(byRows[0]), Fault.Quote(byRows[^1]));
        return new(sourceOf(Math.Max(row, 0)), name, found, Messages.EpisodeFile.OneSpelling);
    }

    private int PlaceOfCell(string text)
    {
        if (Symbols.IsMissing(text))
            return Missing;
        return Symbols.IsError(text) ? Broken : Place(text);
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
