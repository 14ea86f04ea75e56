using FamilyEstimates.Domain;
using FamilyEstimates.Review;
using FamilyEstimates.Store;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal sealed class ReviewCommand(Terminal terminal) : BaseCommand(terminal, "review", Messages.Help.Review)
{
    private readonly Operand<string?> study = Flags.Study().AsOptional();
    private readonly Flag<int?> port = Flags.Whole("--port", Messages.Help.Port, 0, ushort.MaxValue);
    private readonly Flag<string?> reviewer = Flags.Reviewer();

    protected override IFlag[] Accepted => [study, port, reviewer];

    protected override string[] HelpExamples =>
        ["review my-study", "review export my-study cases.xlsx", "review import my-study cases.xlsx"];

    protected override BaseCommand[] Subcommands =>
        [new ReviewExportCommand(Terminal), new ReviewImportCommand(Terminal)];

    protected override void Run()
    {
        if (study.Value is not { } folder)
            throw new UsageException(Messages.Usage.StudyToReview);
        Serve(ReviewQueue.Open(Study.Open(folder, new() { Encoding = EncodingName }))).GetAwaiter().GetResult();
    }

    private async Task Serve(ReviewQueue queue)
    {
        Terminal.Describe(queue.Reading.Inputs);
        Terminal.Warn(queue.Reading.Doubts);

        // Ordering the cases takes a moment the first time, which the page should not wait for.
        var open = queue.InOrder().Count(household => household.IsOpen);
        var name = reviewer.Value ?? Environment.UserName;
        await using var server = await ReviewServer.StartAsync(queue, port.Value ?? 0, Language, name, () =>
            StudyStore.Now
        );
        Terminal.EndProgress();
        Terminal.IsServing = true;
        Terminal.Say(Messages.Terminal.ReviewPage(server.Url));
        Terminal.Note(Messages.Terminal.CasesOpen(open));
        await server.WaitForShutdownAsync();
    }
}
