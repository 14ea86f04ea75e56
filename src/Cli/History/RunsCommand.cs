using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal sealed class RunsCommand(Terminal terminal) : BaseCommand(terminal, "runs", Messages.Help.Runs)
{
    private readonly Operand<string> studyFolder = Flags.Study();
    private readonly Operand<long?> wanted = new Operand<long?>("RUN", Messages.Help.RunToWrite).AsOptional();
    private readonly Flag<string?> output = Flags.Out("STUDY/run-N");

    protected override IFlag[] Accepted => [studyFolder, wanted, output];

    protected override bool ReadsTables => false;

    protected override string[] HelpExamples => ["runs my-study", "runs my-study 3 --out as-published"];

    protected override void Run()
    {
        var study = Study.Open(studyFolder.Value);
        if (wanted.Value is { } number)
            WriteAgain(study, number);
        else if (output.IsGiven)
            throw new UsageException(Messages.Usage.OutNeedsRun);
        else
            List(study);
    }

    private void List(Study study)
    {
        Phrase[] headers =
        [
            Messages.Terminal.Run,
            Messages.Terminal.Time,
            Messages.Terminal.Command,
            Messages.Terminal.Version,
            Messages.Terminal.Year,
            Messages.Terminal.Families,
        ];
        Terminal.Table(headers, study.Runs(), Row, textColumns: 4, whole: true);
    }

    private string[] Row(StoredRun run) =>
        [$"{run.Number}", $"{run.Time:s}Z", run.Command, run.Version, $"{run.LastYear}", Terminal.Number(run.Families)];

    private void WriteAgain(Study study, long number)
    {
        var folder = output.Value ?? Path.Combine(study.Folder, $"run-{number}");
        study.Run(number).WriteTo(folder);
        Terminal.Wrote(Messages.Terminal.Outputs, folder);
    }
}
