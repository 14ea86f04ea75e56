using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Reports;

/// <summary>The report of a hazard model.</summary>
internal static class HazardReport
{
    private const int MostCurves = 6;
    private const int MostPoints = 300;

    public static string Html(
        string file,
        HazardFit fit,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, ModelName(fit.Options), file);
        page.Headline(
            (Messages.Page.RowsUsed, language.Number(fit.Rows)),
            (Messages.Page.Events, language.Number(fit.Events)),
            (Messages.HazardReport.LogLikelihood, language.Number(fit.LogLikelihood, "N2"))
        );
        page.Doubts(doubts);
        page.Section(Messages.HazardReport.Fit);
        page.List(Summary(fit));
        HazardRatios(page, fit);
        Baseline(page, fit);
        Proportionality(page, fit);
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    /// <summary>What every reader must be told, on the page or on the terminal.</summary>
    public static IEnumerable<string> Summary(HazardFit fit, Language language) =>
        Summary(fit).Select(line => language[line]);

    private static IEnumerable<Phrase> Summary(HazardFit fit)
    {
        yield return Messages.HazardReport.Converged(ModelName(fit.Options), fit.Iterations, fit.Rows, fit.Events);
        if (fit.Unused.Count == 0)
            yield return Messages.HazardReport.EveryRowUsed;
        foreach (var (reason, count) in fit.Unused)
            yield return Messages.HazardReport.RowsNotUsed(count, reason);

        var scale = fit.Options.ReplicateScale ?? 1.0 / fit.Replicates;
        yield return fit.Basis switch
        {
            ErrorKind.Model => Messages.HazardReport.ModelErrors,
            ErrorKind.Robust => Messages.HazardReport.RobustErrors(fit.Clusters, fit.Options.Cluster ?? "id"),
            _ => Messages.HazardReport.ReplicateErrors(fit.Replicates, scale),
        };
        var eventless = fit.Coefficients.Where(term => double.IsInfinity(term.Estimate)).ToList();
        if (eventless.Count > 0)
        {
            yield return Messages.HazardReport.TermsWithoutEvents(
                string.Join(", ", eventless.Select(term => term.Term))
            );
        }
    }

    private static Phrase ModelName(HazardOptions options) =>
        options.Model switch
        {
            HazardModel.Cox => Messages.HazardReport.CoxModel(options.Ties),
            HazardModel.Exponential => Messages.HazardReport.ExponentialModel,
            HazardModel.Piecewise => Messages.HazardReport.PiecewiseModel,
            _ => Messages.HazardReport.NamedModel(options.Model),
        };

    private static void HazardRatios(Page page, HazardFit fit)
    {
        var effects = fit.Coefficients.Where(term => !term.IsBaseline).ToList();
        if (effects.Count == 0)
            return;

        page.Section(Messages.HazardReport.HazardRatios);
        var ratios = effects.Select(term => new BoundedRatio(term.Term, term.HazardRatio, term.Lower, term.Upper));
        page.Figure(
            Messages.HazardReport.RatiosCaption,
            RatioChart.Of(page.Language, Messages.HazardReport.HazardRatio, ratios)
        );
        Terms(page, Messages.HazardReport.EstimatesAreLogs, effects, Messages.HazardReport.HazardRatio);
        if (fit.References.Count > 0)
            page.Note(Messages.HazardReport.References(string.Join(", ", fit.References)));
    }

    private static void Baseline(Page page, HazardFit fit)
    {
        page.Section(Messages.HazardReport.Baseline);
        var curves =
            from baseline in fit.Baselines.Take(MostCurves)
            let name = baseline.Stratum == "" ? Messages.Label.All : baseline.Stratum
            select new Curve(name, Thinned([.. baseline.Times.Zip(baseline.CumulativeHazards)]));
        page.Figure(
            fit.BaselineMeans.Count == 0
                ? Messages.HazardReport.BaselineCaption(MostCurves)
                : Messages.HazardReport.BaselineAtMeansCaption(MostCurves),
            LineCharts.Lines(page.Language, Messages.HazardReport.Time, Messages.Page.CumulativeHazard, curves, "G3")
        );
        var parameters = fit.Coefficients.Where(term => term.IsBaseline).ToList();
        if (parameters.Count > 0)
            Terms(page, Messages.HazardReport.BaselineParameters, parameters, Messages.HazardReport.Exponential);
    }

    private static void Proportionality(Page page, HazardFit fit)
    {
        if (fit.Proportionality.Count == 0)
            return;

        var language = page.Language;
        page.Section(Messages.HazardReport.Proportionality);
        page.Table(
            Messages.HazardReport.ScoreTests,
            [Messages.Page.Term, "χ²", Messages.HazardReport.DegreesOfFreedom, "p"],
            fit.Proportionality,
            test =>
                [
                    test.Term,
                    language.Number(test.ChiSquare, "N2"),
                    $"{test.DegreesOfFreedom}",
                    PValue(language, test.PValue),
                ],
            endsWithTotal: true
        );
        page.Note(Messages.HazardReport.HowTestsRead);
    }

    private static void Terms(Page page, Phrase caption, IEnumerable<Coefficient> terms, Phrase exponential)
    {
        var language = page.Language;
        page.Table(
            caption,
            [
                Messages.Page.Term,
                Messages.Page.Estimate,
                Messages.Page.StandardError,
                exponential,
                Messages.HazardReport.Lower,
                Messages.HazardReport.Upper,
                "p",
            ],
            terms,
            Row
        );

        IReadOnlyList<string> Row(Coefficient term)
        {
            double[] figures = [term.Estimate, term.Error, term.HazardRatio, term.Lower, term.Upper];
            return
            [
                term.Term,
                .. figures.Select(figure => language.Number(figure, "N4")),
                PValue(language, term.PValue),
            ];
        }
    }

    /// <summary>Evenly spaced points, counted back from the last.</summary>
    private static List<(double, double)> Thinned(List<(double, double)> points)
    {
        var step = 1 + (points.Count / MostPoints);
        return [.. points.Where((_, i) => (points.Count - 1 - i) % step == 0)];
    }

    private static string PValue(Language language, double p) =>
        p < 0.0001 ? $"< {language.Number(0.0001, "N4")}" : language.Number(p, "N4");
}
