using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Review;
using FamilyEstimates.Studies;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class ReviewExportCommand(Terminal terminal)
    : BaseCommand(terminal, "export", Messages.Help.ReviewExport)
{
    private readonly Operand<string> study = Flags.Study();
    private readonly Operand<string?> file = Flags.Path("FILE", Messages.Help.ExportFile).AsOptional();
    private readonly Flag<string?> output = Flags.Out("STUDY/out");
    private readonly Flag<int?> year = Flags.Year("--year", Messages.Help.YearToExport);
    private readonly Flag<bool> force = new("--force", Messages.Help.ReplaceExport);

    protected override IFlag[] Accepted => [study, file, output, year, force];

    protected override string[] HelpExamples => ["review export my-study cases.xlsx"];

    protected override void Run()
    {
        var path = Path.GetFullPath(Target());
        var queue = ReviewQueue.Open(Study.Open(study.Value, new() { Encoding = EncodingName }));
        if (File.Exists(path) && !force.Value && !IsImported(path, queue))
        {
            throw new InvalidInputException(
                new Fault(new(path), null, Messages.Usage.AnswersNotImported, Messages.Usage.ImportOrForce)
            );
        }

        var cases = queue.InOrder().FindAll(household => year.Value is null || year.Value == household.Year);
        Write(path, ReviewSheet.Rows(queue, cases, Language));
        if (file.IsGiven)
            DoubtIdle(output, Messages.NoEffect.FileIsNamed);
        if (year.Value is { } wanted && !queue.Years.Contains(wanted))
            Findings.Doubt(Messages.NoEffect.NoRosterOf(wanted, Names.Years(queue.Years)));
        Terminal.Describe(queue.Reading.Inputs);
        Terminal.Warn([.. queue.Reading.Doubts, .. Findings.Doubts]);
        var open = cases.Count(household => household.IsOpen);
        Terminal.Say(Messages.Terminal.CasesExported(open, cases.Count - open));
        Terminal.Wrote(Messages.Terminal.Cases, path);
    }

    /// <summary>Whether a file is an export whose answers, if it has any, are all in the store.</summary>
    private static bool IsImported(string path, ReviewQueue queue)
    {
        Findings findings = new();
        var filed = findings.Collect(() => DecisionsFile.Read(InputFile.At(path), new(findings)));
        return filed is not null
            && SheetImport.Changes(queue, filed, null, new("", "", ""), findings).Count == 0
            && !findings.HasFaults;
    }

    private static void Write(string path, IEnumerable<object?[]> rows)
    {
        using OutputFolder folder = new(Path.GetDirectoryName(path)!);
        if (path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            folder.Write(Path.GetFileName(path), Workbook.Of(ReviewSheet.WithLists(rows)));
        else
            folder.WriteTable(Path.GetFileName(path), string.Join(',', ReviewSheet.Header), rows, row => row);

        folder.Commit();
    }

    /// <summary>The file to write, which --out may name in place of a folder.</summary>
    private string Target()
    {
        if (file.Value is { } named)
            return named;
        var place = output.Value ?? Path.Combine(study.Value, "out");
        return Path.GetExtension(place).ToLowerInvariant() is ".csv" or ".xlsx"
            ? place
            : Path.Combine(place, "decisions.csv");
    }
}
