using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Studies;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class BacktestCommand(Terminal terminal) : StudyCommand(terminal, "backtest", Messages.Help.Backtest)
{
    private readonly Operand<string?> studyFolder = Flags.Study().AsOptional();
    private readonly Flag<string?> estimates = Flags.File("--estimates", Messages.Help.GivenEstimates);
    private readonly StudyFlags flags = new(Messages.Help.BacktestFolder);

    protected override IFlag[] Accepted => [studyFolder, estimates, .. flags.All];

    protected override string[] HelpExamples =>
        ["backtest my-study", "backtest my-study --correction", "backtest --estimates closure-1976.csv"];

    protected override void Run()
    {
        if (studyFolder.IsGiven == estimates.IsGiven)
            throw new UsageException(Messages.Usage.StudyOrEstimates);
        if (studyFolder.Value is { } folder)
            TestStudy(Study.Open(folder, flags.Options(Terminal, EncodingName)));
        else
            TestGiven(estimates.Value!);
    }

    private void TestStudy(Study study)
    {
        var folder = flags.Out ?? Path.Combine(study.Folder, "backtest");
        var backtest = study.Backtest();
        Save(study, backtest, backtest.Results.Accounts, folder);

        foreach (var unit in backtest.Results.Periods.GroupBy(period => period.Unit))
            ShowLeague(new([.. unit]));
        ShowUntried(backtest.Results.Latest.Untried);
        PointToReport(folder);
    }

    private void ShowLeague(League league)
    {
        Terminal.Say(Messages.Terminal.LeagueTitle(Language.Label(league.Unit)));
        Terminal.Table([.. league.Headers(Language)], league.Rows(Language, method => method.Code()), whole: true);
    }

    private void ShowUntried(IEnumerable<UntriedMethod> methods)
    {
        var byObstacle = methods.GroupBy(untried => Language[untried.Obstacle], untried => untried.Method.Code());
        foreach (var alike in byObstacle)
            Terminal.Say(Messages.Terminal.NotRun(string.Join(", ", alike), alike.Key));
    }

    private void TestGiven(string file)
    {
        var given = ClosuresTable.Read(InputFile.At(file), new(Findings, flags.DecimalMark, Encoding));
        Findings.ThrowIfFaulty();
        foreach (var flag in flags.OfMethod)
            DoubtIdle(flag, Messages.NoEffect.EstimatesGiven);
        using OutputFolder folder = new(flags.Out ?? Flags.UsualOut, file);
        BacktestFiles.Write(folder, given);
        folder.Write(
            ReportName,
            BacktestReport.Html(Path.GetFileName(file), given, Findings.Doubts, Findings.Inputs, Language)
        );
        folder.Commit();

        WarnOfDoubts();
        var worst = $"{given.Worst.Region} {Percent(given.Worst.ErrorPercent)}";
        string[] row =
        [
            given.Method,
            Percent(given.Total.ErrorPercent),
            Percent(given.MeanAbsoluteErrorPercent),
            worst,
        ];
        Terminal.Table(
            [
                Messages.Terminal.Method,
                Messages.Terminal.ErrorOfTotal,
                Messages.Terminal.MeanAbsoluteError,
                Messages.Terminal.WorstRegion,
            ],
            [row]
        );
        PointToReport(folder);
    }

    private string Percent(double percent) => Terminal.Number(percent / 100, "P2");
}
