using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The report of an annual run.</summary>
internal static class EstimateReport
{
    public static string Html(EstimateResults results, Language language)
    {
        Page page = new(language, Messages.EstimateReport.Kind, results.Title);
        page.Headline(Headline(results, language));
        if (results.Omitted.Count > 0)
            page.Notice(Assumptions.Omitted(results.Omitted));
        foreach (var totals in results.Totals)
            Totals(page, totals, results);
        page.Doubts(results.Doubts);
        if (results.Breakdown is { } breakdown)
            TypesAndAges(page, breakdown, results);
        if (results.Surveys.Count > 0)
            Surveys(page, results);
        if (results.Components is { } components)
            Components(page, components, results.Families.Method);
        EvidenceSection.Write(page, results);
        Assumptions.Write(page, results);
        InputSection.Write(page, results.Accounts);
        return page.ToString();
    }

    private static IEnumerable<(Phrase, string)> Headline(EstimateResults results, Language language)
    {
        var families = results.Families;
        var last = families[families.LastYear, Regions.Total];
        var change = (last.Value / families.Count(families.CensusYear)) - 1;
        yield return (
            Messages.EstimateReport.FamiliesOn(families.Date.Words, families.LastYear),
            language.Number(last.Value)
        );
        yield return (Messages.Page.Interval90, language[Messages.EstimateReport.Bounds(last.Lower, last.Upper)]);
        yield return (Messages.EstimateReport.ChangeSinceCensus(families.CensusYear), language.Change(change, "P1"));
        if (results.Surveys is [.., var survey])
        {
            yield return (
                Messages.EstimateReport.WeightInReview(survey.Year),
                language.Number(survey.WeightShareInReview, "P2")
            );
        }
    }

    private static void Totals(Page page, TotalsEstimate totals, EstimateResults results)
    {
        TotalsSections sections = new(page, totals, results.Censuses[totals.Unit]);
        var isOfFamilies = totals == results.Families;
        page.Section(Labels.Of(totals.Unit));
        if (isOfFamilies || totals.Method != results.Families.Method)
            page.Paragraph(MethodWords.Describe(totals.Method));
        sections.OverTime();
        if (isOfFamilies)
            page.Note(Messages.EstimateReport.WhatIntervalMeans);
        sections.ByRegion();
        sections.Sources();
    }

    private static void TypesAndAges(Page page, FamilyBreakdown breakdown, EstimateResults results)
    {
        // The survey's own shares are unprotected here, and stand as released in its tables.
        var ofLastYear = results.BreakdownRows.Where(row => row.Year == results.Families.LastYear);
        var rows = ofLastYear.Select(row => row with { SurveyShare = double.NaN }).ToList();
        page.Section(Messages.Page.TypesAndAges);
        DiagnosisSections.Breakdown(page, breakdown, rows, results.Families.Basis.Assumed);
    }

    private static void Surveys(Page page, EstimateResults results)
    {
        SurveySections.Characteristics(page, results.Surveys[^1]);
        var rosters = results.Surveys.Select(survey => new RecodedRoster(
            $"{survey.Year}",
            survey.Recode,
            survey.WeightShareInReview
        ));
        RecodeSection.Write(page, [.. rosters], results.Recode, results.Surveys.All(SurveySections.MayShowStructures));
    }

    private static void Components(Page page, ComponentDetail components, Method method)
    {
        page.Section(Messages.EstimateReport.Flows);
        if (method is not (Method.Components or Method.ComponentsCorrected))
            page.Notice(Messages.EstimateReport.AccountOfAnotherMethod);
        Flows(page, components.Estimate);
        FlowsByRegion(page, components.Estimate);
        page.Subsection(Messages.EstimateReport.Sensitivity);
        DiagnosisSections.Sensitivity(page, components.Sensitivity, components.Estimate.LastYear, null);
    }

    private static void Flows(Page page, ComponentEstimate estimate)
    {
        var language = page.Language;
        var flows = FlowTables.Of(estimate).FindAll(flow => !flow.IsBetweenRegions);
        if (estimate.Accounts.Count == 0 || flows.Count == 0)
            return;

        var overPeriod = FlowTables.OverPeriod(estimate)[^1].Flows;
        var bars = flows.Select(flow => (language[flow.Label], flow.Value(overPeriod)));
        page.Figure(
            Messages.EstimateReport.FlowsCaption(YearSpan.Of(estimate.CensusYear, estimate.LastYear)),
            BarCharts.Bars(language, Messages.Page.Families, bars)
        );
        page.Table(
            Messages.EstimateReport.FlowsByYear(estimate.Period.Date.Words),
            [Messages.Label.Year, Messages.Page.Opening, .. flows.Select(flow => flow.Label), Messages.Page.Closing],
            estimate.Accounts.Where(account => account.Region == Regions.Total),
            account => Row(language, $"{account.Year}–{account.Year + 1}", account, flows)
        );
    }

    private static void FlowsByRegion(Page page, ComponentEstimate estimate)
    {
        if (estimate.Regions.Count < 2)
            return;
        var language = page.Language;
        var flows = FlowTables.Of(estimate);
        page.Table(
            Messages.EstimateReport.FlowsByRegion(YearSpan.Of(estimate.CensusYear, estimate.LastYear)),
            [
                Messages.Label.Region,
                $"{estimate.CensusYear}",
                .. flows.Select(flow => flow.Label),
                $"{estimate.LastYear}",
                Messages.EstimateReport.Change,
            ],
            FlowTables.OverPeriod(estimate),
            account =>
                [
                    .. Row(language, language.Region(account.Region), account, flows),
                    language.Change(account.Flows.Net / account.Opening, "P1"),
                ],
            endsWithTotal: true
        );
    }

    private static IReadOnlyList<string> Row(
        Language language,
        string name,
        FamilyAccount account,
        List<FlowColumn> flows
    ) =>
        [
            name,
            language.Number(account.Opening),
            .. flows.Select(flow => language.Change(flow.Value(account.Flows))),
            language.Number(account.Closing),
        ];
}
