using FamilyEstimates.Components;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The report of an annual run.</summary>
internal static class EstimateReport
{
    public static string Html(EstimateResults results, Language language)
    {
        Page page = new(language, language["Estimate of census families", "Estimation des familles de recensement"], results.Title);
        Headline(page, results);
        if (results.Omitted.Count > 0) page.Notice(language.Say(Assumptions.Omitted(results.Omitted, language)));
        page.Doubts(results.Doubts);
        Totals(page, results.Estimate);
        Flows(page, results.Estimate);
        ByRegion(page, results.Estimate);
        if (results.Breakdown.Count > 0)
        {
            page.Section("Types and ages", "Types et âges");
            DiagnosisSections.Breakdown(page, [.. results.Breakdown.Where(row => row.Year == results.Estimate.LastYear)], results.Assumed);
        }

        if (results.Surveys.Count > 0)
        {
            SurveySections.Characteristics(page, results.Surveys[^1]);
            RecodeSection.Write(page, [.. results.Surveys.Select(survey => ($"{survey.Year}", survey.Recode, (double?)survey.WeightShareInReview))], results.Recode);
        }

        page.Section("Sensitivity", "Sensibilité");
        DiagnosisSections.Sensitivity(page, results.Sensitivity, results.Estimate.LastYear, null);
        Assumptions.Write(page, results);
        return page.ToString();
    }

    private static void Headline(Page page, EstimateResults results)
    {
        var (t, estimate) = (page.Language, results.Estimate);
        var (first, last) = (estimate.Families(estimate.CensusYear), estimate.Families(estimate.LastYear));
        page.Headline(
        [
            (t.Say($"Families on 1 June {estimate.LastYear}", $"Familles au 1er juin {estimate.LastYear}"), t.Number(last)),
            (t.Say($"Census of {estimate.CensusYear}", $"Recensement de {estimate.CensusYear}"), t.Number(first)),
            (t["Change", "Variation"], t.Change((last / first) - 1, "P1")),
            .. results.Surveys.TakeLast(1).Select(survey =>
                (t.Say($"Survey weight awaiting review, {survey.Year}", $"Poids de l'enquête à réviser, {survey.Year}"), t.Number(survey.WeightShareInReview, "P2"))),
        ]);
    }

    private static void Totals(Page page, ComponentEstimate estimate)
    {
        var (t, inputs) = (page.Language, estimate.Model.Context.Inputs);
        page.Section("Totals", "Effectifs");
        var censuses = estimate.Years.Where(year => inputs.RegionsAt(year).SequenceEqual(estimate.Regions)).ToList();
        page.Figure(t["Census families on 1 June.", "Familles de recensement au 1er juin."], LineCharts.Lines(t, t.Label("year"), t["Families", "Familles"],
        [
            new(t["Estimate", "Estimation"], [.. estimate.Years.Select(year => ((double)year, estimate.Families(year)))]),
            new(t["Census", "Recensement"], [.. censuses.Select(year => ((double)year, inputs.FamiliesAt(year).Values.Sum()))], HasLine: false),
        ]));
        if (censuses.Count > 1)
        {
            page.Note(
                $"The estimate rests on the census of {estimate.CensusYear} alone. \"famest backtest\" compares it with the later ones.",
                $"L'estimation repose sur le seul recensement de {estimate.CensusYear}. « famest backtest » la compare aux suivants.");
        }
    }

    private static void Flows(Page page, ComponentEstimate estimate)
    {
        var t = page.Language;
        var flows = FlowTables.Of(estimate).FindAll(flow => !flow.Code.StartsWith("interprovincial", StringComparison.Ordinal));
        if (estimate.Accounts.Count == 0 || flows.Count == 0) return;
        page.Section("Flows", "Mouvement");
        var period = FlowTables.OverPeriod(estimate)[^1].Flows;
        page.Figure(
            t.Say($"What each flow added or took away, {estimate.CensusYear} to {estimate.LastYear}. Moves between regions net to zero.",
                $"Apport de chaque composante, de {estimate.CensusYear} à {estimate.LastYear}. Les migrations entre régions s'annulent."),
            BarCharts.Bars(t, t["Families", "Familles"], flows.Select(flow => (t.Label(flow.Code), flow.Value(period)))));
        page.Table(t["All regions, by year from 1 June", "Toutes les régions, par année commençant le 1er juin"],
            [t.Label("year"), t["Opening", "Début"], .. flows.Select(flow => t.Label(flow.Code)), t["Closing", "Fin"]],
            estimate.Accounts.Where(account => account.Region == Regions.Total).Select(account => Row(t, $"{account.Year}–{account.Year + 1}", account, flows)));
    }

    private static void ByRegion(Page page, ComponentEstimate estimate)
    {
        var (t, flows) = (page.Language, FlowTables.Of(estimate));
        if (estimate.Regions.Count < 2) return;
        page.Section("Regions", "Régions");
        page.Table(t.Say($"Families and flows, {estimate.CensusYear} to {estimate.LastYear}", $"Familles et mouvement, de {estimate.CensusYear} à {estimate.LastYear}"),
            [t.Label("region"), $"{estimate.CensusYear}", .. flows.Select(flow => t.Label(flow.Code)), $"{estimate.LastYear}", t["Change", "Variation"]],
            FlowTables.OverPeriod(estimate), account =>
                [.. Row(t, t.Region(account.Region), account, flows), t.Change(account.Flows.Net / account.Opening, "P1")],
            endsWithTotal: true);
        page.Folded(t["Every year", "Chaque année"], () => page.Table(t["Families on 1 June", "Familles au 1er juin"],
            [t.Label("region"), .. estimate.Years.Select(year => $"{year}")],
            estimate.RegionsAndTotal, region => [t.Region(region), .. estimate.Years.Select(year => t.Number(estimate.Families(year, region)))],
            endsWithTotal: true));
    }

    private static IReadOnlyList<string> Row(Language t, string name, FamilyAccount account, List<(string Code, Func<FamilyFlows, double> Value)> flows) =>
        [name, t.Number(account.Opening), .. flows.Select(flow => t.Change(flow.Value(account.Flows))), t.Number(account.Closing)];
}
