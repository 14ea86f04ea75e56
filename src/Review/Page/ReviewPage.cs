using System.Security.Cryptography;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using Microsoft.AspNetCore.Http;

namespace FamilyEstimates.Review;

/// <summary>
/// The page's frame, with its style and script inside it. The script fills it in, and only ever sets text.
/// </summary>
internal sealed class ReviewPage(Language language)
{
    private static readonly string Style = Resource("review.css");
    private static readonly string Script = Resource("diagram.js") + Resource("case.js") + Resource("review.js");

    public static string Html(HttpResponse response, string study, string reviewer, Language language)
    {
        var nonce = RandomNumberGenerator.GetHexString(32);
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.ContentSecurityPolicy = SecurityPolicy(nonce);
        return new ReviewPage(language).Frame(study, reviewer, nonce);
    }

    private static string SecurityPolicy(string nonce) =>
        $"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; connect-src 'self'; "
        + "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private string Frame(string study, string reviewer, string nonce) =>
        $"""
            <!DOCTYPE html>
            <html lang="{language.Code}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Text(Messages.Review.PageTitle(study))}</title>
            <style nonce="{nonce}">{Style}</style>
            </head>
            <body {WordsOfScript()}>
            <header>
              <h1>{Text(Messages.Review.PageTitle(study))}</h1>
              <label>{Text(Messages.Review.Reviewer)}
                <input id="reviewer" value="{Text(reviewer)}" maxlength="200"></label>
              {OtherLanguages()}
            </header>
            {Doubt()}
            <div class="columns">
            {Case()}
            {Queue()}
            </div>
            <script type="module" nonce="{nonce}">{Script}</script>
            </body>
            </html>
            """;

    private string WordsOfScript()
    {
        (string Name, Phrase Words)[] attributes =
        [
            ("accept", Messages.Review.AcceptReading),
            ("saved", Messages.Review.Saved),
            ("undone", Messages.Review.Undone),
            ("supposes", Messages.Review.Supposes),
            ("fix", Messages.Review.SmallestFix),
            ("decided", Messages.Review.DecisionInForce),
            ("family", Messages.Review.FamilyOfPerson),
            ("role", Messages.Review.RoleOfPerson),
            ("offline", Messages.Review.Offline),
        ];
        return string.Join(' ', attributes.Select(attribute => $"data-{attribute.Name}=\"{Text(attribute.Words)}\""));
    }

    private string OtherLanguages()
    {
        return string.Join(' ', Language.All.Where(other => other != language).Select(Link));

        static string Link(Language other) =>
            $"<a class=\"language\" lang=\"{other.Code}\">{Page.Escape(other[Messages.Review.LanguageName])}</a>";
    }

    private string Doubt() =>
        $"""
            <section id="doubt" aria-label="{Text(Messages.Review.Doubt)}">
              <meter id="doubt-share" aria-label="{Text(Messages.Review.Doubt)}"></meter>
              <p id="doubt-amount" role="status"></p>
              <p id="verdict" role="status"></p>
            </section>
            """;

    private string Case() =>
        $"""
            <main>
              <p id="status" role="status"></p>
              <div id="problem" role="alert"></div>
              <p id="empty" tabindex="-1" hidden>{Text(Messages.Review.NoCaseLeft)}</p>
              <article id="case" hidden>
                <h2 id="title" tabindex="-1" aria-describedby="state reasons"></h2>
                <p id="state" class="soft"></p>
                <ul id="reasons"></ul>
                <div class="beside">
                  {GroupingForm()}
                  <section id="readings" aria-label="{Text(Messages.Review.Readings)}"></section>
                </div>
                <section id="past" hidden><h3>{Text(Messages.Review.History)}</h3><ol id="history"></ol></section>
              </article>
              <p><button id="undo" type="button" aria-keyshortcuts="u">{Text(Messages.Review.Undo)}</button></p>
              {Keys()}
              <template id="roles"><select>{RoleOptions()}</select></template>
            </main>
            """;

    private string GroupingForm() =>
        $"""
            <form id="grouping" method="dialog">
              <table>
                <caption>{Text(Messages.Review.RosterCaption)}</caption>
                <thead><tr>{RosterHeaders()}</tr></thead>
                <tbody id="persons"></tbody>
              </table>
              <button>{Text(Messages.Review.SaveGrouping)}</button>
              <label class="block">{Text(Messages.Review.NoteLabel)}
                <textarea id="note" rows="2" maxlength="{ReviewQueue.LongestNote}"></textarea></label>
            </form>
            """;

    private string RosterHeaders()
    {
        Phrase[] headers =
        [
            Messages.Review.Person,
            Messages.Review.Relationship,
            Messages.Page.Age,
            Messages.Label.Sex,
            Messages.Page.Status,
            Messages.Review.Family,
            Messages.Review.Role,
        ];
        return string.Concat(headers.Select(header => $"<th scope=\"col\">{Text(header)}</th>"));
    }

    private string Keys() =>
        $"""
            <p class="soft"><label><input id="keys" type="checkbox" checked> {Text(Messages.Review.SingleKeys)}</label>
              <kbd>1</kbd>–<kbd>9</kbd> {Text(Messages.Review.AcceptKey)} ·
              <kbd>j</kbd> {Text(Messages.Review.NextKey)} ·
              <kbd>k</kbd> {Text(Messages.Review.PreviousKey)} ·
              <kbd>u</kbd> {Text(Messages.Review.UndoKey)} ·
              <kbd>h</kbd> {Text(Messages.Review.ByHandKey)} ·
              <kbd>n</kbd> {Text(Messages.Review.NoteKey)} ·
              <kbd>f</kbd> {Text(Messages.Review.FiltersKey)} ·
              <kbd>{Text(Messages.Review.EscapeKey)}</kbd> {Text(Messages.Review.LeaveField)}</p>
            """;

    private string Queue() =>
        $"""
            <nav aria-labelledby="queue-title">
              <h2 id="queue-title">{Text(Messages.Review.Queue)}</h2>
              <p class="soft">{Text(Messages.Review.EffectExplained)}</p>
              <form id="filters">
                <label>{Text(Messages.Review.Show)} <select name="state">
                  {Option("open", Messages.Review.Open)}
                  {Option("decided", Messages.Review.DecidedCases)}
                  {Option("", Messages.Label.All)}
                </select></label>
                {Filter("cause", Messages.Page.Cause)}
                {Filter("region", Messages.Label.Region)}
                {Filter("year", Messages.Label.Year)}
              </form>
              <p id="summary" class="soft"></p>
              <ol id="queue"></ol>
            </nav>
            """;

    private string Filter(string name, Phrase label) =>
        $"<label>{Text(label)} <select name=\"{name}\">{Option("", Messages.Review.Unfiltered)}</select></label>";

    private string RoleOptions() =>
        string.Concat(Enum.GetValues<FamilyRole>().Select(role => Option(role.Code(), Labels.Of(role))));

    private string Option(string value, Phrase label) => $"<option value=\"{value}\">{Text(label)}</option>";

    private string Text(Phrase phrase) => Page.Escape(language[phrase]);

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(ReviewPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
