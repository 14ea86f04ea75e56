using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Tests;

public sealed class SignalTheoryAttribute : TheoryAttribute
{
    public SignalTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Sends signals as Linux does.";
}

/// <summary>Sends Ctrl+C's signal, or a request to end, to the real program.</summary>
public sealed class InterruptionTests : ReviewFixture
{
    private const int CtrlC = 2;
    private const int Terminate = 15;

    [SignalTheory]
    [InlineData(CtrlC, "en", "out", "Interrupted. Nothing was written.")]
    [InlineData(Terminate, "fr", "new", "Interruption. Rien n'a été écrit.")]
    public async Task An_interrupted_recode_leaves_everything_as_it_was(int signal, string lang, string to, string says)
    {
        Box.Run("recode @s/survey/1977.csv --out @out").Succeeds();
        var rows = Box.Text("s/survey/1977.csv").TrimEnd().Split('\n');
        var column = Array.IndexOf(rows[0].Split(','), "household");
        var copies =
            from copy in Enumerable.Range(0, 30_000)
            from row in rows.Skip(1)
            select string.Join(',', row.Split(',').Select((cell, at) => at == column ? $"{copy}-{cell}" : cell));
        Box.Write("large.csv", string.Join('\n', copies.Prepend(rows[0])));
        var earlier = FolderContents.All(Box["out"]);

        using var run = Start("recode", Box["large.csv"], "--out", Box[to], "--lang", lang);
        WaitForStaging(run, Box[to]);
        Send(run.Id, signal).Should().Be(0);
        var said = await run.StandardError.ReadToEndAsync();
        await run.WaitForExitAsync();

        (run.ExitCode, said).Should().Be((130, says + "\n"));
        FolderContents.All(Box["out"]).Should().BeEquivalentTo(earlier);
        Directory.Exists(Box["new"]).Should().BeFalse();
    }

    /// <summary>The test holds the store, so that the run cannot have finished when the signal is sent.</summary>
    [SignalTheory]
    [InlineData(CtrlC)]
    [InlineData(Terminate)]
    public async Task An_estimate_interrupted_as_it_saves_is_stored_with_its_outputs_or_not_at_all(int signal)
    {
        Box.Run("estimate @s").Succeeds();
        var earlier = FolderContents.All(Box["s/out"]);
        Box.Replace("s/census_families.csv", "10000", "15000");
        using SqliteConnection store = new($"Data Source={Box["s/famest.db"]};Pooling=false");
        store.Open();
        using var otherWriter = store.BeginTransaction(deferred: false);

        using var run = Start("estimate", Box["s"]);
        WaitForStaging(run, Box["s/out"]);
        await Task.Delay(signal == Terminate ? 3000 : 0);
        Send(run.Id, signal).Should().Be(0);
        await Task.Delay(500);
        otherWriter.Rollback();
        var said = await run.StandardError.ReadToEndAsync();
        await run.WaitForExitAsync();

        run.ExitCode.Should().Be(130, said);
        var found = FolderContents.All(Box["s/out"]);
        var wasSaved = said.Contains("already saved", StringComparison.Ordinal);
        Directory.GetFiles(Box["s"], "famest.db-*").Should().BeEmpty();
        FamilyEstimates.Studies.Study.Open(Box["s"]).Runs().Should().HaveCount(wasSaved ? 2 : 1);
        Box.Run("estimate @s --out @later").Succeeds();
        found.SetEquals(wasSaved ? FolderContents.All(Box["later"]) : earlier).Should().BeTrue();
    }

    [SignalTheory]
    [InlineData(CtrlC)]
    [InlineData(Terminate)]
    public async Task A_review_stops_as_a_success(int signal)
    {
        using var server = Start("review", Box["s"]);
        (await server.StandardOutput.ReadLineAsync()).Should().Contain("http://127.0.0.1");

        Send(server.Id, signal).Should().Be(0);
        var said = await server.StandardError.ReadToEndAsync();
        await server.WaitForExitAsync();

        server.ExitCode.Should().Be(0, said);
        said.TrimEnd().Should().EndWith("Ctrl+C stops the page.");
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Send(int process, int signal);

    private static void WaitForStaging(Process run, string folder)
    {
        while (!run.HasExited && !(Directory.Exists(folder) && Directory.GetFiles(folder, "*-partial").Length > 0))
            Thread.Sleep(1);
        run.HasExited.Should().BeFalse();
    }

    /// <summary>Tests that run in the background ignore Ctrl+C, and so would the program if env did not undo that.</summary>
    private static Process Start(params string[] args)
    {
        string[] command =
        [
            "--default-signal",
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "famest.dll"),
            .. args,
        ];
        return Process.Start(
            new ProcessStartInfo("env", command) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
    }
}
