using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Which of a study's inputs its totals rest on, and which they do not.</summary>
internal static class EvidenceSection
{
    public static void Write(Page page, EstimateResults results)
    {
        var t = page.Language;
        var evidence = results.Families.Basis.Totals;
        var censuses = results.Censuses.Select(unit =>
            (
                Input: Input.Censuses(unit.Key),
                Years: (IReadOnlyList<int>)[.. unit.Value.Select(count => count.Year).Distinct()]
            )
        );
        page.Section("What was used", "Ce qui a servi");
        page.Table(
            t[
                "The years of each input that the totals rest on",
                "Les années de chaque donnée sur lesquelles reposent les totaux"
            ],
            [t["Input", "Donnée"], t["Given", "Fournies"], t["Used", "Utilisées"]],
            censuses.Concat(evidence.Inputs()),
            Row,
            textColumns: 3
        );
        page.List(Notes(results, t));

        IReadOnlyList<string> Row((Input Input, IReadOnlyList<int> Years) given)
        {
            var used = results.Totals.SelectMany(totals => totals.Used[given.Input]).Distinct().ToList();
            var years =
                given.Years.Count == 0 && given.Input == Input.ComponentTables
                    ? Names.Few(evidence.Components.Files)
                    : Names.Years(given.Years);
            return [Name(given.Input, t), years, used.Count > 0 ? Names.Years(used) : t["Not used", "Non utilisée"]];
        }
    }

    private static string Name(Input input, Language t) =>
        input switch
        {
            { Series: { } series } =>
                $"{t.Label(input.Table)}{t[":", " :"]} {(input.Table == "events" ? t.Label(series).ToLowerInvariant() : series)}",
            _ when input.Table.StartsWith("census_", StringComparison.Ordinal) =>
                $"{t["Censuses:", "Recensements :"]} {t.Label(input.Table).ToLowerInvariant()}",
            _ => t.Label(input.Table),
        };

    private static IEnumerable<string> Notes(EstimateResults results, Language t)
    {
        var families = results.Families;
        var evidence = families.Basis.Totals;
        if (families.Method == Method.Combined && families.Basis.Earlier(evidence.Population.Has).Count == 0)
        {
            yield return t[
                "No earlier census has a population, so the usual weights stand uncorrected.",
                "Aucun recensement antérieur n'a de population : les poids habituels restent sans correction."
            ];
        }

        if (families.Method == Method.Combined && evidence.Events.Given.Count > 0)
        {
            yield return t[
                "Births and moves between regions are already in the population by age. Other events count by how far a region's rate is from the nation's, and a year that lacks them tells nothing.",
                "Les naissances et les migrations entre régions sont déjà dans la population par âge. Les autres événements comptent par l'écart du taux d'une région à celui du pays, et une année qui en manque n'apprend rien."
            ];
        }

        if (families.Used[Input.Population].Count > 0)
        {
            yield return t[
                "Persons of unknown age are shared among the known ages. A group that must be split is split by an assumed profile.",
                "Les personnes d'âge inconnu sont réparties entre les âges connus. Un groupe à scinder l'est selon un profil supposé."
            ];
        }

        yield return t.Say(
            $"Years of events run from {families.Date.In(t)}. Calendar years are converted by months.",
            $"Les années d'événements commencent le {families.Date.In(t)}. Les années civiles sont converties au prorata des mois."
        );
    }
}
