using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = Flags.Study();
        ExplainedCommand command = new("check", "Report every fault and doubt in a study. Nothing is written or stored.", "check my-study") { folder };
        command.SetAction(parsed =>
        {
            StudyRun run = new(parsed.GetRequiredValue(folder), null, Language.English, terminal);
            Findings findings = new();
            findings.Collect(() => AnnualRun.Compute(run.ReadStudy(findings), new DecisionLog(run.Store).History(), terminal));
            terminal.Warn(findings.Doubts, all: true);
            findings.ThrowIfFaulty();
            terminal.Out.WriteLine(findings.Doubts.Count == 0 ? "The study is sound." : $"The study can run. See the {findings.Doubts.Count} point(s) above.");
        });
        return command;
    }
}
