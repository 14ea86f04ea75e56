using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Storage;

/// <summary>Gathers a column that turns out to be numbers, or else a factor. A blank or a symbol such as NA is missing.</summary>
internal sealed class CovariateColumn
{
    /// <summary>A column with this many distinct numbers and some text is a column of numbers with a slip in it.</summary>
    private const int ManyNumbers = 20;

    private readonly TableReader table;
    private readonly string name;
    private readonly Column column;
    private readonly bool isIdentifier;
    private readonly List<double> values = [];
    private readonly List<int> rowsOfText = [];
    private readonly Dictionary<string, int> texts = [];
    private readonly CellCache<int> positions;
    private Fault? firstText;

    public CovariateColumn(TableReader table, string name, Column column, bool isIdentifier = false)
    {
        (this.table, this.name, this.column, this.isIdentifier) = (table, name, column, isIdentifier);
        positions = new(text => text == "" || (!isIdentifier && text is "NA" or "." or ".." or "..." or "#N/A") ? -1
            : texts.TryGetValue(text, out var known) ? known : texts[text] = texts.Count);
    }

    public void Read()
    {
        var cell = table.Bytes(column);

        // As identifiers, 07 and 7 are two persons.
        if (isIdentifier ? NumberReader.TryPlain(cell, out var number, out _) && !cell.Contains((byte)'.') && cell is not [(byte)'0', _, ..] : IsNumber(cell, out number))
        {
            values.Add(number);
            return;
        }

        var position = positions[cell];
        if (position < 0 && isIdentifier) table.Refuse(column, "an id on every row");
        if (position >= 0)
        {
            rowsOfText.Add(values.Count);
            firstText ??= table.FaultAt(column, "a number, like most of this column; to read it as a factor, give every level a name");
        }

        values.Add(position < 0 ? double.NaN : position);
    }

    public Covariate ToCovariate()
    {
        double[] all = [.. values];
        if (firstText is null) return Covariate.Of(name, all, null);

        var isText = new bool[all.Length];
        foreach (var row in rowsOfText) isText[row] = true;
        var words = texts.Count;
        for (var row = 0; row < all.Length; row++)
        {
            if (isText[row] || double.IsNaN(all[row])) continue;
            var text = all[row].ToString(CultureInfo.InvariantCulture);
            all[row] = texts.TryGetValue(text, out var known) ? known : texts[text] = texts.Count;
        }

        if (!isIdentifier && texts.Count - words >= Math.Max(ManyNumbers, words)) table.Options.Findings.Refuse(firstText);

        // Ids need no order, and there may be a million of them.
        if (isIdentifier) return Covariate.Of(name, all, [.. texts.Keys]);
        var levels = texts.Keys.Order(NaturalOrder.Instance).ToList();
        var ranks = new double[levels.Count];
        foreach (var (rank, level) in levels.Index()) ranks[texts[level]] = rank;
        return Covariate.Of(name, Array.ConvertAll(all, value => double.IsNaN(value) ? value : ranks[(int)value]), levels);
    }

    private bool IsNumber(ReadOnlySpan<byte> cell, out double number)
    {
        number = double.NaN;
        if (cell is not [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.' or 0xE2, ..]) return false;
        number = table.Numbers.Read(column, NumberKind.Any, out var expected);
        if (expected is null) return true;
        if (NumberReader.Parse(NumberReader.Tidy(table.Text(column)), '.') is null) return false;

        // It is a number, but an ambiguous or an absurd one.
        table.Refuse(column, expected);
        return true;
    }
}
