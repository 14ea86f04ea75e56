using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal sealed class EstimateCommand(Terminal terminal) : StudyCommand(terminal, "estimate", Messages.Help.Estimate)
{
    private readonly Operand<string> folder = Flags.Study();
    private readonly Flag<string[]> by = Flags.By();
    private readonly Flag<bool> calibrate = new("--calibrate", Messages.Help.Calibrate);
    private readonly StudyFlags flags = new("STUDY/out");

    protected override IFlag[] Accepted => [folder, by, calibrate, .. flags.All];

    protected override string[] HelpExamples =>
        ["estimate my-study", "estimate my-study --method per_adult", "estimate my-study --out 2021 --lang fr"];

    protected override void Run()
    {
        var options = flags.Options(Terminal, EncodingName) with { By = by.Value ?? [], Calibrate = calibrate.Value };
        Estimate(Study.Open(folder.Value, options), flags.Out);
    }
}
