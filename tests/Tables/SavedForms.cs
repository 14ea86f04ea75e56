using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

/// <summary>The ways in which offices save a table. Each takes a clean CSV file with no quotes.</summary>
internal static partial class SavedForms
{
    private static readonly Dictionary<string, string> French = new()
    {
        ["year"] = "Année",
        ["region"] = "Région",
        ["sex"] = "Sexe",
        ["age_group"] = "Groupe d'âge",
        ["marital_status"] = "État matrimonial",
        ["count"] = "Nombre",
        ["probability"] = "Probabilité",
        ["household"] = "Ménage",
        ["weight"] = "Poids",
        ["male"] = "Hommes",
        ["female"] = "Femmes",
        ["single"] = "Célibataire",
        ["married"] = "Marié(e)",
        ["widowed_or_divorced"] = "Veuf ou divorcé",
        ["emigration"] = "Émigration",
        ["head"] = "Chef",
        ["child"] = "Enfant",
        ["all"] = "Tous",
        ["15-34"] = "15 à 34 ans",
        ["65+"] = "65 ans et plus",
        ["0-14"] = "Moins de 15 ans",
    };

    public static IReadOnlyDictionary<string, Func<string, (string Ending, byte[] Content)>> All { get; } =
        new Dictionary<string, Func<string, (string, byte[])>>
        {
            ["UTF-8 with a mark"] = text => Saved(text, new UTF8Encoding(true)),
            ["UTF-16 with tabs"] = text =>
                Saved(Cells(text, "\t", cell => cell).ReplaceLineEndings("\r\n"), Encoding.Unicode),
            ["UTF-16 big-endian with no mark"] = text => (".csv", Encoding.BigEndianUnicode.GetBytes(text)),
            ["French Excel"] = text =>
                Saved(
                    Cells(text, ";", cell => French.GetValueOrDefault(cell) ?? Grouped(cell, "\u00A0", ",")),
                    TextBytes.Windows1252
                ),
            ["narrow spaces"] = text => Saved(Cells(text, ";", cell => Grouped(cell, "\u202F", ","))),
            ["quoted decimal commas"] = text => Saved(Cells(text, ",", cell => $"\"{Grouped(cell, " ", ",")}\"")),
            ["thousands commas"] = text =>
                Saved(
                    Cells(text, ",", cell =>
                        Number().IsMatch(cell) && cell.Length > 4 && !cell.Contains('.')
                            ? $"\"{Grouped(cell, ",", ".")}.0\""
                            : cell
                    )
                ),
            ["titles and footnotes"] = text =>
                Saved(
                    $"Table 1, by region\n\n{text.Replace("\n", "\n\n,,\n", StringComparison.Ordinal)}\n"
                        + "Source: Vital statistics, 1976\n1. Provisional figures\n"
                ),
            ["capitals and spaces"] = text =>
                Saved(Cells(text, " , ", cell => cell.ToUpperInvariant().Replace('_', ' '))),
            ["en dashes and words"] = text => Saved(Cells(text, ",", cell => cell == "35+" ? "35 years and over"
                        : cell == "15-64" ? "15 to 64 years"
                        : cell.Replace('-', '–'))),
            ["old line ends and a separator line"] = text =>
                Saved("sep=;\r" + Cells(text, ";", cell => cell).Replace('\n', '\r')),
            ["trailing separators"] = text => Saved(text.Replace("\n", ",,\n", StringComparison.Ordinal)),
            ["gzip"] = text => (".csv.gz", Gzip(Encoding.UTF8.GetBytes(text))),
            ["xlsx"] = text => (".xlsx", Workbook(text)),
        };

    public static byte[] Gzip(byte[] content)
    {
        using MemoryStream zipped = new();
        using (GZipStream gzip = new(zipped, CompressionLevel.SmallestSize))
            gzip.Write(content);
        return zipped.ToArray();
    }

    public static byte[] Workbook(string text, Action<IXLWorksheet>? change = null)
    {
        using XLWorkbook book = new();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "The table is on the next sheet.";
        var sheet = book.AddWorksheet("Table");
        foreach (var (r, line) in text.TrimEnd().Split('\n').Index())
        {
            foreach (var (c, cell) in line.Split(',').Index())
            {
                sheet.Cell(r + 3, c + 2).Value = Number().IsMatch(cell)
                    ? double.Parse(cell, CultureInfo.InvariantCulture)
                    : cell;
            }
        }

        change?.Invoke(sheet);
        using MemoryStream saved = new();
        book.SaveAs(saved);
        return saved.ToArray();
    }

    private static (string, byte[]) Saved(string text, Encoding? encoding = null) =>
        (".csv", [.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(text)]);

    private static string Cells(string text, string separator, Func<string, string> change) =>
        string.Join(
            '\n',
            text.TrimEnd().Split('\n').Select(line => string.Join(separator, line.Split(',').Select(change)))
        ) + "\n";

    private static string Grouped(string cell, string thousands, string mark) =>
        Number().IsMatch(cell)
            ? decimal.Parse(cell, CultureInfo.InvariantCulture)
                .ToString(
                    "#,0.##########",
                    new NumberFormatInfo { NumberGroupSeparator = thousands, NumberDecimalSeparator = mark }
                )
            : cell;

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)?$")]
    private static partial Regex Number();
}
