using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Review;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class ReviewCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, port, language, reviewer) = (Flags.Study(), Flags.Whole("--port", "The port on this machine. Default: any free one.", 0, 65535), Flags.Lang(), Reviewer());
        study.Arity = ArgumentArity.ZeroOrOne;
        ExplainedCommand command = new("review", "Decide the households that the recode could not, on a local page or in a spreadsheet.",
            "review my-study", "review export my-study cases.xlsx", "review import my-study cases.xlsx") { study, port, language, reviewer, Export(terminal), Import(terminal) };
        command.SetAction(parsed =>
        {
            var queue = Open(parsed.GetValue(study) ?? throw new UsageException("Give the STUDY to review."), terminal);
            Serve(queue, parsed.GetValue(port) ?? 0, parsed.LanguageOf(language), parsed.GetValue(reviewer) ?? Environment.UserName, terminal).GetAwaiter().GetResult();
        });
        return command;
    }

    public static ReviewQueue Open(string folder, Terminal terminal, params IEnumerable<string> alsoWanted)
    {
        StudyRun run = new(folder, null, Language.English, terminal);
        return new(run.ReadStudy(), new(run.Store), alsoWanted);
    }

    private static Option<string?> Reviewer() => Flags.File("--reviewer", "The name stored with decisions. Default: your user name.", "NAME");

    private static async Task Serve(ReviewQueue queue, int port, Language language, string reviewer, Terminal terminal)
    {
        await using var server = await ReviewServer.StartAsync(queue, port, language, reviewer, () => Terminal.Now);
        terminal.Out.WriteLine($"Review page: {server.Url}");
        terminal.Log.Information("{Open} case(s) are open. Each decision is saved at once; Ctrl+C stops the page.", queue.Cases().Count(one => one.IsOpen));
        await server.WaitForShutdownAsync();
    }

    private static Command Export(Terminal terminal)
    {
        var (study, file) = (Flags.Study(), Flags.Path("FILE", "The .csv or .xlsx file to write. Default: decisions.csv in the output folder."));
        var (output, language, year) = (Flags.Out("STUDY/out"), Flags.Lang(), Flags.Whole("--year", "Only this year's roster.", 1000, 2999, "YEAR"));
        Option<bool> force = new("--force") { Description = "Replace the file if it is there, with any answers that were not imported." };
        file.Arity = ArgumentArity.ZeroOrOne;
        ExplainedCommand command = new("export", "Write the cases as a spreadsheet to fill in.", "review export my-study cases.xlsx") { study, file, output, year, language, force };
        command.SetAction(parsed =>
        {
            var (folder, target) = (parsed.GetRequiredValue(study), parsed.GetValue(output));
            var path = Path.GetFullPath(parsed.GetValue(file)
                ?? (Path.GetExtension(target) is ".csv" or ".xlsx" ? target! : Path.Combine(target ?? Path.Combine(folder, "out"), "decisions.csv")));
            var queue = Open(folder, terminal);
            if (File.Exists(path) && !parsed.GetValue(force) && !IsImported(path, queue))
                throw new InvalidInputException(new Fault(new(path), null, "a file that holds more than the study's decisions", "that it is imported first, or another name, or --force"));

            var cases = queue.Cases().FindAll(one => (parsed.GetValue(year) ?? one.Year) == one.Year && (one.IsOpen || one.History.Count > 0));
            Write(path, ReviewSheet.Rows(queue, cases, parsed.LanguageOf(language)));
            terminal.Out.WriteLine($"{cases.Count(one => one.IsOpen)} open and {cases.Count(one => !one.IsOpen)} decided. Fill in reading, or census_family and role.");
            terminal.Wrote("Cases", path);
        });
        return command;
    }

    /// <summary>Whether a file is an export whose answers, if it has any, are all in the store.</summary>
    private static bool IsImported(string path, ReviewQueue queue)
    {
        Findings findings = new();
        var filed = findings.Collect(() => DecisionsFile.Read(InputFile.At(path), new(findings)));
        return filed is not null && ReviewSheet.Changes(queue, filed, null, new("", "", ""), findings).Count == 0 && !findings.HasFaults;
    }

    private static void Write(string path, IEnumerable<object?[]> rows)
    {
        using OutputFolder folder = new(Path.GetDirectoryName(path)!);
        if (path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            using Workbook book = new();
            book.Add(new("decisions", null, ReviewSheet.Header, rows) { LabelColumns = ReviewSheet.Header.Count });
            folder.Write(Path.GetFileName(path), book.ToBytes());
        }
        else
        {
            folder.WriteTable(Path.GetFileName(path), string.Join(',', ReviewSheet.Header), table => rows.ToList().ForEach(table.Row));
        }

        folder.Commit();
    }

    private static Command Import(Terminal terminal)
    {
        var (study, file, reviewer) = (Flags.Study(), Flags.Path("FILE", "The filled-in export, or any decisions file."), Reviewer());
        var year = Flags.Whole("--year", "The roster's year, for a file with no such column.", 1000, 2999, "YEAR");
        ExplainedCommand command = new("import", "Check a spreadsheet's decisions and store them, all or none.", "review import my-study cases.xlsx") { study, file, year, reviewer };
        command.SetAction(parsed =>
        {
            Findings findings = new();
            var filed = DecisionsFile.Read(InputFile.At(parsed.GetRequiredValue(file)), new(findings));
            var queue = Open(parsed.GetRequiredValue(study), terminal, filed.Select(one => one.Household));
            var stored = ReviewSheet.Import(queue, filed, parsed.GetValue(year), new(parsed.GetValue(reviewer) ?? Environment.UserName, "", Terminal.Now), findings);
            terminal.Warn(findings.Doubts);
            terminal.Out.WriteLine($"{stored} decision(s) stored, and {filed.Count - stored} were there already. {queue.Cases().Count(one => one.IsOpen)} case(s) remain open.");
        });
        return command;
    }
}
