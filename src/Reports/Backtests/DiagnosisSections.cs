using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The parts that the annual report and the backtest share: the breakdown, the correction and the sensitivity.</summary>
internal static class DiagnosisSections
{
    public static void Breakdown(
        Page page,
        FamilyBreakdown breakdown,
        IReadOnlyList<BreakdownRow> rows,
        AssumedValues assumed
    )
    {
        var t = page.Language;
        var nation = rows.Where(row => row.Region == Regions.Total).ToList();
        var census = breakdown.Census.Year;
        if (breakdown.FollowsFlows)
        {
            page.Paragraph(
                $"The same flows, allocated to family types and aged year by year. They add up to the total, and use no survey. Shares are of all families.",
                $"Les mêmes flux, répartis par type de famille et vieillis d'année en année. Ils s'additionnent au total et n'utilisent aucune enquête. Les parts portent sur l'ensemble des familles."
            );
        }
        else
        {
            page.Paragraph(
                $"Each region keeps its shares by type of the census of {census}. Where that census has ages, families of each age keep pace with the population of that age. They add up to the total.",
                $"Chaque région garde ses parts par type du recensement de {census}. Si ce recensement donne les âges, les familles de chaque âge suivent la population de cet âge. Elles s'additionnent au total."
            );
        }

        (string Header, Func<BreakdownRow, double> Value, Func<double, string> Show)[] all =
        [
            (t["Estimate", "Estimation"], row => row.Families, value => t.Number(value)),
            (t["Census", "Recensement"], row => row.Census, value => t.Number(value)),
            (t["Error", "Erreur"], row => row.Closure.ErrorPercent / 100, value => t.Change(value, "P1")),
            (t["Share, estimate", "Part, estimation"], row => row.Share, value => t.Number(value, "P1")),
            (
                t.Say($"Share kept from {census}", $"Part gardée de {census}"),
                row => row.KeptShare,
                value => t.Number(value, "P1")
            ),
            (t["Share, census", "Part, recensement"], row => row.CensusShare, value => t.Number(value, "P1")),
            (t["Share, survey", "Part, enquête"], row => row.SurveyShare, value => t.Number(value, "P1")),
        ];
        var columns = Array.FindAll(all, column => nation.Exists(row => double.IsFinite(column.Value(row))));
        page.Table(
            t.Say($"All regions, {nation[0].Year}", $"Toutes les régions, {nation[0].Year}"),
            [
                t["Characteristic", "Caractéristique"],
                t["Category", "Catégorie"],
                .. columns.Select(column => column.Header),
            ],
            nation,
            row =>
                [
                    t.Label(row.Category.Characteristic),
                    t.Label(row.Category.Name),
                    .. columns.Select(column => column.Show(column.Value(row))),
                ],
            textColumns: 2
        );
        AgainstKeptShares(page, nation, breakdown.FollowsFlows);
        if (breakdown.FollowsFlows)
            page.Folded(t["Allocation rules", "Règles de répartition"], () => page.List(Rules(assumed).Select(t.Say)));
    }

    public static void Correction(Page page, Correction correction)
    {
        var t = page.Language;
        var closure = correction.ClosureRate is { } missed
            ? t.Change(missed, "P3")
            : t["not available", "non disponible"];
        var survey = correction.SurveyRate is { } trend ? t.Change(trend, "P3") : t["not available", "non disponible"];
        page.Paragraph(
            $"The correction for what is not registered is {t.Change(correction.NationalRate, "P3")} of families a year. The last closure before the base census: {closure}. The survey's trend: {survey}, with a weight of {correction.SurveyWeight:P0}. No later census has a part in it.",
            $"La correction pour ce qui n'est pas enregistré est de {t.Change(correction.NationalRate, "P3")} des familles par an. Dernier écart avant le recensement de départ : {closure}. Tendance de l'enquête : {survey}, avec un poids de {correction.SurveyWeight:P0}. Aucun recensement ultérieur n'y entre."
        );
    }

