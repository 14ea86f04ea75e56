using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal sealed class DemoCommand(Terminal terminal) : StudyCommand(terminal, "demo", Messages.Help.Demo)
{
    private readonly Operand<string> folder = new Operand<string>("DIR", Messages.Help.DemoFolder)
    {
        DefaultValueFactory = _ => Examples.Demo,
    }.AsPath();

    protected override IFlag[] Accepted => [folder];

    protected override bool ReadsTables => false;

    protected override string[] HelpExamples => ["demo", "demo --lang fr"];

    protected override void Run()
    {
        if (File.Exists(Path.Combine(folder.Value, StudyFiles.SettingsName)))
            Terminal.Note(Messages.Terminal.StudyIsThere(folder.Value));
        else
            Examples.Write(folder.Value, Examples.Demo, Terminal);
        Estimate(Study.Open(folder.Value), output: null);
    }
}
