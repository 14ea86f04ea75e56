namespace FamilyEstimates.Tests;

/// <summary><see cref="Snapshot"/> says how to approve.</summary>
public class HelpSnapshotTests
{
    [Fact]
    public Task The_help_of_every_command_reads_as_approved()
    {
        using Sandbox box = new();

        return Snapshot.Matches("help", string.Join('\n', HelpOf(box, "")));
    }

    /// <summary>A command's help, and that of each command which it lists.</summary>
    private static IEnumerable<string> HelpOf(Sandbox box, string command)
    {
        var help = box.Transcript($"{command}--help").ReplaceLineEndings("\n");
        var listed = help.Split('\n')
            .SkipWhile(line => line is not ("Commands:" or "Main commands:"))
            .TakeWhile(line => line != "Examples:")
            .Where(line => line.StartsWith(' '));
        var names = listed.Select(line => line.Trim().Split(' ')[0]);

        // The usage line names the running program, which here is the test runner.
        var program = Path.GetFileNameWithoutExtension(Environment.GetCommandLineArgs()[0]);
        var shown = help.Replace($"Usage:\n  {program} ", "Usage:\n  famest ", StringComparison.Ordinal);
        return [shown, .. names.SelectMany(name => HelpOf(box, $"{command}{name} "))];
    }
}
