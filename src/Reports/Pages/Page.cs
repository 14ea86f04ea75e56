using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Builds one self-contained HTML report. Every text that it is given is shown as text.</summary>
internal sealed class Page(Language language, Phrase kind, Phrase title)
{
    /// <summary>A table longer than this is for a program, and the CSV files have it whole.</summary>
    private const int MostRows = 400;

    private const int MostRowsUnsplit = 29;

    private readonly StringBuilder body = new();
    private readonly List<Phrase> sections = [];
    private string headline = "";
    private int figures;

    public Language Language => language;

    public static string Escape(string text) =>
        Printable(text)
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal)
            .Replace("\"", "&quot;", StringComparison.Ordinal);

    /// <summary>XML has no place for control characters.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString())
        );

    public void Headline(params IEnumerable<(Phrase Label, string Figure)> items)
    {
        var entries = items.Select(item => $"<div><dt>{Html(item.Label)}</dt><dd>{Escape(item.Figure)}</dd></div>");
        headline = $"<dl class=\"headline\">{string.Concat(entries)}</dl>\n";
    }

    public void Section(Phrase heading)
    {
        sections.Add(heading);
        Element("h2", heading, $" id=\"section-{sections.Count}\"");
    }

    public void Subsection(Phrase heading) => Element("h3", heading);

    public void Paragraph(Phrase text) => Element("p", text);

    public void Note(Phrase text) => Element("p", text, " class=\"note\"");

    /// <summary>A paragraph that the reader must not miss.</summary>
    public void Notice(Phrase text) => Element("p", text, " class=\"notice\"");

    public void List(IEnumerable<Phrase> items)
    {
        body.Append("<ul>\n");
        foreach (var item in items)
            Element("li", item);
        body.Append("</ul>\n");
    }

    /// <summary>The doubts of a run, if it has any, as a section of their own.</summary>
    public void Doubts(IReadOnlyList<Phrase> doubts)
    {
        if (doubts.Count == 0)
            return;
        Section(Messages.Page.PointsToCheck);
        List(doubts.Take(MostRows));
    }

    /// <summary>A table with a row for each of some items.</summary>
    public void Table<T>(
        Phrase caption,
        IReadOnlyList<Phrase> headers,
        IEnumerable<T> items,
        Func<T, IReadOnlyList<string>> row,
        bool endsWithTotal = false,
        int textColumns = 1
    ) => Table(caption, headers, items.Select(row), endsWithTotal, textColumns);

    /// <summary>A table whose first columns are text and the rest figures. Its last row may be a total.</summary>
    public void Table(
        Phrase caption,
        IReadOnlyList<Phrase> headers,
        IEnumerable<IReadOnlyList<string>> rows,
        bool endsWithTotal = false,
        int textColumns = 1
    )
    {
        var all = rows.ToList();
        var shown = all.Count <= MostRows ? all : [.. all[..(MostRows - 1)], all[^1]];
        var classes = all.Count <= MostRowsUnsplit ? "table short" : "table";
        body.Append($"<div class=\"{classes}\" tabindex=\"0\"><table>");
        Element("caption", caption);
        var headings = headers.Select((header, column) => $"<th scope=\"col\"{Align(column)}>{Html(header)}</th>");
        body.Append("<thead><tr>").AppendJoin("", headings).Append("</tr></thead><tbody>\n");
        foreach (var (index, row) in shown.Index())
        {
            var isTotal = endsWithTotal && index == shown.Count - 1;
            body.Append(isTotal ? "<tr class=\"total\">" : "<tr>").AppendJoin("", row.Select(Cell)).Append("</tr>\n");
        }

        body.Append("</tbody></table></div>\n");
        if (shown.Count < all.Count)
            Note(Messages.Page.SomeRowsShown(MostRows, all.Count));

        string Cell(string text, int column) =>
            column == 0
                ? $"<th scope=\"row\"{Align(column)}>{Escape(text)}</th>"
                : $"<td{Align(column)}>{Escape(text)}</td>";

        string Align(int column) => column < textColumns ? " class=\"text\"" : "";
    }

    public void Figure(Phrase caption, Chart chart)
    {
        body.Append("<figure>");
        Draw(caption, chart);
        Element("figcaption", caption);
        body.Append("</figure>\n");
    }

    /// <summary>Small charts of one kind side by side, each under its name.</summary>
    public void Panels(Phrase caption, IEnumerable<(string Name, Chart Chart)> panels)
    {
        body.Append("<figure><div class=\"panels\">\n");
        foreach (var (name, chart) in panels)
        {
            body.Append("<div>");
            Element("p", name);
            Draw(name, chart);
            body.Append("</div>\n");
        }

        body.Append("</div>");
        Element("figcaption", caption);
        body.Append("</figure>\n");
    }

    /// <summary>A part that is folded away on screen and open in print.</summary>
    public void Folded(Phrase summary, Action content)
    {
        body.Append("<details>");
        Element("summary", summary);
        content();
        body.Append("</details>\n");
    }

    /// <summary>Puts a file's name in place of its path in all that has been written, such as the doubts.</summary>
    public void Conceal(string path, string name) => body.Replace(Escape(path), Escape(name));

    public override string ToString()
    {
        using StreamReader style = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        var links = sections.Select((heading, i) => $"<a href=\"#section-{i + 1}\">{Html(heading)}</a>");
        return $"""
            <!DOCTYPE html>
            <html lang="{language.Code}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header><p class="kind">{Html(kind)}</p><h1>{Html(title)}</h1></header>
            {headline}<nav aria-label="{Html(Messages.Page.Contents)}">{string.Join(' ', links)}</nav>
            <main>
            {body}</main>
            <footer>famest {Product.Version}</footer>
            </body>
            </html>

            """;
    }

    private void Draw(Phrase name, Chart chart)
    {
        figures++;
        body.Append(chart.ToSvg($"figure{figures}", Escape($"{language[name]} {chart.Alternative}")));
    }

    private void Element(string tag, Phrase text, string attributes = "") =>
        body.Append($"<{tag}{attributes}>{Html(text)}</{tag}>\n");

    private string Html(Phrase text) => Escape(language[text]);
}
