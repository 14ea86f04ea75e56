using System.CommandLine;
using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class EstimateCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, by) = (Flags.Study(), Flags.By());
        Option<bool> calibrate = new("--calibrate") { Description = "Rake the survey's families to the estimated totals by type and age." };
        ExplainedCommand command = new("estimate", "Run the annual estimate: families by region and characteristic, with a report.",
            "estimate my-study", "estimate my-study --method per_adult", "estimate my-study --out 2021 --lang fr") { study, by, calibrate };
        StudyFlags flags = new(command, "STUDY/out");
        command.SetAction(parsed => Run(flags.Run(parsed, parsed.GetRequiredValue(study), terminal,
            ("survey.by", parsed.GetValue(by) is [_, ..] tables ? tables.ToList<object>() : null), ("survey.calibrate", parsed.GetValue(calibrate) ? true : null))));
        return command;
    }

    public static void Run(StudyRun run)
    {
        Workbook.Prepare();
        var study = run.ReadStudy();
        using var folder = run.Output("out");
        var decisions = new DecisionLog(run.Store).History();
        var results = AnnualRun.Compute(study, decisions, run.Terminal);
        var families = results.Families;
        var workbook = Task.Run(() => EstimatesWorkbook.Of(results, run.Language));

        EstimateFiles.WriteTotals(folder, results.Totals, results.Breakdown);
        EstimateFiles.WriteBreakdown(folder, results.BreakdownRows);
        if (results.Components is { } components)
        {
            EstimateFiles.WriteComponents(folder, components.Estimate);
            EstimateFiles.WriteSensitivity(folder, [components]);
        }

        SurveyFiles.Write(folder, results.Surveys);
        folder.Write("report.html", EstimateReport.Html(results, run.Language));
        folder.Write("estimates.xlsx", workbook.GetAwaiter().GetResult());
        RunFigures figures = new(families.LastYear, families.Count(families.LastYear), results.Components);
        run.Finish("estimate", study, decisions, figures, folder, [.. SurveyFiles.Names, .. EstimateFiles.Optional]);

        foreach (var totals in results.Totals) Show(totals, run.Terminal);
        if (results.Surveys is [.., var last]) ReleaseSummary.Print(last, run.Terminal);
        run.Terminal.Wrote("Report", folder.PathOf("report.html"));
    }

    private static void Show(TotalsEstimate totals, Terminal terminal)
    {
        terminal.Say($"{Language.English.Label(totals.Unit)}, by the method {totals.Method.Code()}");
        string[] headers = ["Region", $"Census {totals.CensusYear}", $"Estimate {totals.LastYear}", "Change", "90% interval"];
        terminal.Table(headers, totals.RegionsAndTotal, region =>
        {
            var census = totals.Count(totals.CensusYear, region);
            var estimate = totals[totals.LastYear, region];
            var interval = $"{Terminal.Number(estimate.Lower)} to {Terminal.Number(estimate.Upper)}";
            return [region, Terminal.Number(census), Terminal.Number(estimate.Value), Terminal.Number((estimate.Value / census) - 1, "P1"), interval];
        });
    }
}
