using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = Flags.Study();
        ExplainedCommand command = new(
            "check",
            "Report every fault and doubt in a study. Nothing is written or stored.",
            "check my-study"
        )
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            var check = Study.Open(parsed.GetRequiredValue(folder), new() { Progress = terminal }).Check();
            terminal.Warn(check.Warnings, all: true);
            if (check.Faults.Count > 0)
                throw new InvalidInputException(check.Faults);
            terminal.Out.WriteLine(
                check.Warnings.Count == 0
                    ? "The study is sound."
                    : $"The study can run. See the {check.Warnings.Count} point(s) above."
            );
        });
        return command;
    }
}
