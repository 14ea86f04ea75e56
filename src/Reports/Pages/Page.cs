using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Builds one self-contained HTML report. Every text that it is given is shown as text.</summary>
internal sealed class Page(Language language, string kind, string title)
{
    /// <summary>A table longer than this is for a program, and the CSV files have it whole.</summary>
    private const int MostRows = 400;

    private readonly StringBuilder body = new();
    private readonly List<string> sections = [];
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

    public void Headline(params IEnumerable<(string Label, string Figure)> items) =>
        headline =
            $"<dl class=\"headline\">{string.Concat(items.Select(item => $"<div><dt>{Escape(item.Label)}</dt><dd>{Escape(item.Figure)}</dd></div>"))}</dl>\n";

    public void Section(string english, string french)
    {
        sections.Add(language[english, french]);
        Element("h2", sections[^1], $" id=\"section-{sections.Count}\"");
    }

    public void Subsection(string text) => Element("h3", text);

    public void Paragraph(FormattableString english, FormattableString french) =>
        Paragraph(language.Say(english, french));

    public void Paragraph(string text) => Element("p", text);

    public void Note(FormattableString english, FormattableString french) => Note(language.Say(english, french));

    public void Note(string text) => Element("p", text, " class=\"note\"");

    /// <summary>A paragraph that the reader must not miss.</summary>
    public void Notice(string text) => Element("p", text, " class=\"notice\"");

    public void List(IEnumerable<string> items)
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
        Section("Points to check", "Points à vérifier");
        List(doubts.Take(MostRows).Select(language.Say));
    }

    /// <summary>A table with a row for each of some items.</summary>
    public void Table<T>(
        string caption,
        IReadOnlyList<string> headers,
        IEnumerable<T> items,
        Func<T, IReadOnlyList<string>> row,
        bool endsWithTotal = false,
        int textColumns = 1
    ) => Table(caption, headers, items.Select(row), endsWithTotal, textColumns);

    /// <summary>A table whose first columns are text and the rest figures. Its last row may be a total.</summary>
    public void Table(
        string caption,
        IReadOnlyList<string> headers,
        IEnumerable<IReadOnlyList<string>> rows,
        bool endsWithTotal = false,
        int textColumns = 1
    )
    {
        var all = rows.ToList();
        var shown = all.Count <= MostRows ? all : [.. all[..(MostRows - 1)], all[^1]];
        body.Append(all.Count < 30 ? "<div class=\"table short\"" : "<div class=\"table\"")
            .Append(" tabindex=\"0\"><table>");
        Element("caption", caption);
        body.Append("<thead><tr>")
            .AppendJoin("", headers.Select((header, i) => $"<th scope=\"col\"{Align(i)}>{Escape(header)}</th>"))
            .Append("</tr></thead><tbody>\n");
        foreach (var (index, row) in shown.Index())
        {
            body.Append(endsWithTotal && index == shown.Count - 1 ? "<tr class=\"total\">" : "<tr>")
                .AppendJoin(
                    "",
                    row.Select(
                        (cell, i) =>
                            i == 0
                                ? $"<th scope=\"row\"{Align(i)}>{Escape(cell)}</th>"
                                : $"<td{Align(i)}>{Escape(cell)}</td>"
                    )
                )
                .Append("</tr>\n");
        }

        body.Append("</tbody></table></div>\n");
        if (shown.Count < all.Count)
        {
            Note(
                $"{MostRows} of {all.Count:N0} rows are shown. The CSV files have them all.",
                $"{MostRows} lignes sur {all.Count:N0} sont montrées. Les fichiers CSV les contiennent toutes."
            );
        }

        string Align(int column) => column < textColumns ? " class=\"text\"" : "";
    }

    public void Figure(string caption, Chart chart)
    {
        body.Append("<figure>").Append(chart.ToSvg($"figure{++figures}", Escape($"{caption} {chart.Alternative}")));
        Element("figcaption", caption);
        body.Append("</figure>\n");
    }

    /// <summary>Small charts of one kind side by side, each under its name.</summary>
    public void Panels(string caption, IEnumerable<(string Name, Chart Chart)> panels)
    {
        body.Append("<figure><div class=\"panels\">\n");
        foreach (var (name, chart) in panels)
        {
            body.Append("<div>");
            Element("p", name);
            body.Append(chart.ToSvg($"figure{++figures}", Escape($"{name} {chart.Alternative}"))).Append("</div>\n");
        }

        body.Append("</div>");
        Element("figcaption", caption);
        body.Append("</figure>\n");
    }

    /// <summary>A part that is folded away on screen and open in print.</summary>
    public void Folded(string summary, Action content)
    {
        body.Append("<details>");
        Element("summary", summary);
        content();
        body.Append("</details>\n");
    }

    public override string ToString()
    {
        using StreamReader style = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="{language.Code}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header><p class="kind">{Escape(kind)}</p><h1>{Escape(title)}</h1></header>
            {headline}<nav aria-label="{language["Contents", "Sommaire"]}">{string.Join(
                ' ',
                sections.Select((name, i) => $"<a href=\"#section-{i + 1}\">{Escape(name)}</a>")
            )}</nav>
            <main>
            {body}</main>
            <footer>famest {Product.Version}</footer>
            </body>
            </html>

            """;
    }

    private void Element(string tag, string text, string attributes = "") =>
        body.Append('<')
            .Append(tag)
            .Append(attributes)
            .Append('>')
            .Append(Escape(text))
            .Append("</")
            .Append(tag)
            .Append(">\n");
}