    public static void Sensitivity(Page page, Sensitivity sensitivity, int year, double? census)
    {
        var t = page.Language;
        page.Figure(
            t.Say(
                $"How far the total for {year} moves with each input or assumed range, one at a time. Moves between regions do not change it.",
                $"Variation du total de {year} selon chaque donnée ou intervalle supposé, un à la fois. Les migrations entre régions ne le changent pas."
            ),
            BarCharts.Ranges(
                t,
                t["Families", "Familles"],
                sensitivity.Effects.Select(effect =>
                    (
                        effect.Split is { } split
                            ? $"{Assumptions.Name(t, split)} ({t.Number(100 * effect.Low, "0.#")}–{t.Number(effect.High, "P0")})"
                            : $"{(effect.Input == "census_families" ? t["Census count", "Effectif recensé"] : t.Label(effect.Input))} ±{t.Number(effect.High - 1, "P0")}",
                        Math.Min(effect.AtLow, effect.AtHigh),
                        Math.Max(effect.AtLow, effect.AtHigh)
                    )
                )
            )
        );
        if (sensitivity.Intervals is not [.., var total])
        {
            page.Paragraph(
                $"No share in splits.csv has a range, so there is no interval.",
                $"Aucune part de splits.csv n'a de bornes : il n'y a donc pas d'intervalle."
            );
            return;
        }

        var verdict =
            census is null ? ""
            : census >= total.Lower && census <= total.Upper
                ? t[" The census lies within it.", " Le recensement s'y trouve."]
            : t[" The census lies outside it.", " Le recensement est en dehors."];
        page.Paragraph(
            $"Drawing every share evenly within its range gives a 95% interval of {total.Lower:N0} to {total.Upper:N0} ({Components.Sensitivity.Draws:N0} draws, seed {sensitivity.Seed}).{verdict}",
            $"Un tirage uniforme de chaque part entre ses bornes donne un intervalle à 95 % de {total.Lower:N0} à {total.Upper:N0} ({Components.Sensitivity.Draws:N0} tirages, germe {sensitivity.Seed}).{verdict}"
        );
        page.Notice(
            t[
                "The interval covers those ranges alone. It does not cover unregistered unions and separations, census undercoverage, errors in the event counts, or change in the probabilities.",
                "L'intervalle ne couvre que ces bornes. Il ne couvre ni les unions et séparations non enregistrées, ni le sous-dénombrement, ni les erreurs des effectifs d'événements, ni l'évolution des probabilités."
            ]
        );
    }

    /// <summary>Where a census can judge it, sets the breakdown beside the rival that changes nothing.</summary>
    private static void AgainstKeptShares(Page page, List<BreakdownRow> nation, bool followsFlows)
    {
        var t = page.Language;
        var scores = nation
            .GroupBy(row => row.Category.Characteristic)
            .Select(rows =>
                (
                    rows.Key,
                    Own: BreakdownRow.Misallocated(rows, row => row.Share),
                    Kept: BreakdownRow.Misallocated(rows, row => row.KeptShare)
                )
            )
            .Where(score => double.IsFinite(score.Own + score.Kept))
            .ToList();
        if (scores.Count == 0)
            return;

        page.Table(
            t["Families put in the wrong category", "Familles mises dans la mauvaise catégorie"],
            [
                t["Characteristic", "Caractéristique"],
                t["This estimate", "Cette estimation"],
                t["Census shares kept", "Parts du recensement gardées"],
            ],
            scores,
            score => [t.Label(score.Key), t.Number(score.Own, "P1"), t.Number(score.Kept, "P1")]
        );
        if (!followsFlows || scores.TrueForAll(score => score.Own <= score.Kept))
            return;
        page.Notice(
            t[
                "Keeping the census shares did better than the flows. The combined method keeps the census's rates instead.",
                "Garder les parts du recensement a mieux réussi que les flux. La méthode combinée garde plutôt les taux du recensement."
            ]
        );
    }

    private static Phrase[] Rules(AssumedValues assumed) =>
        [
            new(
                $"A marriage makes a couple, and ends the family of each spouse who was a lone parent. The annex says how many; without it, {assumed["marrying_lone_parent_female"]:P0} are assumed to be mothers.",
                $"Un mariage crée un couple et met fin à la famille de chaque époux qui était parent seul. L'annexe en donne le nombre ; sans elle, {assumed["marrying_lone_parent_female"]:P0} sont supposés être des mères."
            ),
            new(
                $"A divorce ends a couple. With children it leaves a lone parent, assumed to be the mother in {assumed["custody_mother"]:P0} of cases.",
                $"Un divorce met fin à un couple. Avec des enfants, il laisse un parent seul, supposé être la mère dans {assumed["custody_mother"]:P0} des cas."
            ),
            new(
                $"Of the married who die, {assumed["married_in_couple"]:P1} end a couple, which leaves a lone parent unless the family ends, and {assumed["married_lone_parent"]:P1} were lone parents. Other deaths end lone parents' families.",
                $"Parmi les mariés qui décèdent, {assumed["married_in_couple"]:P1} mettent fin à un couple, ce qui laisse un parent seul sauf si la famille se dissout, et {assumed["married_lone_parent"]:P1} étaient parents seuls. Les autres décès dissolvent des familles monoparentales."
            ),
            new(
                $"A married woman who crosses the border brings or takes a couple. Families that move between regions are like those of their origin, and younger.",
                $"Une femme mariée qui franchit la frontière amène ou emmène un couple. Les familles qui changent de région ressemblent à celles de leur origine, en plus jeunes."
            ),
            new(
                $"Age groups are spread over single ages by assumed profiles, and everyone ages a year each year. A husband is assumed {assumed["spouse_age_gap"]:0} years older than his wife where only one age is known.",
                $"Les groupes d'âge sont répartis par année d'âge selon des profils supposés, et chacun vieillit d'un an par année. Un époux est supposé avoir {assumed["spouse_age_gap"]:0} ans de plus que son épouse quand un seul âge est connu."
            ),
        ];
}
