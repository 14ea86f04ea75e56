using System.CommandLine;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class EstimateCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, by) = (Flags.Study(), Flags.By());
        Option<bool> calibrate = new("--calibrate") { Description = "Rake the survey's families to the components' totals by type and age." };
        ExplainedCommand command = new("estimate", "Run the annual estimate: families by region and characteristic, with a report.",
            "estimate my-study", "estimate my-study --out 2021 --lang fr") { study, by, calibrate };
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
        var estimate = results.Estimate;
        var workbook = Task.Run(() => EstimatesWorkbook.Of(results, run.Language));

        EstimateFiles.Write(folder, estimate);
        EstimateFiles.Write(folder, results.Breakdown);
        EstimateFiles.Write(folder, [(estimate.LastYear, results.Sensitivity)]);
        SurveyFiles.Write(folder, results.Surveys);
        folder.Write("report.html", EstimateReport.Html(results, run.Language));
        folder.Write("estimates.xlsx", workbook.GetAwaiter().GetResult());
        run.Finish("estimate", study, decisions, estimate, folder, [.. SurveyFiles.Names, .. EstimateFiles.Optional]);

        run.Terminal.Table(["Region", $"Census {estimate.CensusYear}", $"Estimate {estimate.LastYear}", "Change"], FlowTables.OverPeriod(estimate), account =>
            [account.Region, Terminal.Number(account.Opening), Terminal.Number(account.Closing), Terminal.Number(account.Flows.Net / account.Opening, "P1")]);
        if (results.Surveys is [.., var last]) ReleaseSummary.Print(last, run.Terminal);
        run.Terminal.Wrote("Report", folder.PathOf("report.html"));
    }
}
