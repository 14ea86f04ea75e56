namespace FamilyEstimates.Tests;

/// <summary>What the released build stored, offered and wrote. README.md says how it was recorded.</summary>
internal static class Release
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "Compatibility", "Version1");

    public static string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>A copy of the records to run famest in, so that no test can upgrade or add to the stored ones.</summary>
    public static Sandbox Copy()
    {
        Sandbox box = new();
        foreach (var file in Directory.GetFiles(Folder, "*", SearchOption.AllDirectories))
        {
            box.Write(Path.GetRelativePath(Folder, file), File.ReadAllBytes(file));
        }

        return box;
    }

    /// <summary>Reads a record in which each command starts with "$ " and is followed by what it gave.</summary>
    public static List<RecordedCommand> Commands(string name)
    {
        List<RecordedCommand> commands = [];
        foreach (var line in File.ReadLines(PathOf(name)))
        {
            if (line.StartsWith("$ ", StringComparison.Ordinal))
                commands.Add(new(line[2..], []));
            else
                commands[^1].Lines.Add(line);
        }

        commands.Should().NotBeEmpty();
        return commands;
    }
}

internal sealed record RecordedCommand(string Command, List<string> Lines);
