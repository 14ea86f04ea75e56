using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Review;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class ReviewExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var file = Flags.Path("FILE", "The .csv or .xlsx file to write. Default: decisions.csv in the output folder.");
        var output = Flags.Out("STUDY/out");
        var year = Flags.Year("--year", "Only this year's roster.");
        Option<bool> force = new("--force")
        {
            Description = "Replace the file if it is there, with any answers that were not imported.",
        };
        file.Arity = ArgumentArity.ZeroOrOne;
        ExplainedCommand command = new(
            "export",
            "Write the cases as a spreadsheet to fill in.",
            "review export my-study cases.xlsx"
        )
        {
            study,
            file,
            output,
            year,
            force,
        };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(study);
            var target = parsed.GetValue(output);
            var path = Path.GetFullPath(
                parsed.GetValue(file)
                    ?? (
                        Path.GetExtension(target) is ".csv" or ".xlsx"
                            ? target!
                            : Path.Combine(target ?? Path.Combine(folder, "out"), "decisions.csv")
                    )
            );
            var queue = ReviewQueue.Open(folder);
            if (File.Exists(path) && !parsed.GetValue(force) && !IsImported(path, queue))
            {
                throw new InvalidInputException(
                    new Fault(
                        new(path),
                        null,
                        "a file that holds more than the study's decisions",
                        "that it is imported first, or another name, or --force"
                    )
                );
            }

            var cases = queue
                .Cases()
                .FindAll(one =>
                    (parsed.GetValue(year) ?? one.Year) == one.Year && (one.IsOpen || one.History.Count > 0)
                );
            Write(path, ReviewSheet.Rows(queue, cases, terminal.Language));
            terminal.Out.WriteLine(
                $"{cases.Count(one => one.IsOpen)} open and {cases.Count(one => !one.IsOpen)} decided. Fill in reading, or census_family and role (head, spouse, child or none)."
            );
            terminal.Wrote("Cases", path);
        });
        return command;
    }

    /// <summary>Whether a file is an export whose answers, if it has any, are all in the store.</summary>
    private static bool IsImported(string path, ReviewQueue queue)
    {
        Findings findings = new();
        var filed = findings.Collect(() => DecisionsFile.Read(InputFile.At(path), new(findings)));
        return filed is not null
            && ReviewSheet.Changes(queue, filed, null, new("", "", ""), findings).Count == 0
            && !findings.HasFaults;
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
            folder.WriteTable(Path.GetFileName(path), string.Join(',', ReviewSheet.Header), rows, row => row);
        }

        folder.Commit();
    }
}
