using System.CommandLine;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class EstimateCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, output, language) = (Flags.Study(), Flags.Out("STUDY/out"), Flags.Lang());
        ExplainedCommand command = new("estimate", "Run the annual estimate: families by region and characteristic, with a report.",
            "estimate my-study", "estimate my-study --out 2021 --lang fr") { study, output, language };
        command.SetAction(parsed => Run(new(parsed.GetRequiredValue(study), parsed.GetValue(output), parsed.LanguageOf(language), terminal)));
        return command;
    }

    public static void Run(StudyRun run)
    {
        var study = run.ReadStudy();
        using var folder = run.Output("out");
        var decisions = new DecisionLog(run.Store).History();
        var results = AnnualRun.Compute(study, decisions, run.Terminal);
        var estimate = results.Estimate;

        EstimateFiles.Write(folder, estimate);
        SurveyFiles.Write(folder, results.Surveys);
        folder.Write("report.html", EstimateReport.Html(results, run.Language));
        run.Finish("estimate", study, decisions.LastOrDefault()?.Id ?? 0, estimate, folder, SurveyFiles.Names);

        run.Terminal.Table(["Region", $"Census {estimate.CensusYear}", $"Estimate {estimate.LastYear}", "Change"], FlowTables.OverPeriod(estimate).Select(account =>
            (IReadOnlyList<string>)[account.Region, Terminal.Number(account.Opening), Terminal.Number(account.Closing), Terminal.Number(account.Flows.Net / account.Opening, "P1")]));
        if (results.Surveys is [.., var last]) run.Terminal.Out.WriteLine($"Survey weight awaiting review in {last.Year}: {Terminal.Number(last.WeightShareInReview, "P2")}");
        run.Terminal.Wrote("Report", folder.PathOf("report.html"));
    }
}
