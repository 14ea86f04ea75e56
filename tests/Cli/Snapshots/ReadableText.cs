using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using ClosedXML.Excel;

namespace FamilyEstimates.Tests;

/// <summary>Reduces a page or a workbook to the lines that a person reads.</summary>
internal static partial class ReadableText
{
    private const int FirstRows = 6;

    private static readonly HashSet<string> Blocks =
    [
        "article",
        "body",
        "details",
        "div",
        "dl",
        "figcaption",
        "figure",
        "footer",
        "form",
        "h1",
        "h2",
        "h3",
        "h4",
        "header",
        "label",
        "li",
        "main",
        "nav",
        "ol",
        "p",
        "section",
        "summary",
        "svg",
        "table",
        "ul",
    ];

    public static string OfPage(string html)
    {
        using var page = new HtmlParser().ParseDocument(html);
        foreach (var unread in page.QuerySelectorAll("style, script"))
            unread.Remove();

        var scriptWords = page.Body!.Attributes.Select(attribute => $"{attribute.Name}: {attribute.Value}");
        return string.Join(
            '\n',
            [$"Title ({page.DocumentElement.GetAttribute("lang")}): {page.Title}", .. scriptWords, .. Lines(page.Body)]
        );
    }

    public static string OfWorkbook(string path)
    {
        using XLWorkbook book = new(path);
        return string.Join('\n', book.Worksheets.SelectMany(SheetLines));
    }

    private static IEnumerable<string> SheetLines(IXLWorksheet sheet)
    {
        var rows = sheet
            .RowsUsed()
            .Select(row => row.Cells(1, row.LastCellUsed()!.Address.ColumnNumber).ToList())
            .ToList();
        var lines = rows.Select(cells =>
            string.Join(" | ", cells.Select(cell => cell.GetFormattedString(CultureInfo.InvariantCulture)))
        );

        // The first sheet lists the others. It is kept whole, as are titles and notes, which have one cell a row.
        var blocks = Stretches(lines, line => line.Contains(" | ", StringComparison.Ordinal));
        if (sheet.Position == 1)
            return [$"## {sheet.Name}", .. lines];
        return
        [
            $"\n## {sheet.Name}",
            .. blocks.SelectMany(block => block.Matches ? Shortened(block.Items) : block.Items),
        ];
    }

    private static IEnumerable<string> Lines(IElement element) =>
        element.LocalName switch
        {
            "h1" or "h2" or "h3" or "h4" => [$"\n{new string('#', element.LocalName[1] - '0')} {Words(element)}"],
            "li" => [$"- {Words(element)}"],
            "table" => TableLines(element),
            "svg" =>
            [
                $"Chart: {element.GetAttribute("aria-label")}",
                $"Labels: {string.Join(" | ", element.QuerySelectorAll("text").Select(Words))}",
            ],
            _ => Stretches(element.ChildNodes, IsBlock)
                .SelectMany(nodes =>
                    nodes.Matches ? nodes.Items.Cast<IElement>().SelectMany(Lines) : Sentence(nodes.Items)
                ),
        };

    private static IEnumerable<string> TableLines(IElement table)
    {
        var rows = table.QuerySelectorAll("tr").Select(row => $"| {string.Join(" | ", row.Children.Select(Words))}");
        return
        [
            .. table.QuerySelectorAll("caption").Select(caption => $"Table: {Words(caption)}"),
            .. Shortened([.. rows]),
        ];
    }

    /// <summary>The header, the first rows and the last, which is often a total.</summary>
    private static List<string> Shortened(List<string> rows) =>
        rows.Count <= FirstRows + 4
            ? rows
            : [.. rows[..FirstRows], $"({rows.Count - FirstRows - 1} more rows)", rows[^1]];

    private static IEnumerable<string> Sentence(List<INode> nodes) =>
        Squeezed(string.Concat(nodes.Select(Text))) is { Length: > 0 } sentence ? [sentence] : [];

    private static string Words(IElement element) => Squeezed(Text(element));

    private static string Text(INode node) =>
        node switch
        {
            IElement { LocalName: "dt" } => $"{node.TextContent}: ",
            IElement { LocalName: "option" } => $"[{node.TextContent}]",
            IElement { LocalName: "a", ParentElement.LocalName: "nav" } => $"[{node.TextContent}]",
            IHtmlTemplateElement template => Text(template.Content),
            IText => node.TextContent,
            _ => string.Concat(node.ChildNodes.Select(Text)),
        };

    private static bool IsBlock(INode node) => node is IElement element && Blocks.Contains(element.LocalName);

    /// <summary>Splits items into stretches that all pass a test, or all fail it.</summary>
    private static List<Stretch<T>> Stretches<T>(IEnumerable<T> items, Func<T, bool> test)
    {
        List<Stretch<T>> stretches = [];
        foreach (var item in items)
        {
            var matches = test(item);
            if (stretches.Count == 0 || stretches[^1].Matches != matches)
                stretches.Add(new(matches, []));
            stretches[^1].Items.Add(item);
        }

        return stretches;
    }

    private static string Squeezed(string text) => Spaces().Replace(text, " ").Trim(' ');

    // No-break spaces stay, as French depends on them.
    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();

    private sealed record Stretch<T>(bool Matches, List<T> Items);
}
