using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class BacktestCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, estimates) = (Flags.Study(), Flags.File("--estimates", "Figures made elsewhere, in place of a study: a table of region, estimate, census."));
        study.Arity = ArgumentArity.ZeroOrOne;
        ExplainedCommand command = new("backtest", "Test the estimates against each later census, beside rival methods.",
            "backtest my-study", "backtest my-study --correction", "backtest --estimates closure-1976.csv") { study, estimates };
        StudyFlags flags = new(command, "STUDY/backtest, or out");
        command.SetAction(parsed =>
        {
            switch (parsed.GetValue(study), parsed.GetValue(estimates))
            {
                case ({ } folder, null):
                    OfStudy(flags.Run(parsed, folder, terminal));
                    break;
                case (null, { } file):
                    OfGiven(file, flags.Run(parsed, ".", terminal), flags.DecimalMark(parsed));
                    break;
                default:
                    throw new UsageException("Give either a STUDY or --estimates FILE.");
            }
        });
        return command;
    }

    private static void OfStudy(StudyRun run)
    {
        var study = run.ReadStudy();
        using var folder = run.Output("backtest");
        var decisions = new DecisionLog(run.Store).History();
        var results = BacktestRun.Compute(study, decisions, run.Terminal);
        BacktestFiles.Write(folder, results.Periods);
        folder.Write("report.html", BacktestReport.Html(results, run.Language));
        var latest = results.Latest;
        RunFigures figures = new(latest.Years.Last, latest.Trials[0].Closure.Total.Estimate, latest.Components);
        run.Finish("backtest", study, decisions, figures, folder, EstimateFiles.Optional);

        foreach (var unit in results.Periods.GroupBy(period => period.Unit)) ShowLeague(new([.. unit]), run.Terminal);
        foreach (var alike in latest.Untried.GroupBy(untried => $"{untried.Obstacle}", untried => untried.Method.Code()))
            run.Terminal.Say($"Not run: {string.Join(", ", alike)}. {alike.Key}");
        run.Terminal.Wrote("Report", folder.PathOf("report.html"));
    }

    private static void ShowLeague(League league, Terminal terminal)
    {
        terminal.Say($"{Language.English.Label(league.Unit)}: mean absolute error of the regions");
        terminal.Table(league.Headers(Language.English), league.Rows(Language.English, method => method.Code()), whole: true);
    }

    private static void OfGiven(string file, StudyRun run, char? decimalMark)
    {
        Findings findings = new();
        var given = ClosuresTable.Read(InputFile.At(file), new(findings, decimalMark));
        findings.ThrowIfFaulty();
        using OutputFolder folder = new(run.Out ?? "out", file);
        BacktestFiles.Write(folder, given);
        folder.Write("report.html", BacktestReport.Html(Path.GetFileName(file), given, findings.Doubts, run.Language));
        folder.Commit();
        run.Terminal.Warn(findings.Doubts);
        var worst = $"{given.Worst.Region} {Percent(given.Worst.ErrorPercent)}";
        run.Terminal.Table(
            ["Method", "Error of total", "Mean absolute error", "Worst region"],
            [[given.Method, Percent(given.Total.ErrorPercent), Percent(given.MeanAbsoluteErrorPercent), worst]]);
        run.Terminal.Wrote("Report", folder.PathOf("report.html"));

        static string Percent(double percent) => Terminal.Number(percent / 100, "P2");
    }
}
