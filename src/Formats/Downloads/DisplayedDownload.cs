using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads the "as displayed" shape: titles, then a header row for each dimension across the top with each label written
/// only where it changes, a row of units, the data, and footnotes whose numbers are stuck to the labels.
/// </summary>
internal sealed partial class DisplayedDownload
{
    private readonly string file;
    private readonly ReadOptions options;
    private readonly List<(long Line, string[] Cells)> rows;
    private readonly HashSet<string> footnotes;
    private readonly bool isFrench;

    private DisplayedDownload(InputFile file, ReadOptions options)
    {
        this.file = file.Name;
        this.options = options;
        rows = TableFile.Grid(file, options);
        isFrench = rows.Take(Limits.TitleRows)
            .Any(row => row.Cells[0].Split(' ', '\u00A0', ':')[0] is "Géographie" or "Tableau");
        var footer = rows.Select(row => row.Cells[0]).SkipWhile(first => !IsFootnotesHeading(first));
        footnotes = [.. footer.Where(first => first.Length is > 0 and < 4 && first.All(char.IsAsciiDigit))];
    }

    public static Download Read(InputFile file, ReadOptions options) => new DisplayedDownload(file, options).Read();

    private static bool IsFootnotesHeading(string cell) => Spelling.Fold(cell) is "footnotes" or "renvois" or "renvoi";

    private static bool IsUnits(string[] cells) =>
        cells[0] == ""
        && cells.Any(cell => cell != "")
        && cells.All(cell => cell == "" || (cell.Any(char.IsLetter) && !IsFigure(cell)));

    /// <summary>A series that has ended carries a t after each of its cells.</summary>
    private static bool IsSymbol(string cell) => Symbols.Meaning(cell.TrimEnd('t', ' ')) is not null;

    private static bool IsFigure(string cell) => IsSymbol(cell) || Figure().IsMatch(cell);

    /// <summary>A label holds until the next one.</summary>
    private static string[] Filled(IEnumerable<string> cells, int width)
    {
        var given = cells.ToList();
        var labels = new string[width];
        var last = "";
        for (var i = 0; i < width; i++)
        {
            if (i < given.Count && given[i] != "")
                last = given[i];
            labels[i] = last;
        }

        return labels;
    }

    /// <summary>The power of ten of a unit such as "Persons (x 1,000)" or "Persons (in thousands)".</summary>
    private static int PowerOf(string unit)
    {
        var multiplier = Multiplier().Match(unit);
        if (multiplier.Success)
            return multiplier.Value.Count(letter => letter == '0');
        var power = unit.Split('(', ')').Select(ScalarCode).FirstOrDefault(code => code is not null);
        return power is null ? 0 : power[0] - '0';
    }

    private static string? ScalarCode(string words)
    {
        var bare = words.Replace("in ", "", StringComparison.Ordinal).Replace("en ", "", StringComparison.Ordinal);
        return Vocabulary.Code("scalar", bare);
    }

    /// <summary>The period is known by its name, or else by its labels.</summary>
    private static int PeriodAmong(List<string> dimensions, List<DownloadCell> cells)
    {
        return Enumerable.Range(0, dimensions.Count).FirstOrDefault(IsPeriod, -1);

        bool IsPeriod(int i) =>
            Vocabulary.Code("download", dimensions[i]) == "period"
            || cells.TrueForAll(cell => Period().IsMatch(cell.Members[i]));
    }

