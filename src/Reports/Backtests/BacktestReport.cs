using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The report of a backtest.</summary>
internal static class BacktestReport
{
    public static string Html(
        string title,
        MethodClosure given,
        IReadOnlyList<Phrase> doubts,
        InputAccounts inputs,
        Language language
    )
    {
        Page page = new(language, Messages.BacktestReport.Kind, title);
        page.Headline(HeadlineErrors(Messages.BacktestReport.ErrorOfClosure, given, language));
        page.Doubts(doubts);
        page.Section(Messages.BacktestReport.ErrorOfClosure);
        Closure(page, given, Labels.Of(given.Method));
        InputSection.Write(page, inputs);
        return page.ToString();
    }

    public static string Html(BacktestResults results, Language language)
    {
        var latest = results.Latest;
        var leagues = results.Periods.GroupBy(period => period.Unit).Select(unit => new League([.. unit])).ToList();
        var title = Messages.BacktestReport.Title(results.YearsTested);
        Page page = new(language, Messages.BacktestReport.KindOfStudy(results.Title), title);
        var closure = latest.Trials[0].Closure;
        var errors = HeadlineErrors(Messages.BacktestReport.ErrorOfClosureIn(latest.Years.Last), closure, language);
        page.Headline([(Messages.Page.Method, language.Label(closure.Method)), .. errors]);
        if (results.Omitted.Count > 0)
            page.Notice(Assumptions.Omitted(results.Omitted));
        LeagueSections.Tables(page, leagues);
        LeagueSections.ErrorsByRegion(page, leagues);
        page.Doubts(results.Doubts);
        if (results.Published is { } published)
        {
            var from1971 = results.Families.First(period => period.Years.Census == 1971);
            Beside1979(page, published, from1971.Trial(Method.Components)!.Closure);
        }

        EachInterval(page, results);
        Revision(page, [.. results.Families]);
        AssumptionsSection(page, results);
        InputSection.Write(page, results.Accounts);
        return page.ToString();
    }

    private static IEnumerable<(Phrase, string)> HeadlineErrors(Phrase label, MethodClosure closure, Language language)
    {
        yield return (label, Percent(language, closure.Total.ErrorPercent));
        if (closure.Regions.Count < 2)
            yield break;
        yield return (
            Messages.BacktestReport.MeanErrorOfRegions,
            language.Number(closure.MeanAbsoluteErrorPercent / 100, "P2")
        );
        yield return (Messages.BacktestReport.WorstRegion, Worst(language, closure));
    }

    private static void Beside1979(Page page, MethodClosure published, MethodClosure rebuilt)
    {
        var language = page.Language;
        page.Section(Messages.BacktestReport.Beside1979);
        page.Notice(Messages.BacktestReport.PaperIsNotComparable);
        var paper = Messages.BacktestReport.PublishedIn1979;
        page.Table(
            Messages.BacktestReport.CanadaIn1976,
            Headers(Messages.Page.Source),
            [
                Row(language, language[paper], published.Total),
                Row(language, language[Messages.BacktestReport.Reconstruction], rebuilt.Total),
            ]
        );
        Closure(page, published, paper);
    }

    private static void EachInterval(Page page, BacktestResults results)
    {
        page.Section(Messages.BacktestReport.EachInterval);
        var latest = results.Latest;
        foreach (var period in results.Periods)
        {
            var name = Phrase.Join(", ", Labels.Of(period.Unit), League.Name(period.Years));
            if (period == latest)
            {
                page.Subsection(name);
                Period(page, period, results.Assumed);
            }
            else
            {
                page.Folded(name, () => Period(page, period, results.Assumed));
            }
        }
    }

    private static void Period(Page page, BacktestPeriod period, AssumedValues assumed)
    {
        var own = period.Trials[0];
        Closure(page, own.Closure, Labels.Of(own.Method));
        if (period.Trials.Count > 1)
            Methods(page, [.. period.Trials.Select(trial => trial.Closure)]);
        if (period.Breakdown is { } breakdown)
        {
            page.Subsection(Messages.Page.TypesAndAges);
            DiagnosisSections.Breakdown(page, breakdown, period.BreakdownRows, assumed);
        }

        if (period.Components is not { } components)
            return;
        if (components.Correction is { } correction)
            DiagnosisSections.Correction(page, correction);
        page.Subsection(Messages.BacktestReport.Sensitivity);
        DiagnosisSections.Sensitivity(page, components.Sensitivity, period.Years.Last, own.Closure.Total.Census);
    }

