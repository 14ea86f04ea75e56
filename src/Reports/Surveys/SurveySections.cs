using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Reports;

/// <summary>The parts of a report that come from a survey. Tables are shown as released, so that the report reveals no hidden cell.</summary>
internal static class SurveySections
{
    public static string Report(
        string title,
        SurveyResult survey,
        RecodeOptions recode,
        IReadOnlyList<Phrase> doubts,
        Language t
    )
    {
        Page page = new(t, t["Families by characteristic", "Familles selon leurs caractéristiques"], title);
        page.Headline(
            (t.Label("families"), t.Number(survey.Families[0].Source.Cells[^1].Sum(cell => cell.Estimate))),
            (t["Families in the sample", "Familles de l'échantillon"], t.Number(survey.Recode.CensusFamilies)),
            (
                t["Survey weight awaiting review", "Poids de l'enquête à réviser"],
                t.Number(survey.WeightShareInReview, "P2")
            )
        );
        page.Doubts(doubts);
        Characteristics(page, survey);
        RecodeSection.Write(page, [(survey.File, survey.Recode, survey.WeightShareInReview)], recode);
        return page.ToString();
    }

    public static void Characteristics(Page page, SurveyResult survey)
    {
        var t = page.Language;
        page.Section("Characteristics", "Caractéristiques");
        page.Paragraph(
            $"The shares of the survey {survey.File}, applied to each region's total. Households that still await review hold {survey.WeightShareInReview:P2} of the families' weight, and count with their best guess.",
            $"Les parts de l'enquête {survey.File}, appliquées au total de chaque région. Les ménages encore à réviser portent {survey.WeightShareInReview:P2} du poids des familles et comptent selon leur lecture la plus probable."
        );
        page.Note(Legend(survey.Policy, t));
        foreach (var table in survey.Families)
            Table(page, table, "families");
        foreach (var (unit, tables) in survey.Units.Skip(1))
        {
            page.Folded(t.Label(unit), () =>
            {
                page.Note(Basis(survey, unit, t));
                foreach (var table in tables)
                    Table(page, table, unit);
            });
        }

        page.Subsection(t["Quality of these tables", "Qualité de ces tableaux"]);
        page.List(Notes(survey, t));
    }

    /// <summary>What the figures of households or of economic families are.</summary>
    public static string Basis(SurveyResult survey, string unit, Language t) =>
        survey.WithTotals.Contains(unit)
            ? t[
                "These are the survey's shares of an independent total.",
                "Ce sont les parts de l'enquête, appliquées à un total indépendant."
            ]
            : t[
                "These are the survey's own weighted counts, with no independent total.",
                "Ce sont les effectifs pondérés de l'enquête, sans total indépendant."
            ];

    public static string Title(ReleaseTable table, string unit, Language t) =>
        $"{t.Label(unit)}{t[":", " :"]} {t.Crossed(table.Source.Characteristics)}";

    public static string Legend(ReleasePolicy policy, Language t) =>
        t.Say(
            $"E: use with caution (coefficient of variation above {policy.CautionAbove:P1}). F: too unreliable to be published (above {policy.UnreliableAbove:P1}, or fewer than {policy.UnreliableBelow} in the sample). x: suppressed for confidentiality (fewer than {policy.ConfidentialBelow} in the sample, or hidden to protect such a cell).",
            $"E : à utiliser avec prudence (coefficient de variation supérieur à {policy.CautionAbove:P1}). F : trop peu fiable pour être publié (plus de {policy.UnreliableAbove:P1}, ou moins de {policy.UnreliableBelow} dans l'échantillon). x : confidentiel (moins de {policy.ConfidentialBelow} dans l'échantillon, ou masqué pour protéger une telle case)."
        );