    [GeneratedRegex(@"^(?<number>[-−]?[0-9][0-9.,\s]*?)\s*(?<mark>[A-Eprt]{0,3}|s)$")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\b[x×]\s*1([\s,]?0)+")]
    private static partial Regex Multiplier();

    [GeneratedRegex(
        @"^(?<label>.*\S)(?<!\b(to|à|under|than|de|and|et|age|âge|parity|type)|[/–-])\s+(?<note>[0-9]{1,3})$"
    )]
    private static partial Regex Footnoted();

    [GeneratedRegex(@"^[12][0-9]{3}(\s*[/-]\s*[0-9]{2,4})?$")]
    private static partial Regex Period();

    private Download Read()
    {
        var top = rows.FindIndex(row => row.Cells.Skip(1).Any(cell => cell != ""));
        var unitsAt = UnitsRowBelow(top);
        var stubs = Array.FindIndex(rows[unitsAt].Cells, cell => cell != "");
        var body = BodyFrom(unitsAt);
        var width = body.Max(row => Array.FindLastIndex(row.Cells, cell => cell != "") + 1);
        var headers = rows[top..unitsAt].ConvertAll(row => row.Cells);
        Layout layout = new(stubs, width - stubs, DimensionsAcross(headers, stubs, width - stubs));

        var namesDownSide = Enumerable.Range(0, stubs).Select(i => Bare(headers[^1].ElementAtOrDefault(i) ?? ""));
        List<string> dimensions = [.. layout.Across.Select(dimension => dimension.Name), .. namesDownSide];
        var titles = rows[..top].ConvertAll(row => row.Cells[0]);
        var title = titles.Find(line => line.Contains(' ', StringComparison.Ordinal));
        var number = titles.Find(line => line.StartsWith("Table", StringComparison.Ordinal));
        return WithPeriodAndPlace(dimensions, CellsOf(body, layout)) with
        {
            Title = title is null ? null : Bare(title),
            Product = number is null ? null : Download.ProductIn(number),
        };
    }

    /// <summary>The row of units lies between the headers and the first figures.</summary>
    private int UnitsRowBelow(int top)
    {
        var candidates = top < 0 ? [] : Enumerable.Range(top + 1, Limits.TitleRows);
        foreach (var i in candidates)
        {
            if (i + 1 < rows.Count && IsUnits(rows[i].Cells) && rows[i + 1].Cells.Skip(1).Any(IsFigure))
                return i;
        }

        var isMetadata = rows is [{ Cells: ["Cube Title" or "Titre du cube", ..] }, ..];
        var found = isMetadata ? Messages.Download.Metadata : Messages.Download.NoKnownTable;
        throw new InvalidInputException(new Fault(new(file), null, found, Messages.Download.DataFile));
    }

    /// <summary>The rows from that of the units to the first blank line.</summary>
    private List<(long Line, string[] Cells)> BodyFrom(int unitsAt)
    {
        var end = unitsAt + 1;
        while (end < rows.Count && rows[end].Cells.Any(cell => cell != "") && rows[end].Line <= rows[end - 1].Line + 1)
        {
            end++;
        }

        return rows[unitsAt..end];
    }

    /// <summary>
    /// The last header row names the dimensions down the side. Labels in it belong to one more across the top, with no
    /// name.
    /// </summary>
    private List<DimensionAcross> DimensionsAcross(List<string[]> headers, int stubs, int columns)
    {
        List<DimensionAcross> across = [];
        foreach (var (i, cells) in headers.Index())
        {
            var name = i == headers.Count - 1 ? "" : Bare(cells.Take(stubs).LastOrDefault(cell => cell != "", ""));
            var labels = Filled(cells.Skip(stubs).Select(Bare), columns);
            if (labels.Any(label => label != ""))
                across.Add(new(name, labels));
        }

        return across;
    }

    /// <summary>The cells, each with its period and its place still among its members.</summary>
    private List<DownloadCell> CellsOf(List<(long Line, string[] Cells)> body, Layout layout)
    {
        var (stubs, columns, across) = layout;
        List<DownloadCell> cells = [];
        string[] units = [];
        var side = Enumerable.Repeat("", stubs).ToArray();
        foreach (var (line, row) in body)
        {
            if (IsUnits(row) && row.Take(stubs).All(cell => cell == ""))
            {
                units = Filled(row.Skip(stubs), columns);
                continue;
            }

            side = [.. side.Select((above, i) => i < row.Length && row[i] != "" ? Bare(row[i]) : above)];
            for (var column = 0; column < columns; column++)
            {
                var text = row.ElementAtOrDefault(stubs + column) ?? "";
                var (figure, symbol) = ValueOf(text, new(file, line), stubs + column + 1);
                var value = NumberReader.Scale(figure, PowerOf(units[column]));
                string[] members = [.. across.Select(dimension => dimension.Labels[column]), .. side];
                cells.Add(new("", "", members, units[column], value, symbol, line));
            }
        }

        return cells;
    }

    /// <summary>Takes the period and the place out of the dimensions.</summary>
    private Download WithPeriodAndPlace(List<string> dimensions, List<DownloadCell> cells)
    {
        var period = PeriodAmong(dimensions, cells);
        var geography = dimensions.FindIndex(name => Vocabulary.Code("download", name.Split(',')[0]) == "geography");
        var others = Enumerable.Range(0, dimensions.Count).Except([period, geography]).ToList();
        var names = others.ConvertAll(i => dimensions[i] == "" ? "member" : dimensions[i]);
        return new(file, names, cells.ConvertAll(Placed));

        DownloadCell Placed(DownloadCell cell) =>
            cell with
            {
                Period = period < 0 ? "" : cell.Members[period].Replace(" / ", "/", StringComparison.Ordinal),
                Geography = geography < 0 ? "" : cell.Members[geography],
                Members = [.. others.Select(i => cell.Members[i])],
            };
    }

    /// <summary>
    /// A label without the numbers of its footnotes. With the footnotes cut off, any small trailing number is taken for
    /// one.
    /// </summary>
    private string Bare(string label)
    {
        var match = Footnoted().Match(label);
        while (match.Success && (footnotes.Count == 0 || footnotes.Contains(match.Groups["note"].Value)))
        {
            label = match.Groups["label"].Value;
            match = Footnoted().Match(label);
        }

        return label;
    }

    /// <summary>
    /// English tables group thousands with commas. French ones group them with spaces, so there a comma is the decimal
    /// mark.
    /// </summary>
    private (double Value, string Symbol) ValueOf(string cell, SourceRow source, int column)
    {
        if (cell == "" || IsSymbol(cell))
            return (double.NaN, cell == "" ? ".." : cell.TrimEnd('t', ' '));
        var figure = Figure().Match(cell);
        var text = NumberReader.Tidy(figure.Groups["number"].Value);
        var mark = options.DecimalMark ?? (isFrench && !cell.Contains('.', StringComparison.Ordinal) ? ',' : '.');
        var otherMark = mark == '.' ? ',' : '.';
        var value = figure.Success ? NumberReader.Parse(text, mark) ?? NumberReader.Parse(text, otherMark) : null;
        if (value is not null)
            return (value.Value, figure.Groups["mark"].Value);

        options.Findings.Refuse(source, $"{column}", Fault.Quote(cell), Messages.Download.NumberOrSymbol);
        return (double.NaN, cell);
    }

    /// <summary>A dimension across the top, with its label over each column of figures.</summary>
    private sealed record DimensionAcross(string Name, string[] Labels);

    /// <summary>The stubs are the columns of labels down the side. The columns of figures follow them.</summary>
    private sealed record Layout(int Stubs, int Columns, List<DimensionAcross> Across);
}
