using System.Security.Cryptography;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using Microsoft.AspNetCore.Http;

namespace FamilyEstimates.Review;

/// <summary>The page's frame, with its style and script inside it. The script fills it in, and only ever sets text.</summary>
internal static class ReviewPage
{
    private static readonly string Style = Resource("review.css");
    private static readonly string Script = Resource("diagram.js") + Resource("review.js");

    public static string Html(HttpResponse response, string title, string reviewer, Language t)
    {
        var nonce = RandomNumberGenerator.GetHexString(32);
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.ContentSecurityPolicy =
            $"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        return $"""
            <!DOCTYPE html>
            <html lang="{t.Code}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{t["Review", "Révision"]} · {Page.Escape(title)}</title>
            <style nonce="{nonce}">{Style}</style>
            </head>
            <body data-accept="{t["Accept reading", "Accepter la lecture"]}" data-saved="{t[
                "Saved:",
                "Enregistré :"
            ]}" data-undone="{t["Undone:", "Annulé :"]}"
              data-supposes="{t["Supposes:", "Suppose :"]}" data-fix="{t[
                "Smallest fix:",
                "Plus petite correction :"
            ]}" data-decided="{t["The decision in force", "La décision en vigueur"]}"
              data-family="{t["Family of person", "Famille de la personne"]}" data-role="{t[
                "Role of person",
                "Rôle de la personne"
            ]}"
              data-offline="{t[
                "famest does not answer, so this may not have been saved. Is it still running?",
                "famest ne répond pas : l'enregistrement n'est pas assuré. Est-il encore en marche ?"
            ]}">
            <header>
              <h1>{t["Review", "Révision"]} · {Page.Escape(title)}</h1>
              <label>{t["Reviewer", "Réviseur"]} <input id="reviewer" value="{Page.Escape(
                reviewer
            )}" maxlength="200"></label>
              <a id="language" lang="{t["fr", "en"]}">{t["Français", "English"]}</a>
            </header>
            <div class="columns">
            {Case(t)}
            {Queue(t)}
            </div>
            <script type="module" nonce="{nonce}">{Script}</script>
            </body>
            </html>
            """;
    }

    private static string Case(Language t) =>
        $"""
        <main>
          <p id="status" role="status"></p>
          <div id="problem" role="alert"></div>
          <p id="empty" tabindex="-1" hidden>{t["No case is left under these filters. Decisions count from the next run of famest estimate.", "Il ne reste aucun cas avec ces filtres. Les décisions comptent dès la prochaine exécution de famest estimate."]}</p>
          <article id="case" hidden>
            <h2 id="title" tabindex="-1" aria-describedby="state reasons"></h2>
            <p id="state" class="soft"></p>
            <ul id="reasons"></ul>
            <div class="beside">
              <form id="grouping" method="dialog">
                <table>
                  <caption>{t["Roster. To group by hand, give each family's members one number.", "Liste. Pour regrouper à la main, donnez un même numéro aux membres d'une famille."]}</caption>
                  <thead><tr>{string.Concat(new[] { t["Person", "Personne"], t["Relationship", "Lien"], t["Age", "Âge"], t.Label("sex"), t["Status", "État"], t["Family", "Famille"], t["Role", "Rôle"] }
                      .Select(header => $"<th scope=\"col\">{header}</th>"))}</tr></thead>
                  <tbody id="persons"></tbody>
                </table>
                <button>{t["Save this grouping", "Enregistrer ce regroupement"]}</button>
                <label class="block">{t["Note, saved with the decision", "Note, enregistrée avec la décision"]} <textarea id="note" rows="2" maxlength="{ReviewQueue.LongestNote}"></textarea></label>
              </form>
              <section id="readings" aria-label="{t["Readings", "Lectures"]}"></section>
            </div>
            <section id="past" hidden><h3>{t["History", "Historique"]}</h3><ol id="history"></ol></section>
          </article>
          <p><button id="undo" type="button" aria-keyshortcuts="u">{t["Undo", "Annuler"]}</button></p>
          <p class="soft"><label><input id="keys" type="checkbox" checked> {t["Single keys:", "Touches simples :"]}</label>
            <kbd>1</kbd>–<kbd>6</kbd> {t["accept and move on", "accepter et passer au suivant"]} · <kbd>j</kbd> {t["next", "suivant"]} · <kbd>k</kbd> {t["previous", "précédent"]} ·
            <kbd>u</kbd> {t["undo", "annuler"]} · <kbd>h</kbd> {t["by hand", "à la main"]} · <kbd>n</kbd> note · <kbd>f</kbd> {t["filters", "filtres"]} · <kbd>Esc</kbd> {t["leave a field", "quitter un champ"]}</p>
          <template id="roles"><select>{string.Concat(Enum.GetValues<LfsRecode.FamilyRole>().Select(role => $"<option value=\"{role.Code()}\">{t.Label(role)}</option>"))}</select></template>
        </main>
        """;

    private static string Queue(Language t) =>
        $"""
        <nav aria-labelledby="queue-title">
          <h2 id="queue-title">{t["Queue, heaviest first", "File, par poids décroissant"]}</h2>
          <form id="filters">
            <label>{t["Show", "Afficher"]} <select name="state"><option value="open">{t["Open", "À réviser"]}</option><option value="decided">{t["Decided", "Décidés"]}</option><option value="">{t.Label("all")}</option></select></label>
            {string.Concat(new[] { ("cause", "Cause"), ("region", t.Label("region")), ("year", t.Label("year")) }
                .Select(filter => $"<label>{filter.Item2} <select name=\"{filter.Item1}\"><option value=\"\">{t["All", "Toutes"]}</option></select></label>"))}
          </form>
          <p id="summary" class="soft"></p>
          <ol id="queue"></ol>
        </nav>
        """;

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(ReviewPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
