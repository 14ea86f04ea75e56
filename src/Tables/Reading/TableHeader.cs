using CsvHelper;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>A column of a table: its position, and its name as the file spells it.</summary>
internal sealed record Column(int Index, string Name);

/// <summary>
/// Finds a table's separator and its header row, which may come after titles, and then its columns by name.
/// </summary>
internal sealed class TableHeader
{
    public const string Separators = ",;\t|";

    private readonly string[] folded;

    public TableHeader(string[] names, long line, char separator)
    {
        Line = line;
        Separator = separator;
        Columns = [.. names.Select((name, index) => new Column(index, name.Trim()))];
        folded = [.. names.Select(Spelling.Fold)];
    }

    public long Line { get; }

    public char Separator { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Whether the first cell of each row is taken for its name, though nothing but its place shows it.</summary>
    public bool GuessesRowNames { get; init; }

    /// <summary>The row, under any separator, that names the most of the wanted columns. "a|b" wants either.</summary>
    public static TableHeader? Find(byte[] start, IReadOnlyList<string> wanted) => HeaderSearch.Find(start, wanted);

    /// <summary>
    /// For a table with no one header: the separator under which the most rows have one and the same width.
    /// </summary>
    public static char LikeliestSeparator(byte[] start) =>
        Separators.MaxBy(separator => RowsOfCommonestWidth(start, separator));

    public bool Has(string names) => names.Split('|').Any(name => Named(name).Count > 0);

    /// <summary>The columns with a name: spelt so, or failing that by another of its names.</summary>
    public List<Column> Named(string name)
    {
        var key = Spelling.Fold(name);
        var exact = Columns.Where(column => folded[column.Index] == key && key.Length > 0).ToList();
        return exact.Count > 0
            ? exact
            : [.. Columns.Where(column => Vocabulary.NamesColumn(folded[column.Index], name))];
    }

    public Fault Lacks(string file, string names)
    {
        var found = string.Join(", ", Columns.Select(column => column.Name).Where(name => name != "").Take(12));
        var slip = Spelling.Nearest(names.Split('|')[0], Columns.Select(column => column.Name));
        return new(
            new(file, Line),
            names.Split('|')[0],
            Messages.Table.TheHeader(Fault.Quote(found)),
            Messages.Table.ColumnNamed(
                Phrase.OneOf(names.Split('|')),
                slip is null ? "" : Messages.Table.IsMisspelt(Fault.Quote(slip))
            )
        );
    }

    private static int RowsOfCommonestWidth(byte[] start, char separator)
    {
        using var csv = CsvReader.Create(start, new() { Separator = separator, HasHeader = false });
        List<int> widths = [];
        while (widths.Count < Limits.TitleRows && csv.Read())
            widths.Add(csv.FieldCount);
        var rowsByWidth = widths.Where(width => width > 1).CountBy(width => width);
        return rowsByWidth.Select(rows => rows.Value).DefaultIfEmpty().Max();
    }
}
