using System.CommandLine;
using FamilyEstimates.Formats;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> folder = new("DIR")
        {
            Description = "The demo's folder. It is made if it is not there.",
            DefaultValueFactory = _ => Examples.Demo,
        };
        ExplainedCommand command = new(
            "demo",
            "Make the synthetic demo study and run its annual estimate.",
            "demo",
            "demo --lang fr"
        )
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            if (!File.Exists(Path.Combine(path, StudyFiles.SettingsName)))
                Examples.Write(path, Examples.Demo, terminal);
            EstimateCommand.Run(Study.Open(path), null, terminal);
        });
        return command;
    }
}
