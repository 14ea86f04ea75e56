using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Review;
using FamilyEstimates.Store;
using FamilyEstimates.Studies;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class ReviewImportCommand(Terminal terminal)
    : BaseCommand(terminal, "import", Messages.Help.ReviewImport)
{
    private readonly Operand<string> study = Flags.Study();
    private readonly Operand<string> file = Flags.Path("FILE", Messages.Help.FilledInFile);
    private readonly Flag<int?> year = Flags.Year("--year", Messages.Help.YearOfDecisions);
    private readonly Flag<string?> reviewer = Flags.Reviewer();

    protected override IFlag[] Accepted => [study, file, year, reviewer];

    protected override string[] HelpExamples => ["review import my-study cases.xlsx"];

    protected override void Run()
    {
        var decisions = DecisionsFile.Read(InputFile.At(file.Value), new(Findings, Encoding: Encoding));
        Findings.ThrowIfFaulty();
        var queue = ReviewQueue.Open(
            Study.Open(study.Value, new() { Encoding = EncodingName }),
            decisions.Select(filed => filed.Household)
        );
        var name = reviewer.Value ?? Environment.UserName;
        var stored = SheetImport.Import(queue, decisions, year.Value, new(name, "", StudyStore.Now), Findings);

        if (decisions.Count > 0 && decisions.TrueForAll(filed => filed.Year is not null))
            DoubtIdle(year, Messages.NoEffect.YearsInFile);
        if (decisions.Count > 0 && decisions.TrueForAll(filed => filed.Reviewer.Length > 0))
            DoubtIdle(reviewer, Messages.NoEffect.ReviewersInFile);
        Terminal.Describe(queue.Reading.Inputs);
        WarnOfDoubts();
        var open = queue.Cases().Count(household => household.IsOpen);
        Terminal.Say(Messages.Terminal.DecisionsStored(stored, decisions.Count - stored, open));
    }
}
