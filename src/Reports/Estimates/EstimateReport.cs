using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The report of an annual run.</summary>
internal static class EstimateReport
{
    public static string Html(EstimateResults results, Language t)
    {
        Page page = new(t, t["Estimate of census families", "Estimation des familles de recensement"], results.Title);
        Headline(page, results);
        if (results.Omitted.Count > 0)
            page.Notice(t.Say(Assumptions.Omitted(results.Omitted, t)));
        foreach (var totals in results.Totals)
            Totals(page, totals, results);
        page.Doubts(results.Doubts);
        if (results.Breakdown is { } breakdown)
        {
            var families = results.Families;
            page.Section("Types and ages", "Types et âges");
            DiagnosisSections.Breakdown(
                page,
                breakdown,
                [.. results.BreakdownRows.Where(row => row.Year == families.LastYear)],
                families.Basis.Assumed
            );
        }

        if (results.Surveys.Count > 0)
        {
            SurveySections.Characteristics(page, results.Surveys[^1]);
            RecodeSection.Write(
                page,
                [
                    .. results.Surveys.Select(survey =>
                        ($"{survey.Year}", survey.Recode, (double?)survey.WeightShareInReview)
                    ),
                ],
                results.Recode
            );
        }

        if (results.Components is { } components)
            Components(page, components, results.Families.Method);
        EvidenceSection.Write(page, results);
        Assumptions.Write(page, results);
        return page.ToString();
    }

    private static void Headline(Page page, EstimateResults results)
    {
        var t = page.Language;
        var families = results.Families;
        var date = families.Date.In(t);
        var last = families[families.LastYear, Regions.Total];
        var change = (last.Value / families.Count(families.CensusYear)) - 1;
        page.Headline([
            (
                t.Say($"Families on {date} {families.LastYear}", $"Familles au {date} {families.LastYear}"),
                t.Number(last.Value)
            ),
            (
                t["90% interval", "Intervalle à 90 %"],
                t.Say($"{last.Lower:N0} to {last.Upper:N0}", $"{last.Lower:N0} à {last.Upper:N0}")
            ),
            (
                t.Say(
                    $"Change since the census of {families.CensusYear}",
                    $"Variation depuis le recensement de {families.CensusYear}"
                ),
                t.Change(change, "P1")
            ),
            .. results
                .Surveys.TakeLast(1)
                .Select(survey =>
                    (
                        t.Say(
                            $"Survey weight awaiting review, {survey.Year}",
                            $"Poids de l'enquête à réviser, {survey.Year}"
                        ),
                        t.Number(survey.WeightShareInReview, "P2")
                    )
                ),
        ]);
    }

    private static void Totals(Page page, TotalsEstimate totals, EstimateResults results)
    {
        var t = page.Language;
        TotalsSections sections = new(page, totals, results.Censuses[totals.Unit]);
        page.Section(t.Label(totals.Unit), t.Label(totals.Unit));
        if (totals == results.Families || totals.Method != results.Families.Method)
            page.Paragraph(MethodWords.Describe(totals.Method, t));
        sections.OverTime();
        if (totals == results.Families)
            page.Note(MethodWords.Interval(t));
        sections.ByRegion();
        sections.Sources();
    }

    private static void Components(Page page, ComponentDetail components, Method method)
    {
        var t = page.Language;
        page.Section("Flows", "Mouvement");
        if (method is not (Method.Components or Method.ComponentsCorrected))
        {
            page.Notice(
                t[
                    "This is the component method's own account. It does not close on the estimate above.",
                    "Voici le compte propre à la méthode des composantes. Il n'aboutit pas à l'estimation ci-dessus."
                ]
            );
        }

        Flows(page, components.Estimate);
        FlowsByRegion(page, components.Estimate);
        page.Subsection(t["Sensitivity", "Sensibilité"]);
        DiagnosisSections.Sensitivity(page, components.Sensitivity, components.Estimate.LastYear, null);
    }

    private static void Flows(Page page, ComponentEstimate estimate)
    {
        var t = page.Language;
        var flows = FlowTables
            .Of(estimate)
            .FindAll(flow => !flow.Code.StartsWith("interprovincial", StringComparison.Ordinal));
        if (estimate.Accounts.Count == 0 || flows.Count == 0)
            return;
        var period = FlowTables.OverPeriod(estimate)[^1].Flows;
        var date = estimate.Period.Date.In(t);
        page.Figure(
            t.Say(
                $"What each flow added or took away, {estimate.CensusYear} to {estimate.LastYear}. Moves between regions net to zero.",
                $"Apport de chaque composante, de {estimate.CensusYear} à {estimate.LastYear}. Les migrations entre régions s'annulent."
            ),
            BarCharts.Bars(t, t["Families", "Familles"], flows.Select(flow => (t.Label(flow.Code), flow.Value(period))))
        );
        page.Table(
            t.Say($"All regions, by year from {date}", $"Toutes les régions, par année commençant le {date}"),
            [t.Label("year"), t["Opening", "Début"], .. flows.Select(flow => t.Label(flow.Code)), t["Closing", "Fin"]],
            estimate
                .Accounts.Where(account => account.Region == Regions.Total)
                .Select(account => Row(t, $"{account.Year}–{account.Year + 1}", account, flows))
        );
    }

    private static void FlowsByRegion(Page page, ComponentEstimate estimate)
    {
        if (estimate.Regions.Count < 2)
            return;
        var t = page.Language;
        var flows = FlowTables.Of(estimate);
        page.Table(
            t.Say(
                $"Families and flows, {estimate.CensusYear} to {estimate.LastYear}",
                $"Familles et mouvement, de {estimate.CensusYear} à {estimate.LastYear}"
            ),
            [
                t.Label("region"),
                $"{estimate.CensusYear}",
                .. flows.Select(flow => t.Label(flow.Code)),
                $"{estimate.LastYear}",
                t["Change", "Variation"],
            ],
            FlowTables.OverPeriod(estimate),
            account =>
                [
                    .. Row(t, t.Region(account.Region), account, flows),
                    t.Change(account.Flows.Net / account.Opening, "P1"),
                ],
            endsWithTotal: true
        );
    }

    private static IReadOnlyList<string> Row(
        Language t,
        string name,
        FamilyAccount account,
        List<(string Code, Func<FamilyFlows, double> Value)> flows
    ) =>
        [
            name,
            t.Number(account.Opening),
            .. flows.Select(flow => t.Change(flow.Value(account.Flows))),
            t.Number(account.Closing),
        ];
}
