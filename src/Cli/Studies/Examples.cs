using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Simulation;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The examples that come with famest: the simulated demo, and those of <c>reference-data/examples</c>.</summary>
internal static class Examples
{
    public const string Demo = "demo";

    public static IEnumerable<string> Names =>
        ReferenceData.PathsUnder("examples").Select(name => name.Split('/')[1]).Prepend(Demo).Distinct();

    public static void Write(string path, string example, Terminal terminal)
    {
        if (
            Directory.Exists(path)
            && Directory.EnumerateFileSystemEntries(path).Any(entry => !Path.GetFileName(entry).StartsWith('.'))
        )
        {
            throw new InvalidInputException(
                new Fault(
                    new(path),
                    null,
                    "a folder that is not empty",
                    "a new or empty one, so that nothing is overwritten"
                )
            );
        }

        using OutputFolder folder = new(path);
        if (example == Demo)
        {
            terminal.Log.Information(
                "Simulating a synthetic population of {Persons:N0} persons.",
                SimulationSettings.Demo.Persons
            );
            foreach (var (name, text) in SyntheticStudy.Generate(SimulationSettings.Demo))
                folder.Write(name, text);
        }

        foreach (var name in ReferenceData.PathsUnder($"examples/{example}"))
            folder.Write(name.Split('/', 3)[2], ReferenceData.Find(name)!.Content);
        folder.Commit();
    }
}
