using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FamilyEstimates.Tests;

/// <summary>The review page's frame, and the words that its script is sent. <see cref="Snapshot"/> says how to approve.</summary>
public class ReviewPageSnapshotTests
{
    [Fact]
    public async Task The_review_page_reads_as_approved()
    {
        using var box = new Sandbox().WithExample("two-provinces");

        // The command serves until it is stopped, so it gets a process of its own.
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "famest.dll"),
            "review",
            box["two-provinces"],
            "--reviewer",
            "tester",
        ];
        using var server = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        try
        {
            var announcement = await server.StandardOutput.ReadLineAsync()
                ?? await server.StandardError.ReadToEndAsync();
            announcement.Should().StartWith("Review page: http://127.0.0.1:");
            Uri address = new(announcement.Split(' ')[^1]);

            await Task.WhenAll(
                Snapshot.Matches("review-page.en", await Words(address, "en")),
                Snapshot.Matches("review-page.fr", await Words(address, "fr"))
            );
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }
    }

    private static async Task<string> Words(Uri address, string language)
    {
        using HttpClient client = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = address };
        var query = $"{address.Query}&lang={language}";
        var page = await client.GetStringAsync($"/{query}");
        var queue = await client.GetStringAsync($"/api/queue{query}");
        var household = await client.GetStringAsync($"/api/case{query}&year=1977&household=6");

        return string.Join(
            '\n',
            [ReadableText.OfPage(page), "\n## The queue", .. Fields(queue), "\n## A case", .. Fields(household)]
        );
    }

    /// <summary>A line for each field of an answer, and for each item of a list.</summary>
    private static IEnumerable<string> Fields(string json) =>
        from field in JsonNode.Parse(json)!.AsObject()
        from item in field.Value is JsonArray items ? items.ToArray() : [field.Value]
        select $"{field.Key}: {Values(item)}";

    private static string Values(JsonNode? node) =>
        node switch
        {
            JsonObject fields => string.Join(" | ", fields.Select(field => Values(field.Value))),
            JsonArray items => $"[{string.Join(", ", items.Select(Values))}]",
            _ => node?.ToString() ?? "none",
        };
}
