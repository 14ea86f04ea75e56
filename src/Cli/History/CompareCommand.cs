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
        var causes = comparison.Causes;
        List<Phrase> headers = [Messages.Terminal.FamiliesIn(comparison.Year), Messages.Terminal.Total];
        List<double[]> columns =
        [
            [comparison.Before, .. causes.Select(cause => cause.Families), comparison.After],
        ];
        var cell = comparison.MovedMost;
        if (cell is not null)
        {
            headers.Add(Messages.Terminal.CellThatMovedMost);
            columns.Add([cell.Before, .. cell.Parts, cell.After]);
        }

        string[] labels =
        [
            Language[Messages.Terminal.RunNumber(first.Value)],
            .. causes.Select(cause => $"  {Language[cause.Name]}"),
            Language[Messages.Terminal.RunNumber(second.Value)],
        ];
        Terminal.Table(headers, labels.Index(), Row, whole: true);
        if (cell is not null)
            Terminal.Say(Messages.Terminal.ThatCell(cell.Region, cell.Year, cell.Name));
        if (causes.Count == 0)
            Terminal.Say(Messages.Terminal.NothingDiffers);

        string[] Row((int Index, string Label) row) =>
            [row.Label, .. columns.Select(column => Terminal.Number(column[row.Index], "N1"))];
    }
}
