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
        rows = TableFile.Grid(file);
        isFrench = rows.Take(Limits.TitleRows)
            .Any(row => row.Cells[0].Split(' ', '\u00A0', ':')[0] is "Géographie" or "Tableau");
        footnotes =
        [
            .. rows.SkipWhile(row => Spelling.Fold(row.Cells[0]) is not ("footnotes" or "renvois" or "renvoi"))
                .Select(row => row.Cells[0])
                .Where(first => first.Length is > 0 and < 4 && first.All(char.IsAsciiDigit)),
        ];
    }

    public static Download Read(InputFile file, ReadOptions options) => new DisplayedDownload(file, options).Read();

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
        var last = "";
        var given = cells.ToList();
        return [.. Enumerable.Range(0, width).Select(i => last = i < given.Count && given[i] != "" ? given[i] : last)];
    }

    private static int PowerOf(string unit) =>
        Multiplier().Match(unit) is { Success: true } times
            ? times.Value.Count(letter => letter == '0')
            : unit.Split('(', ')')
                .Select(part =>
                    Vocabulary.Code(
                        "scalar",
                        part.Replace("in ", "", StringComparison.Ordinal).Replace("en ", "", StringComparison.Ordinal)
                    )
                )
                .OfType<string>()
                .Select(power => power[0] - '0')
                .FirstOrDefault();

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
        var unitsAt = Enumerable
            .Range(top + 1, Limits.TitleRows)
            .FirstOrDefault(
                i =>
                    top >= 0 && i + 1 < rows.Count && IsUnits(rows[i].Cells) && rows[i + 1].Cells.Skip(1).Any(IsFigure),
                -1
            );
        if (unitsAt < 0)
        {
            throw new InvalidInputException(
                new Fault(
                    new(file),
                    null,
                    rows is [{ Cells: ["Cube Title" or "Titre du cube", ..] }, ..]
                        ? "a table's metadata"
                        : "no table that famest knows",
                    "a Statistics Canada data file: full table, database loading or as displayed"
                )
            );
        }

        var stubs = Array.FindIndex(rows[unitsAt].Cells, cell => cell != "");
        var body = rows.Skip(unitsAt)
            .TakeWhile(
                (row, i) => row.Cells.Any(cell => cell != "") && (i == 0 || row.Line <= rows[unitsAt + i - 1].Line + 1)
            )
            .ToList();
        var width = body.Max(row => Array.FindLastIndex(row.Cells, cell => cell != "") + 1);

        // The last header row names the dimensions down the side. Labels in it belong to one more across the top, with no name.
        var headers = rows[top..unitsAt].ConvertAll(row => row.Cells);
        var across = headers
            .Select(
                (cells, i) =>
                    (
                        Name: i == headers.Count - 1
                            ? ""
                            : Bare(cells.Take(stubs).LastOrDefault(cell => cell != "", "")),
                        Labels: Filled(cells.Skip(stubs).Select(Bare), width - stubs)
                    )
            )
            .Where(dimension => dimension.Labels.Any(label => label != ""))
            .ToList();
        List<string> names =
        [
            .. across.Select(dimension => dimension.Name),
            .. Enumerable.Range(0, stubs).Select(i => Bare(headers[^1].ElementAtOrDefault(i) ?? "")),
        ];

        List<(string[] Labels, string Unit, double Value, string Symbol, long Line)> cells = [];
        var units = Array.Empty<string>();
        var side = new string[stubs];
        foreach (var (line, row) in body)
        {
            if (IsUnits(row) && row.Take(stubs).All(cell => cell == ""))
            {
                units = Filled(row.Skip(stubs), width - stubs);
                continue;
            }

            side =
            [
                .. side.Select(
                    (above, i) => row.ElementAtOrDefault(i) is { Length: > 0 } label ? Bare(label) : above ?? ""
                ),
            ];
            for (var column = 0; column < width - stubs; column++)
            {
                var (value, symbol) = ValueOf(
                    row.ElementAtOrDefault(stubs + column) ?? "",
                    new(file, line),
                    stubs + column + 1
                );
                cells.Add(
                    (
                        [.. across.Select(dimension => dimension.Labels[column]), .. side],
                        units[column],
                        NumberReader.Scale(value, PowerOf(units[column])),
                        symbol,
                        line
                    )
                );
            }
        }

        var period = Enumerable
            .Range(0, names.Count)
            .FirstOrDefault(
                i =>
                    Vocabulary.Code("download", names[i]) == "period"
                    || cells.TrueForAll(cell => Period().IsMatch(cell.Labels[i])),
                -1
            );
        var geography = names.FindIndex(name => Vocabulary.Code("download", name.Split(',')[0]) == "geography");
        var others = Enumerable.Range(0, names.Count).Where(i => i != period && i != geography).ToList();
        var titles = rows[..top].Select(row => row.Cells[0]).ToList();
        return new(
            file,
            others.ConvertAll(i => names[i] == "" ? "member" : names[i]),
            cells.ConvertAll(cell => new DownloadCell(
                period < 0 ? "" : cell.Labels[period].Replace(" / ", "/", StringComparison.Ordinal),
                geography < 0 ? "" : cell.Labels[geography],
                [.. others.Select(i => cell.Labels[i])],
                cell.Unit,
                cell.Value,
                cell.Symbol,
                cell.Line
            ))
        )
        {
            Title = titles.Where(title => title.Contains(' ', StringComparison.Ordinal)).Select(Bare).FirstOrDefault(),
            Product = titles
                .Where(title => title.StartsWith("Table", StringComparison.Ordinal))
                .Select(Download.ProductIn)
                .FirstOrDefault(),
        };
    }

    /// <summary>A label without the numbers of its footnotes. With the footnotes cut off, any small trailing number is taken for one.</summary>
    private string Bare(string label)
    {
        while (
            Footnoted().Match(label) is { Success: true } match
            && (footnotes.Count == 0 || footnotes.Contains(match.Groups["note"].Value))
        )
        {
            label = match.Groups["label"].Value;
        }

        return label;
    }

    /// <summary>English tables group thousands with commas. French ones group them with spaces, so there a comma is the decimal mark.</summary>
    private (double Value, string Symbol) ValueOf(string cell, SourceRow source, int column)
    {
        if (cell == "" || IsSymbol(cell))
            return (double.NaN, cell == "" ? ".." : cell.TrimEnd('t', ' '));
        var figure = Figure().Match(cell);
        var text = NumberReader.Tidy(figure.Groups["number"].Value);
        var mark = options.DecimalMark ?? (isFrench && !cell.Contains('.', StringComparison.Ordinal) ? ',' : '.');
        if (
            figure.Success
            && (NumberReader.Parse(text, mark) ?? NumberReader.Parse(text, mark == '.' ? ',' : '.')) is { } value
        )
        {
            return (value, figure.Groups["mark"].Value);
        }

        options.Findings.Refuse(
            source,
            $"{column}",
            Fault.Quote(cell),
            "a number, or one of Statistics Canada's symbols"
        );
        return (double.NaN, cell);
    }
}
