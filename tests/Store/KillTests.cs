using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;

namespace FamilyEstimates.Tests;

/// <summary>Kills the real program at seeded moments. FAMEST_KILLS sets how many times, half in each test.</summary>
public sealed class KillTests : ReviewFixture
{
    private static readonly int Kills =
        (int.TryParse(Environment.GetEnvironmentVariable("FAMEST_KILLS"), out var kills) ? kills : 8) / 2;

    [Fact]
    public async Task A_killed_estimate_leaves_whole_outputs_and_whole_runs()
    {
        Box.Run("estimate @s").Succeeds();
        var whole = Directory.GetFiles(Box["s/out"]).ToDictionary(path => path, File.ReadAllBytes);
        Random random = new(1);
        var acknowledged = 1;
        for (var kill = 0; kill < Kills; kill++)
        {
            // A run spends most of its time starting up, so the clock starts when it first writes: an output, or every
            // other time the store.
            var before = Directory.GetFiles(Box["s/out"]).ToHashSet();
            using var run = Start("estimate");
            SpinWait.SpinUntil(() =>
                run.HasExited
                || (
                    kill % 2 == 0
                        ? File.Exists(Box["s/famest.db-journal"])
                        : !Directory.GetFiles(Box["s/out"]).All(before.Contains)
                )
            );
            await Task.Delay(random.Next(kill % 2 == 0 ? 60 : 900));
            run.Kill();
            if ((await run.StandardError.ReadToEndAsync()).Contains("Stored as run", StringComparison.Ordinal))
                acknowledged++;
            await run.WaitForExitAsync();

            whole.Should().AllSatisfy(file => File.ReadAllBytes(file.Key).Should().Equal(file.Value));
            var (runs, accounts, soundness) = Inspect();
            (runs >= acknowledged, accounts, soundness).Should().Be((true, 3 * runs, "ok"));
        }

        Box.Run("estimate @s").Succeeds();
        Directory
            .GetFiles(Box["s/out"])
            .Should()
            .BeEquivalentTo(whole.Keys, "the next run clears away what killed ones left");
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

    private Process Start(string command) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "famest.dll"), command, Box["s"]])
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
