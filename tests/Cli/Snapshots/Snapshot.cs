using System.Text.RegularExpressions;
using DiffEngine;

namespace FamilyEstimates.Tests;

/// <summary>
/// Compares what a user reads with the approved text in the folder Approved. A snapshot shows that wording or a figure has
/// changed, not that it is right: the worked cases do that.
/// After a change that is meant, run <c>FAMEST_APPROVE=1 dotnet test --filter SnapshotTests</c> and read <c>git diff</c>.
/// Without that variable, a failing test leaves a .received.txt file beside the approved one.
/// </summary>
internal static partial class Snapshot
{
    static Snapshot()
    {
        DiffRunner.Disabled = true;
        VerifierSettings.UseUtf8NoBom();
    }

    public static Task Matches(string name, string text)
    {
        VerifySettings settings = new();
        settings.UseDirectory(Path.Combine(Repository.Root, "tests", "Cli", "Snapshots", "Approved"));
        settings.UseFileName(name);
        if (Environment.GetEnvironmentVariable("FAMEST_APPROVE") == "1")
            settings.AutoVerify();

        var lines = text.ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd());
        return Verify(string.Join('\n', lines).TrimEnd() + "\n", settings);
    }

    /// <summary>A command and what the terminal showed. Lines of standard error start with "!".</summary>
    public static string Transcript(this Sandbox box, string command, int expectedExit = 0)
    {
        var outcome = box.Run(command);
        outcome.Exit.Should().Be(expectedExit, $"of \"{command}\", which said: {outcome.Error}");

        var errors = outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => $"! {line}\n");
        var typed = command.Replace("@", "", StringComparison.Ordinal);
        return box.Scrub($"$ famest {typed}\n{outcome.Out}{string.Concat(errors)}");
    }

    /// <summary>Takes out what differs between runs or releases: the sandbox's path, times, hashes and the version.</summary>
    public static string Scrub(this Sandbox box, string text)
    {
        text = text.Replace(box.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        text = text.Replace(Path.DirectorySeparatorChar, '/');
        text = Time().Replace(text, "{time}");
        text = Hash().Replace(text, "{hash}");
        return Version().Replace(text, "{version}");
    }

    [GeneratedRegex(@"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d)?Z?")]
    private static partial Regex Time();

    [GeneratedRegex(@"\b[0-9a-f]{64}\b")]
    private static partial Regex Hash();

    [GeneratedRegex(@"(?<=famest |   )\d+\.\d+\.\d+\b")]
    private static partial Regex Version();
}
