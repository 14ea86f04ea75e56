using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using Xunit.Abstractions;

namespace FamilyEstimates.Tests;

/// <summary>Kills the real program at seeded moments. FAMEST_KILLS sets how many times, in each test.</summary>
public sealed class KillTests(ITestOutputHelper log) : ReviewFixture
{
    private static readonly int Kills = int.TryParse(Environment.GetEnvironmentVariable("FAMEST_KILLS"), out var kills)
        ? kills
        : 4;

    /// <summary>
    /// Each kill falls on a run that replaces the outputs of other inputs. Every other run is an estimate, and the rest
    /// write a stored run again.
    /// </summary>
    [Fact]
    public async Task A_killed_run_never_mixes_its_outputs_with_those_of_another()
    {
        var folder = Box.Write("s/out/notes.txt", "A user's own file")["s/out"];
        Box.Run("estimate @s").Succeeds();
        var earlier = FolderContents.All(folder);
        Box.Replace("s/census_families.csv", "10000", "15000").Run("estimate @s").Succeeds();
        var later = FolderContents.All(folder);
        later.Except(earlier).Should().HaveCountGreaterThan(3);

        Random random = new(Kills);
        List<string> outcomes = [];
        var acknowledged = 2;
        for (var kill = 0; kill < Kills; kill++)
        {
            Box.Run("runs @s 1 --out @s/out").Succeeds();
            FolderContents.All(folder).SetEquals(earlier).Should().BeTrue("a run clears away what a killed one left");

            using var run = kill % 2 == 0 ? Start("estimate") : Start("runs", "2", "--out", folder);
            KillWhileWriting(run, random);
            if ((await run.StandardError.ReadToEndAsync()).Contains("Stored as run", StringComparison.Ordinal))
                acknowledged++;
            await run.WaitForExitAsync();

            FolderContents.ShouldBeOfOneRun(folder, earlier, later);
            Box.Text("s/out/notes.txt").Should().StartWith("A user's own file");
            var found = FolderContents.Visible(folder);
            outcomes.Add(
                run.ExitCode == 0 ? "ended before the kill"
                : found.SetEquals(earlier) ? "the earlier set, whole"
                : found.SetEquals(later) ? "the later set, whole"
                : "part of one set, with the notice"
            );

            Tables.OutputFolder.Mend(folder);
            FolderContents.HasNotice(folder).Should().BeFalse();
            FolderContents.ShouldBeOfOneRun(folder, earlier, later);
            var (runs, accounts, soundness) = Inspect();
            (runs >= acknowledged, accounts, soundness).Should().Be((true, 3 * runs, "ok"));
        }

        Box.Run("estimate @s").Succeeds();
        FolderContents.All(folder).SetEquals(later).Should().BeTrue("a run clears away what a killed one left");
        foreach (var (outcome, count) in outcomes.CountBy(outcome => outcome))
            log.WriteLine($"{count} of {Kills}: {outcome}");
    }

    [Fact]
    public async Task A_killed_review_has_every_decision_that_it_acknowledged()
    {
        Random random = new(2);
        List<string> acknowledged = [];
        for (var kill = 0; kill < Kills; kill++)
        {
            using var server = Start("review");
            using var client = ReviewServerTests.Client((await server.StandardOutput.ReadLineAsync())!.Split(' ')[^1]);
            await DecideOnce(client, acknowledged);
            var killing = Task.Delay(random.Next(150)).ContinueWith(_ => server.Kill(), TaskScheduler.Default);
            await Record.ExceptionAsync(async () =>
            {
                for (var more = 0; more < 1000; more++)
                    await DecideOnce(client, acknowledged);
            });
            await killing;
            await server.WaitForExitAsync();

            History().Select(entry => entry.Note).Should().Contain(acknowledged);
            Inspect().Soundness.Should().Be("ok");
        }
    }

    private static async Task DecideOnce(HttpClient client, List<string> acknowledged)
    {
        var revision = (await client.GetFromJsonAsync<JsonElement>("/api/case?year=1977&household=6"))
            .GetProperty("revision")
            .GetInt64();
        (await ReviewServerTests.Decide(client, revision, 1, $"after {revision}")).EnsureSuccessStatusCode();
        acknowledged.Add($"after {revision}");
    }

    /// <summary>
    /// A run spends most of its time starting up, so the clock starts at a sign of writing: the first new file, the
    /// journal, or the first earlier file set aside.
    /// </summary>
    private void KillWhileWriting(Process run, Random random)
    {
        var (sign, mostMicroseconds) = random.Next(4) switch
        {
            0 => ("*.famest-partial", 100_000),
            1 => ("*.famest-journal", 20_000),
            _ => ("*.famest-earlier", 3_000),
        };
        while (!run.HasExited && !Directory.EnumerateFiles(Box["s/out"], sign).Any())
            Thread.Sleep(1);
        var delay = TimeSpan.FromMicroseconds(random.Next(mostMicroseconds));
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < delay)
            Thread.SpinWait(20);
        run.Kill();
    }

    private Process Start(string command, params string[] more) =>
        Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "famest.dll"), command, Box["s"], .. more]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    private (int Runs, int Accounts, string Soundness) Inspect()
    {
        using SqliteConnection store = new($"Data Source={Box["s/famest.db"]};Pooling=false");
        return store.QuerySingle<(int, int, string)>(
            "SELECT (SELECT count(*) FROM runs), (SELECT count(*) FROM run_components), "
                + "(SELECT * FROM pragma_integrity_check)"
        );
    }
}
