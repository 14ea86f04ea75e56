using System.CommandLine;
using FamilyEstimates.Components;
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
        run.Finish("backtest", study, decisions, results.Periods[^1].Estimate, folder, EstimateFiles.Optional);
        Show(run.Terminal, folder, results.Periods.SelectMany(period => period.Methods.Select(method => ($"{period.Estimate.CensusYear}-{period.Estimate.LastYear} {method.Method}", method))));
    }

    private static void OfGiven(string file, StudyRun run, char? decimalMark)
    {
        Findings findings = new();
        var given = ClosuresTable.Read(InputFile.At(file), new(findings, decimalMark));
        findings.ThrowIfFaulty();
        using OutputFolder folder = new(run.Out ?? "out", file);
        BacktestFiles.WriteClosures(folder, [(null, given)]);
        folder.Write("report.html", BacktestReport.Html(Path.GetFileName(file), given, findings.Doubts, run.Language));
        folder.Commit();
        run.Terminal.Warn(findings.Doubts);
        Show(run.Terminal, folder, [(given.Method, given)]);
    }

    private static void Show(Terminal terminal, OutputFolder folder, IEnumerable<(string Name, MethodClosure Closure)> methods)
    {
        terminal.Table(["Method", "Error of total", "Mean absolute error", "Worst region"], methods, method =>
        [
            method.Name, Percent(method.Closure.Total.ErrorPercent), Percent(method.Closure.MeanAbsoluteErrorPercent),
            $"{method.Closure.Worst.Region} {Percent(method.Closure.Worst.ErrorPercent)}",
        ]);
        terminal.Wrote("Report", folder.PathOf("report.html"));

        static string Percent(double percent) => Terminal.Number(percent / 100, "P2");
    }
}
