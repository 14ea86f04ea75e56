using System.CommandLine;

namespace FamilyEstimates.Cli;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var names = Examples.Names.ToDictionary(name => name);
        var folder = Flags.Path("DIR", "A new or empty folder.");
        var example = Flags.Choice("--example", "The example to start from.", names, Examples.Demo);
        ExplainedCommand command = new(
            "init",
            "Make a study, or an example of another method, that runs as it is.",
            "init my-study",
            "init canada --example canada-1971-1976"
        )
        {
            folder,
            example,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            Examples.Write(path, parsed.GetValue(example) ?? Examples.Demo, terminal);
            terminal.Wrote("Example", path);
            terminal.Out.WriteLine("Its README.md says what it holds and how to run it.");
        });
        return command;
    }
}
