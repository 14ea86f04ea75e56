using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>Every assumption behind an estimate, in words.</summary>
internal static class Assumptions
{
    public static Phrase Omitted(IReadOnlyList<string> omitted, Language language)
    {
        var names = string.Join(", ", omitted.Select(code => language.Label(code).ToLowerInvariant()));
        return new($"Omitted from this estimate: {names}.", $"Composantes omises de cette estimation : {names}.");
    }

    public static IEnumerable<Phrase> OfMethod(ComponentEstimate estimate)
    {
        var inputs = estimate.Model.Context.Inputs;
        if (inputs.Marriages is not null)
        {
            yield return inputs.MarriageFormation is { } given
                ? new(
                    $"Marriages form families with the net probabilities of {given.File}, held constant.",
                    $"Les mariages forment des familles selon les probabilités nettes de {given.File}, tenues constantes."
                )
                : new(
                    $"Marriages form families by the annex of the 1979 paper, from lone-parent rates and the marriages of {estimate.CensusYear}. Lone parents are assumed to marry as often as others.",
                    $"Les mariages forment des familles selon l'annexe de l'article de 1979, d'après les taux de chefs de famille monoparentale et les mariages de {estimate.CensusYear}. Les parents seuls sont supposés se marier autant que les autres."
                );
        }

        if (inputs is { Divorces: not null, SplitCustodyShare: > 0 and var split })
        {
            yield return new(
                $"A divorce with no dependent child ends a family. Of those with two or more, {split:P1} are assumed to split custody and form a second family.",
                $"Un divorce sans enfant à charge dissout une famille. Parmi ceux qui en ont deux ou plus, {split:P1} sont supposés partager la garde et former une seconde famille."
            );
        }
        else if (inputs.Divorces is not null)
        {
            yield return new(
                $"A divorce with no dependent child ends a family. Otherwise one parent is assumed to keep all the children.",
                $"Un divorce sans enfant à charge dissout une famille. Sinon, un seul parent est supposé garder tous les enfants."
            );
        }

        if (inputs is { Deaths: not null, DeathDissolution: { } dissolution })
        {
            yield return new(
                $"Deaths end families with the probabilities of {dissolution.File}. Those of single persons and children are assumed to end none.",
                $"Les décès dissolvent des familles selon les probabilités de {dissolution.File}. Ceux des célibataires et des enfants sont supposés n'en dissoudre aucune."
            );
        }

        if ((inputs.Immigration ?? inputs.Emigration) is not null)
        {
            yield return new(
                $"One family is assumed to cross the border for each married woman who does.",
                $"Une famille est supposée franchir la frontière pour chaque femme mariée qui le fait."
            );
        }

        if (inputs.Allowances is not null)
        {
            yield return new(
                $"Families without an allowance account are assumed to move like those with one. Transfers are inflated by the origin's families per account.",
                $"Les familles sans compte d'allocations sont supposées migrer comme les autres. Les transferts sont gonflés par le nombre de familles par compte à l'origine."
            );
        }

        var calendar = new[] { inputs.Marriages, inputs.Divorces, inputs.Deaths, inputs.Immigration, inputs.Emigration }
            .Where(table => table?.ByCalendarYear == true)
            .Select(table => table!.File)
            .Concat(inputs.Allowances is { ByCalendarYear: true } moves ? [moves.TransfersFile] : [])
            .Distinct()
            .ToList();
        if (calendar.Count > 0)
        {
            var date = estimate.Period.Date;
            yield return new(
                $"Events are assumed even over the months: a year from {date.In(Language.English)} takes {date.MonthsAfter:0.#}/12 of one calendar year and {date.MonthsBefore:0.#}/12 of the next ({string.Join(", ", calendar)}).",
                $"Les événements sont supposés uniformes sur les mois : une année commençant le {date.In(Language.French)} prend {date.MonthsAfter:0.#}/12 d'une année civile et {date.MonthsBefore:0.#}/12 de la suivante ({string.Join(", ", calendar)})."
            );
        }

        yield return new(
            $"No register counts common-law unions, separations, births to lone mothers or a last child's leaving home. The method assumes that they cancel out.",
            $"Aucun registre ne compte les unions libres, les séparations, les naissances de mères seules ni le départ du dernier enfant. La méthode suppose qu'ils se compensent."
        );
    }

    public static void Write(Page page, EstimateResults results)
    {
        var t = page.Language;
        page.Section("Assumptions and sources", "Hypothèses et sources");
        if (results.Components is { } components)
            OfComponents(page, components, results.Omitted);
        page.Paragraph(
            $"The usual weights, spreads and age profiles are built in, each with its source. A study may replace any in its own assumptions.csv.",
            $"Les poids habituels, les dispersions et les profils par âge sont intégrés, chacun avec sa source. Une étude peut les remplacer dans son propre assumptions.csv."
        );
        page.Folded(t["Input files", "Fichiers d'entrée"], () =>
            page.Table(
                "SHA-256",
                [t["File", "Fichier"], t["Hash", "Empreinte"]],
                results.Inputs,
                input => [input.Name, input.Sha256],
                textColumns: 2
            )
        );
        if (results.Components is not null || results.Surveys.Count > 0)
            page.Note(Method(t));
    }

    public static string Method(Language t) =>
        t["Method: ", "Méthode : "]
        + "N. Thibault, Y. Lavoie (1979), Traits saillants de la méthode d'estimation des familles de recensement développée par Statistique Canada.";

    public static string Name(Language t, Split split) =>
        $"{t.Label(split.Input)}, {t.Label(split.Dimension).ToLowerInvariant()}{t[":", " :"]} {t.Label(split.Category.Label).ToLowerInvariant()}";

    public static void Splits(Page page, IReadOnlyList<Split> splits)
    {
        var t = page.Language;
        if (splits.Count == 0)
            return;
        page.Table(
            t[
                "Shares that stand in for missing detail (splits.csv)",
                "Parts tenant lieu du détail manquant (splits.csv)"
            ],
            [t["Category", "Catégorie"], "Source", t["Share", "Part"], t["Low", "Bas"], t["High", "Haut"]],
            Splitting.Dimensions(splits).SelectMany(dimension => dimension),
            split =>
                [
                    Name(t, split),
                    split.Basis,
                    .. new[] { split.Share, split.Low, split.High }.Select(share =>
                        share is { } known ? t.Number(known, "P1") : ""
                    ),
                ],
            textColumns: 2
        );
    }

    private static void OfComponents(Page page, ComponentDetail components, IReadOnlyList<string> omitted)
    {
        var t = page.Language;
        var estimate = components.Estimate;
        page.List([
            .. OfMethod(estimate).Select(t.Say),
            omitted.Count > 0
                ? t.Say(Omitted(omitted, t))
                : t["No component is omitted.", "Aucune composante n'est omise."],
        ]);
        if (components.Correction is { } correction)
            DiagnosisSections.Correction(page, correction);
        Splits(page, estimate.Model.Context.Inputs.Splits);
        if (estimate.InflationRatios.Count == 0)
            return;
        page.Table(
            t["Inflation ratio of allowance transfers", "Facteur de gonflement des transferts de comptes"],
            [t["Origin", "Origine"], t["Families per account", "Familles par compte"]],
            estimate.InflationRatios,
            ratio => [ratio.Key, t.Number(ratio.Value, "N3")]
        );
    }
}
