using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Simulation;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The examples that come with famest: the simulated demo, and <c>reference-data/examples</c>.</summary>
internal static class Examples
{
    public const string Demo = "demo";

    public static IEnumerable<string> Names =>
        ReferenceData.PathsUnder("examples").Select(name => name.Split('/')[1]).Prepend(Demo).Distinct();

    public static void Write(string path, string example, Terminal terminal)
    {
        OutputFolder.Mend(path);
        if (HoldsAnything(path))
        {
            Fault fault = new(new(path), null, Messages.Usage.FolderNotEmpty, Messages.Usage.NewOrEmptyFolder);
            throw new InvalidInputException(fault);
        }

        using OutputFolder folder = new(path);
        if (example == Demo)
            Simulate(folder, terminal);
        foreach (var name in ReferenceData.PathsUnder($"examples/{example}"))
            folder.Write(name.Split('/', 3)[2], ReferenceData.Find(name)!.Content);
        folder.Commit();
    }

    private static bool HoldsAnything(string path) =>
        Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).All(IsHidden);

    /// <summary>Windows hides its own files, such as desktop.ini, by a mark and not by their names.</summary>
    private static bool IsHidden(string path) =>
        Path.GetFileName(path).StartsWith('.') || File.GetAttributes(path).HasFlag(FileAttributes.Hidden);

    private static void Simulate(OutputFolder folder, Terminal terminal)
    {
        terminal.Note(Messages.Terminal.Simulating(SimulationSettings.Demo.Persons));
        foreach (var (name, text) in SyntheticStudy.Generate(SimulationSettings.Demo))
            folder.Write(name, text);
    }
}
