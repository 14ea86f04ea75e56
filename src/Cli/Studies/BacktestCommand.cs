using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Studies;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class BacktestCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var estimates = Flags.File(
            "--estimates",
            "Figures made elsewhere, in place of a study: a table of region, estimate, census."
        );
        study.Arity = ArgumentArity.ZeroOrOne;
        ExplainedCommand command = new(
            "backtest",
            "Test the estimates against each later census, beside rival methods.",
            "backtest my-study",
            "backtest my-study --correction",
            "backtest --estimates closure-1976.csv"
        )
        {
            study,
            estimates,
        };
        StudyFlags flags = new(command, "STUDY/backtest, or out");
        command.SetAction(parsed =>
        {
            switch (parsed.GetValue(study), parsed.GetValue(estimates))
            {
                case ({ } folder, null):
                    OfStudy(Study.Open(folder, flags.Options(parsed, terminal)), flags.Out(parsed), terminal);
                    break;
                case (null, { } file):
                    OfGiven(file, flags.Out(parsed), flags.Options(parsed, terminal).DecimalMark, terminal);
                    break;
                default:
                    throw new UsageException("Give either a STUDY or --estimates FILE.");
            }
        });
        return command;
    }

    private static void OfStudy(Study study, string? output, Terminal terminal)
    {
        var folder = output ?? Path.Combine(study.Folder, "backtest");
        var backtest = study.Backtest();
        SavedRun.Save(study, backtest, folder, terminal);

        var results = backtest.Results;
        foreach (var unit in results.Periods.GroupBy(period => period.Unit))
            ShowLeague(new([.. unit]), terminal);
        foreach (
            var alike in results.Latest.Untried.GroupBy(
                untried => $"{untried.Obstacle}",
                untried => untried.Method.Code()
            )
        )
        {
            terminal.Say($"Not run: {string.Join(", ", alike)}. {alike.Key}");
        }

        terminal.Wrote("Report", Path.Combine(folder, "report.html"));
    }

    private static void ShowLeague(League league, Terminal terminal)
    {
        terminal.Say($"{Language.English.Label(league.Unit)}: mean absolute error of the regions");
        terminal.Table(
            league.Headers(Language.English),
            league.Rows(Language.English, method => method.Code()),
            whole: true
        );
    }

    private static void OfGiven(string file, string? output, char? decimalMark, Terminal terminal)
    {
        Findings findings = new();
        var given = ClosuresTable.Read(InputFile.At(file), new(findings, decimalMark));
        findings.ThrowIfFaulty();
        using OutputFolder folder = new(output ?? "out", file);
        BacktestFiles.Write(folder, given);
        folder.Write(
            "report.html",
            BacktestReport.Html(Path.GetFileName(file), given, findings.Doubts, terminal.Language)
        );
        folder.Commit();
        terminal.Warn(findings.Doubts);
        var worst = $"{given.Worst.Region} {Percent(given.Worst.ErrorPercent)}";
        terminal.Table(
            ["Method", "Error of total", "Mean absolute error", "Worst region"],
            [
                [given.Method, Percent(given.Total.ErrorPercent), Percent(given.MeanAbsoluteErrorPercent), worst],
            ]
        );
        terminal.Wrote("Report", folder.PathOf("report.html"));

        static string Percent(double percent) => Terminal.Number(percent / 100, "P2");
    }
}
