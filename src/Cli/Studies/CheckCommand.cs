using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal sealed class CheckCommand(Terminal terminal) : BaseCommand(terminal, "check", Messages.Help.Check)
{
    private readonly Operand<string> folder = Flags.Study();

    protected override IFlag[] Accepted => [folder];

    protected override string[] HelpExamples => ["check my-study"];

    protected override void Run()
    {
        var check = Study.Open(folder.Value, new() { Encoding = EncodingName, Progress = Terminal }).Check(Findings);
        if (check.Faults.Count == 0)
            Terminal.Describe(Findings.Inputs);
        Terminal.Warn(check.Warnings, all: true);
        if (check.Faults.Count > 0)
            throw new InvalidInputException(check.Faults);

        var doubts = check.Warnings.Count;
        Terminal.Say(doubts == 0 ? Messages.Terminal.StudyIsSound : Messages.Terminal.StudyCanRun(doubts));
    }
}
