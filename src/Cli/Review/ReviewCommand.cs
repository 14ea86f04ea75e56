using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Review;
using FamilyEstimates.Store;

namespace FamilyEstimates.Cli;

internal static class ReviewCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var port = Flags.Whole("--port", "The port on this machine. Default: any free one.", 0, 65535);
        var reviewer = Reviewer();
        study.Arity = ArgumentArity.ZeroOrOne;
        ExplainedCommand command = new(
            "review",
            "Decide the households that the recode could not, on a local page or in a spreadsheet.",
            "review my-study",
            "review export my-study cases.xlsx",
            "review import my-study cases.xlsx"
        )
        {
            study,
            port,
            reviewer,
            ReviewExportCommand.Create(terminal),
            ReviewImportCommand.Create(terminal),
        };
        command.SetAction(parsed =>
        {
            var queue = ReviewQueue.Open(
                parsed.GetValue(study) ?? throw new UsageException("Give the STUDY to review.")
            );
            Serve(
                    queue,
                    parsed.GetValue(port) ?? 0,
                    terminal.Language,
                    parsed.GetValue(reviewer) ?? Environment.UserName,
                    terminal
                )
                .GetAwaiter()
                .GetResult();
        });
        return command;
    }

    public static Option<string?> Reviewer() =>
        Flags.Text("--reviewer", "The name stored with decisions. Default: your user name.", "NAME");

    private static async Task Serve(ReviewQueue queue, int port, Language language, string reviewer, Terminal terminal)
    {
        await using var server = await ReviewServer.StartAsync(queue, port, language, reviewer, () => StudyStore.Now);
        terminal.Out.WriteLine($"Review page: {server.Url}");
        terminal.Log.Information(
            "{Open} case(s) are open. Each decision is saved at once; Ctrl+C stops the page.",
            queue.Cases().Count(one => one.IsOpen)
        );
        await server.WaitForShutdownAsync();
    }
}
