using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal sealed class CompareCommand(Terminal terminal) : BaseCommand(terminal, "compare", Messages.Help.Compare)
{
    private readonly Operand<string> studyFolder = Flags.Study();
    private readonly Operand<long> first = new("RUN", Messages.Help.EarlierRun);
    private readonly Operand<long> second = new("OTHER", Messages.Help.LaterRun);
    private readonly Flag<string?> output = Flags.Out("STUDY/compare");

    protected override IFlag[] Accepted => [studyFolder, first, second, output];

    protected override bool ReadsTables => false;

    protected override string[] HelpExamples => ["compare my-study 1 2"];

    protected override void Run()
    {
        var study = Study.Open(studyFolder.Value);
        var folder = output.Value ?? Path.Combine(study.Folder, "compare");
        var comparison = study.Compare(first.Value, second.Value);
        comparison.WriteTo(folder, Language);
        Show(comparison);
        PointToReport(folder);
    }

    private void Show(Comparison comparison)
    {
        string[][] rows =
        [
            RunRow(first.Value, comparison.Before),
            .. comparison.Causes.Select(CauseRow),
            RunRow(second.Value, comparison.After),
        ];
        Terminal.Table(
            [Messages.Terminal.FamiliesIn(comparison.Year), Messages.Terminal.Total, Messages.Terminal.LargestMove],
            rows,
            whole: true
        );
        if (comparison.Causes.Count == 0)
            Terminal.Say(Messages.Terminal.NothingDiffers);
    }

    private string[] RunRow(long number, double families) =>
        [Language[Messages.Terminal.RunNumber(number)], Terminal.Number(families, "N1"), ""];

    private string[] CauseRow(Cause cause) =>
        [$"  {Language[cause.Name]}", Terminal.Number(cause.Families, "N1"), Terminal.Number(cause.LargestMove, "N1")];
}