    public static IEnumerable<string> Notes(SurveyResult survey, Language t)
    {
        var options = survey.Options;
        yield return options.Weight switch
        {
            FamilyWeight.Household => t[
                "Each family carries the weight of its household.",
                "Chaque famille porte le poids de son ménage."
            ],
            FamilyWeight.Spouse => t[
                "Each family carries the weight of the spouse, or of the lone parent.",
                "Chaque famille porte le poids du conjoint, ou du parent seul."
            ],
            _ => t["Each family carries the weight of its head.", "Chaque famille porte le poids de son chef."],
        };

        var scale = options.ReplicateScale ?? 1.0 / survey.Replicates;
        yield return survey.Replicates > 0
            ? t.Say(
                $"Sampling error comes from {survey.Replicates:N0} replicate weights, with a scale of {scale:0.########}.",
                $"L'erreur d'échantillonnage vient de {survey.Replicates:N0} poids de rééchantillonnage, avec un facteur de {scale:0.########}."
            )
            : t.Say(
                $"Sampling error comes from linearisation with replacement (strata: {survey.Strata:N0}; clusters: {survey.Clusters:N0}).",
                $"L'erreur d'échantillonnage vient d'une linéarisation avec remise (strates : {survey.Strata:N0} ; grappes : {survey.Clusters:N0})."
            );
        if (
            survey is { Replicates: 0, SingleClusterStrata: > 0 }
            && options.SingleCluster != SingleClusterPolicy.Refuse
        )
        {
            yield return t.Say(
                $"Strata with a single cluster ({survey.SingleClusterStrata:N0}) follow the policy \"{options.SingleCluster.Code()}\".",
                $"Les strates à une seule grappe ({survey.SingleClusterStrata:N0}) suivent la règle « {options.SingleCluster.Code()} »."
            );
        }

        yield return t[
            "Each region's total of families is treated as fixed, so its own error is not included.",
            "Le total des familles de chaque région est tenu pour fixe : sa propre erreur n'est pas comptée."
        ];
        if (survey.IsCalibrated)
        {
            yield return t[
                "Families' weights were raked to known totals, and the sampling error allows for it.",
                "Les poids des familles ont été calés sur des totaux connus, et l'erreur d'échantillonnage en tient compte."
            ];
        }

        yield return t.Say(
            $"Figures are rounded up or down to a multiple of {survey.Policy.RoundingBase:N0}, so that rows and columns add up.",
            $"Les chiffres sont arrondis, vers le haut ou le bas, à un multiple de {survey.Policy.RoundingBase:N0}, de sorte que lignes et colonnes s'additionnent."
        );
    }

    private static void Table(Page page, ReleaseTable table, string unit)
    {
        var t = page.Language;
        var source = table.Source;

        // One region is its own total, and many would not fit across a page. The workbook has them all.
        var regions = source.Regions.Count is 2 or > 16
            ? [source.Regions.Count - 1]
            : Enumerable.Range(0, source.Regions.Count).ToList();
        var total = table.Cells[^1][^1].Figure;
        page.Table(
            Title(table, unit, t),
            [
                t.Crossed(source.Characteristics),
                .. regions.Select(r => t.Region(source.Regions[r])),
                t["Share", "Part"],
                t["Standard error", "Erreur type"],
            ],
            source
                .CategoryParts.Select(t.Crossed)
                .Append(t.Label("total"))
                .Select(
                    (name, c) =>
                        (IReadOnlyList<string>)
                            [
                                name,
                                .. regions
                                    .Select(r => table.Cells[r][c])
                                    .Select(cell =>
                                        cell.Figure is { } figure
                                            ? $"{t.Number(figure)}\u00A0{cell.Mark}".Trim()
                                            : cell.Mark
                                    ),
                                table.Cells[^1][c].Figure / total is { } share ? t.Number(share, "P1") : "",
                                table.Cells[^1][c].Figure is not null && c < source.Categories.Count
                                    ? t.Number(source.Cells[^1][c].ShareStandardError, "P1")
                                    : "",
                            ]
                ),
            endsWithTotal: true
        );
    }
}
