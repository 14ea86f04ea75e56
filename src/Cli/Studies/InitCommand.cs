using FamilyEstimates.Domain;

namespace FamilyEstimates.Cli;

internal sealed class InitCommand(Terminal terminal) : BaseCommand(terminal, "init", Messages.Help.Init)
{
    private readonly Operand<string> folder = Flags.Path("DIR", Messages.Help.NewFolder);
    private readonly Flag<string> example = Flags.Choice("--example", Messages.Help.Example, Choices, Examples.Demo);

    protected override IFlag[] Accepted => [folder, example];

    protected override bool ReadsTables => false;

    protected override string[] HelpExamples => ["init my-study", "init canada --example canada-1971-1976"];

    private static Dictionary<string, string> Choices => Examples.Names.ToDictionary(name => name);

    protected override void Run()
    {
        Examples.Write(folder.Value, example.Value ?? Examples.Demo, Terminal);
        Terminal.Wrote(Messages.Terminal.Example, folder.Value);
        Terminal.Say(Messages.Terminal.SeeReadme);
    }
}