    private static void Closure(Page page, MethodClosure closure, Phrase caption)
    {
        var language = page.Language;
        var hasParts = closure.Regions.Count > 1;
        page.Table(
            caption,
            Headers(Messages.Label.Region),
            hasParts ? [.. closure.Regions, closure.Total] : closure.Regions,
            row => Row(language, language.Region(row.Region), row),
            endsWithTotal: hasParts
        );
        if (!hasParts)
            return;

        var meanError = closure.MeanAbsoluteErrorPercent / 100;
        var worstError = Percent(language, closure.Worst.ErrorPercent);
        page.Paragraph(Messages.BacktestReport.MeanAndWorstErrors(meanError, closure.Worst.Region, worstError));
        var errors = closure.Regions.Select(row => (row.Region, row.ErrorPercent));
        page.Figure(
            Messages.BacktestReport.ErrorBarsCaption(caption),
            BarCharts.Bars(language, Messages.BacktestReport.ErrorInPercent, errors, "N2")
        );
    }

    private static void Methods(Page page, IReadOnlyList<MethodClosure> methods)
    {
        var language = page.Language;
        page.Table(
            Messages.BacktestReport.ErrorsByMethod,
            [
                Messages.Page.Method,
                Messages.Page.Estimate,
                Messages.BacktestReport.ErrorOfTheTotal,
                Messages.BacktestReport.MeanAbsoluteError,
                Messages.BacktestReport.WorstRegion,
            ],
            methods,
            method =>
                [
                    language.Label(method.Method),
                    language.Number(method.Total.Estimate),
                    Percent(language, method.Total.ErrorPercent),
                    language.Number(method.MeanAbsoluteErrorPercent / 100, "P2"),
                    Worst(language, method),
                ]
        );
    }

    private static void Revision(Page page, IReadOnlyList<BacktestPeriod> periods)
    {
        var language = page.Language;
        var series = periods.SelectMany(period => period.Series);
        var totals = series.Where(row => row.Region == Regions.Total).DistinctBy(row => row.Year).ToList();
        if (totals.Count == 0)
            return;

        page.Section(Messages.BacktestReport.IntercensalRevision);
        Curve[] curves =
        [
            Curve.Of(Messages.BacktestReport.Intercensal, totals, row => row.Year, row => row.Intercensal),
            Curve.Of(Messages.BacktestReport.Postcensal, totals, row => row.Year, row => row.Postcensal),
        ];
        page.Figure(
            Messages.BacktestReport.RevisionCaption,
            LineCharts.Lines(language, Messages.Label.Year, Messages.Page.Families, curves)
        );
        page.Table(
            Messages.BacktestReport.FamiliesOn(periods[0].Years.Date.Words),
            [
                Messages.Label.Year,
                Messages.BacktestReport.Postcensal,
                Messages.BacktestReport.Intercensal,
                Messages.BacktestReport.Revision,
            ],
            totals,
            row =>
                [
                    $"{row.Year}",
                    language.Number(row.Postcensal),
                    language.Number(row.Intercensal),
                    language.Change(row.Intercensal - row.Postcensal),
                ]
        );
    }

    private static void AssumptionsSection(Page page, BacktestResults results)
    {
        page.Section(Messages.Page.Assumptions);
        page.Paragraph(MethodWords.Describe(results.Latest.Trials[0].Method));
        var components = results.Families.LastOrDefault(period => period.Components is not null)?.Components;
        if (components is null)
            return;
        page.List(Assumptions.OfMethod(components.Estimate));
        Assumptions.Splits(page, components.Estimate.Model.Context.Inputs.Splits);
        page.Note(Messages.EstimateReport.Citation);
    }

    private static Phrase[] Headers(Phrase first) =>
        [first, Messages.Page.Estimate, Messages.Page.Census, Messages.Page.Difference, Messages.Page.Error];

    private static IReadOnlyList<string> Row(Language language, string name, Closure row) =>
        [
            name,
            language.Number(row.Estimate),
            language.Number(row.Census),
            language.Change(row.Difference),
            Percent(language, row.ErrorPercent),
        ];

    private static string Worst(Language language, MethodClosure closure) =>
        $"{closure.Worst.Region} {Percent(language, closure.Worst.ErrorPercent)}";

    private static string Percent(Language language, double percent) => language.Change(percent / 100, "P2");
}
