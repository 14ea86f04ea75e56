using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The report of a hazard model.</summary>
internal static class HazardReport
{
    private const int MostCurves = 6;
    private const int MostPoints = 300;

    public static string Html(string file, HazardFit fit, IReadOnlyList<Phrase> doubts, Language t)
    {
        Page page = new(t, ModelName(fit.Options, t), file);
        page.Headline(
            (t["Rows used", "Lignes utilisées"], t.Number(fit.Rows)),
            (t["Events", "Événements"], t.Number(fit.Events)),
            (t["Log-likelihood", "Log-vraisemblance"], t.Number(fit.LogLikelihood, "N2"))
        );
        page.Doubts(doubts);
        page.Section("The fit", "L'ajustement");
        page.List(Summary(fit, t));

        var effects = fit.Coefficients.Where(term => !term.IsBaseline).ToList();
        if (effects.Count > 0)
        {
            page.Section("Hazard ratios", "Rapports de risques");
            page.Figure(
                t["Hazard ratios with their 95% intervals.", "Rapports de risques et intervalles à 95 %."],
                RatioChart.Of(
                    t,
                    t["Hazard ratio", "Rapport de risques"],
                    effects.Select(term => (term.Term, term.HazardRatio, term.Lower, term.Upper))
                )
            );
            Terms(
                page,
                t["Estimates are log hazard ratios", "Les estimations sont des logarithmes de rapports de risques"],
                effects,
                t["Hazard ratio", "Rapport de risques"]
            );
            if (fit.References.Count > 0)
                page.Note($"{t["Reference: ", "Référence : "]}{string.Join(", ", fit.References)}.");
        }

        Baseline(page, fit);
        if (fit.Proportionality.Count == 0)
            return page.ToString();
        page.Section("Proportionality", "Proportionnalité");
        page.Table(
            t[
                "Score tests of a linear change in each effect with time",
                "Tests du score d'une variation linéaire de chaque effet avec le temps"
            ],
            [t["Term", "Terme"], "χ²", t["df", "ddl"], "p"],
            fit.Proportionality,
            test => [test.Term, t.Number(test.ChiSquare, "N2"), $"{test.DegreesOfFreedom}", PValue(t, test.PValue)],
            endsWithTotal: true
        );
        page.Note(
            $"A small p suggests that the effect changes with time; stratifying by it is one remedy. The tests take weights for frequencies and ignore clusters.",
            $"Un petit p suggère que l'effet varie avec le temps ; la stratification est un remède. Les tests prennent les poids pour des effectifs et ignorent les grappes."
        );
        return page.ToString();
    }

    /// <summary>What every reader must be told, on the page or on the terminal.</summary>
    public static IEnumerable<string> Summary(HazardFit fit, Language t)
    {
        yield return t.Say(
            $"{ModelName(fit.Options, t)}: converged in {fit.Iterations} iteration(s), on {fit.Rows:N0} rows with {fit.Events:#,0.##} events.",
            $"{ModelName(fit.Options, t)} : convergence en {fit.Iterations} itération(s), sur {fit.Rows:N0} lignes et {fit.Events:#,0.##} événements."
        );
        if (fit.Unused.Count == 0)
            yield return t["Every row was used.", "Toutes les lignes ont servi."];
        foreach (var (reason, count) in fit.Unused)
        {
            yield return t.Say(
                $"{count:N0} row(s) not used: {t.Say(reason)}.",
                $"{count:N0} ligne(s) écartée(s) : {t.Say(reason)}."
            );
        }

        var cluster = fit.Options.Cluster ?? "id";
        var scale = fit.Options.ReplicateScale ?? 1.0 / fit.Replicates;
        yield return fit.Basis switch
        {
            ErrorKind.Model => t[
                "Intervals and p-values use the model's standard errors.",
                "Les intervalles et les valeurs p utilisent les erreurs types du modèle."
            ],
            ErrorKind.Robust => t.Say(
                $"Intervals and p-values use robust standard errors, over {fit.Clusters:N0} clusters ({cluster}).",
                $"Les intervalles et les valeurs p utilisent des erreurs types robustes, sur {fit.Clusters:N0} grappes ({cluster})."
            ),
            _ => t.Say(
                $"Intervals and p-values use {fit.Replicates:N0} replicate weights, with a scale of {scale:0.########}.",
                $"Les intervalles et les valeurs p utilisent {fit.Replicates:N0} poids de rééchantillonnage, avec un facteur de {scale:0.########}."
            ),
        };
        if (
            fit.Coefficients.Where(term => double.IsInfinity(term.Estimate)).Select(term => term.Term).ToList()
            is [_, ..] eventless
        )
        {
            yield return t.Say(
                $"The log rate is not finite where there is no event, and the rate is 0: {string.Join(", ", eventless)}.",
                $"Le logarithme du taux n'est pas fini là où il n'y a aucun événement, et le taux est nul : {string.Join(", ", eventless)}."
            );
        }
    }

    private static string ModelName(HazardOptions options, Language t) =>
        options.Model switch
        {
            HazardModel.Cox => t[$"Cox model, ties by {options.Ties}", $"Modèle de Cox, ex æquo selon {options.Ties}"],
            HazardModel.Exponential => t["Exponential model", "Modèle exponentiel"],
            HazardModel.Piecewise => t["Piecewise exponential model", "Modèle exponentiel par parties"],
            var named => t[$"{named} model", $"Modèle de {named}"],
        };

    private static string PValue(Language t, double p) =>
        p < 0.0001 ? $"< {t.Number(0.0001, "N4")}" : t.Number(p, "N4");

    private static void Terms(Page page, string caption, IEnumerable<Coefficient> terms, string exponential)
    {
        var t = page.Language;
        page.Table(
            caption,
            [
                t["Term", "Terme"],
                t["Estimate", "Estimation"],
                t["Standard error", "Erreur type"],
                exponential,
                t["Lower", "Borne inf."],
                t["Upper", "Borne sup."],
                "p",
            ],
            terms,
            term =>
                [
                    term.Term,
                    .. new[] { term.Estimate, term.Error, term.HazardRatio, term.Lower, term.Upper }.Select(value =>
                        t.Number(value, "N4")
                    ),
                    PValue(t, term.PValue),
                ]
        );
    }

    private static void Baseline(Page page, HazardFit fit)
    {
        var t = page.Language;
        page.Section("Baseline", "Risque de base");
        page.Figure(
            t.Say(
                $"Cumulative hazard with every covariate at zero or at its reference. At most {MostCurves} strata are drawn.",
                $"Risque cumulé, chaque variable étant à zéro ou à sa référence. Au plus {MostCurves} strates sont tracées."
            ),
            LineCharts.Lines(
                t,
                t["Time", "Temps"],
                t["Cumulative hazard", "Risque cumulé"],
                fit.Baselines.Take(MostCurves)
                    .Select(curve => new Curve(
                        curve.Stratum == "" ? t.Label("all") : curve.Stratum,
                        [
                            .. curve
                                .Times.Zip(curve.CumulativeHazards)
                                .Where(
                                    (_, i) => (curve.Times.Count - 1 - i) % (1 + (curve.Times.Count / MostPoints)) == 0
                                ),
                        ]
                    )),
                "G3"
            )
        );
        if (fit.Coefficients.Any(term => term.IsBaseline))
        {
            Terms(
                page,
                t["Parameters of the baseline", "Paramètres du risque de base"],
                fit.Coefficients.Where(term => term.IsBaseline),
                t["Exponential", "Exponentielle"]
            );
        }
    }
}
