using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

/// <summary>How the recode went: what was settled, what is open and why, and how far the open cases could move the count.</summary>
internal static class RecodeSection
{
    public static string Report(
        string roster,
        RecodeSummary summary,
        RecodeOptions options,
        IReadOnlyList<Phrase> doubts,
        Language t
    )
    {
        Page page = new(t, t["Recode into census families", "Recodage en familles de recensement"], roster);
        page.Headline(
            (t.Label("households"), t.Number(summary.Households)),
            (t.Label("families"), t.Number(summary.CensusFamilies)),
            (t["Households to review", "Ménages à réviser"], t.Number(summary.Count(RecodeStatus.Review)))
        );
        page.Doubts(doubts);
        Write(page, [(roster, summary, summary.WeightShareInReview)], options);
        return page.ToString();
    }

    public static void Write(
        Page page,
        IReadOnlyList<(string Name, RecodeSummary Summary, double? WeightInReview)> rosters,
        RecodeOptions options
    )
    {
        var t = page.Language;
        page.Section("Recode", "Recodage");
        var rules =
            options.Rules == RuleSet.Full
                ? t["the full rules", "les règles complètes"]
                : t["the rules of 1979", "les règles de 1979"];
        page.Paragraph(
            $"Census families under the {(int)options.Definition} definition, by {rules}. The range is the count if every open case took its reading with the fewest families, or the most.",
            $"Familles de recensement selon la définition de {(int)options.Definition}, par {rules}. L'étendue est le compte si chaque cas ouvert prenait sa lecture donnant le moins de familles, ou le plus."
        );
        page.Table(
            t["Households and families in the sample", "Ménages et familles de l'échantillon"],
            [
                t["Roster", "Liste"],
                t["Persons", "Personnes"],
                t.Label("households"),
                t["By rule", "Par règle"],
                t["By reviewer", "Par décision"],
                t["To review", "À réviser"],
                t["Weight to review", "Poids à réviser"],
                t.Label("families"),
                t["Range", "Étendue"],
            ],
            rosters,
            roster =>
                [
                    roster.Name,
                    .. new[]
                    {
                        roster.Summary.Persons,
                        roster.Summary.Households,
                        roster.Summary.Count(RecodeStatus.Auto),
                        roster.Summary.Count(RecodeStatus.Manual),
                        roster.Summary.Count(RecodeStatus.Review),
                    }.Select(count => t.Number(count)),
                    t.Number(roster.WeightInReview ?? double.NaN, "P2"),
                    t.Number(roster.Summary.CensusFamilies),
                    $"{t.Number(roster.Summary.FewestFamilies)} – {t.Number(roster.Summary.MostFamilies)}",
                ]
        );

        RecodeSummary all = new();
        foreach (var roster in rosters)
            all.Add(roster.Summary);
        page.Table(
            t[
                "Economic families by the 1979 paper's groups",
                "Familles économiques selon les groupes de l'article de 1979"
            ],
            ["Structure", t["Number", "Nombre"], t["Share", "Part"]],
            Enum.GetValues<FamilyStructure>()
                .Select(group => Row(t.Label(group), all.Count(group), all.EconomicFamilies))
                .Append(
                    Row(
                        t["In households to review", "Dans des ménages à réviser"],
                        all.EconomicFamiliesInReview,
                        all.EconomicFamilies
                    )
                )
        );
        if (all.Count(RecodeStatus.Review) == 0)
            return;
        page.Table(
            t["Why households await review", "Pourquoi des ménages sont à réviser"],
            ["Cause", t.Label("households"), t["Share", "Part"]],
            Enum.GetValues<ReviewCause>()
                .Where(cause => all.Count(cause) > 0)
                .OrderByDescending(all.Count)
                .Select(cause => Row(t.Label(cause), all.Count(cause), all.Count(RecodeStatus.Review)))
        );

        IReadOnlyList<string> Row(string name, long count, long of) =>
            [name, t.Number(count), t.Number((double)count / of, "P1")];
    }
}
