using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Simulation;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class InitCommand
{
    private const string DemoName = "demo";

    public static Command Create(Terminal terminal)
    {
        var names = InputFile.BuiltInNames("examples").Select(name => name.Split('/')[1]).Distinct().Prepend(DemoName).ToDictionary(name => name);
        var (folder, example) = (Flags.Path("DIR", "A new or empty folder."), Flags.Choice("--example", "The example to start from.", names, DemoName));
        ExplainedCommand command = new("init", "Make a study that runs as it is.", "init my-study", "init canada --example canada-1971-1976") { folder, example };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            Write(path, parsed.GetValue(example) ?? DemoName, terminal);
            terminal.Wrote("Example", path);
            terminal.Out.WriteLine($"Its README.md says what it holds and how to run it.");
        });
        return command;
    }

    public static Command Demo(Terminal terminal)
    {
        Argument<string> folder = new("DIR") { Description = "The demo's folder. It is made if it is not there.", DefaultValueFactory = _ => DemoName };
        var language = Flags.Lang();
        ExplainedCommand command = new(DemoName, "Make the synthetic demo study and run its annual estimate.", "demo", "demo --lang fr") { folder, language };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            if (!File.Exists(Path.Combine(path, StudyFiles.SettingsName))) Write(path, DemoName, terminal);
            EstimateCommand.Run(new(path, null, parsed.LanguageOf(language), terminal));
        });
        return command;
    }

    private static void Write(string path, string example, Terminal terminal)
    {
        if (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any(entry => !Path.GetFileName(entry).StartsWith('.')))
            throw new InvalidInputException(new Fault(new(path), null, "a folder that is not empty", "a new or empty one, so that nothing is overwritten"));

        using OutputFolder folder = new(path);
        if (example == DemoName)
        {
            terminal.Log.Information("Simulating a synthetic population of {Persons:N0} persons.", SimulationSettings.Demo.Persons);
            foreach (var (name, text) in SyntheticStudy.Generate(SimulationSettings.Demo)) folder.Write(name, text);
        }

        foreach (var name in InputFile.BuiltInNames($"examples/{example}")) folder.Write(name.Split('/', 3)[2], InputFile.BuiltIn(name)!.Content);
        folder.Commit();
    }
}
