using System.Text;

namespace FamilyEstimates.Tests;

/// <summary>Damages a file as slips, spreadsheets and cut-off copies do.</summary>
internal static class Mutations
{
    private static readonly string[] Odd =
    [
        "",
        " ",
        "0",
        "1",
        "-1",
        "0.5",
        "99",
        "1e308",
        "1e-320",
        "99999999999999",
        "NaN",
        "x",
        "..",
        "all",
        "total",
        "Canada",
        "1,234",
        "\"",
        "\"a\nb\"",
        "=1",
        "é",
        "\0",
        "٣",
        "130",
        "131",
        "0-130",
        "130+",
        "9-5",
        "1975",
        "1977",
        "2999",
        "QC",
        "head",
        "spouse",
        "child|parent",
        "male",
        "married",
        "separated",
        "[]",
        "true",
        "{a=1}",
        "<b>",
        "\uFFFF",
    ];

    public static byte[] Apply(byte[] content, Random random)
    {
        for (var times = random.Next(1, 4); times > 0 && content.Length > 0; times--)
        {
            var at = random.Next(content.Length);
            var lines = Encoding.Latin1.GetString(content).Split('\n').ToList();
            var line = random.Next(lines.Count);
            var cells = lines[line].Split(lines[line].Contains('=', StringComparison.Ordinal) ? '=' : ',');
            content = random.Next(12) switch
            {
                0 => content[..at],
                1 => [.. content[..at], (byte)random.Next(256), .. content[(at + 1)..]],
                2 =>
                [
                    .. content[..at],
                    .. Encoding.UTF8.GetBytes(random.Pick(",", ";", "\t", "\n", "\"", random.Pick(Odd))),
                    .. content[at..],
                ],
                3 => [.. content[..at], .. content[Math.Min(content.Length, at + random.Next(1, 20))..]],
                4 => Joined(lines.Where((_, i) => i != line)),
                5 => Joined([.. lines[..line], random.Pick([.. lines]), .. lines[line..]]),
                6 => WithColumn(lines, random.Next(cells.Length), random.Next(2) == 0 ? null : random.Pick(Odd)),
                _ => WithCell(lines, line, cells, random),
            };
        }

        return content;
    }

    private static byte[] Joined(IEnumerable<string> lines) => Encoding.Latin1.GetBytes(string.Join('\n', lines));

    private static string Bytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    private static byte[] WithColumn(List<string> lines, int column, string? value) =>
        Joined(
            lines.Select(
                (line, row) =>
                    string.Join(
                        ',',
                        line.Split(',')
                            .Select(
                                (cell, i) =>
                                    i != column || (row == 0 && value is not null) ? cell
                                    : value is null ? null
                                    : Bytes(value)
                            )
                            .OfType<string>()
                    )
            )
        );

    private static byte[] WithCell(List<string> lines, int line, string[] cells, Random random)
    {
        var separator = lines[line].Contains('=', StringComparison.Ordinal) ? '=' : ',';
        var column = random.Next(cells.Length);
        cells[column] =
            random.Next(3) == 0
                ? random.Pick([.. lines]).Split(separator).ElementAtOrDefault(column) ?? ""
                : Bytes(random.Pick(Odd));
        lines[line] = string.Join(separator, cells);
        return Joined(lines);
    }
}
