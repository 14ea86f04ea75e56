using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Review;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class ReviewImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var file = Flags.Path("FILE", "The filled-in export, or any decisions file.");
        var reviewer = ReviewCommand.Reviewer();
        var year = Flags.Year("--year", "The roster's year, for a file with no such column.");
        ExplainedCommand command = new(
            "import",
            "Check a spreadsheet's decisions and store them, all or none.",
            "review import my-study cases.xlsx"
        )
        {
            study,
            file,
            year,
            reviewer,
        };
        command.SetAction(parsed =>
        {
            Findings findings = new();
            var filed = DecisionsFile.Read(InputFile.At(parsed.GetRequiredValue(file)), new(findings));
            findings.ThrowIfFaulty();
            var queue = ReviewQueue.Open(parsed.GetRequiredValue(study), filed.Select(one => one.Household));
            var stored = ReviewSheet.Import(
                queue,
                filed,
                parsed.GetValue(year),
                new(parsed.GetValue(reviewer) ?? Environment.UserName, "", StudyStore.Now),
                findings
            );
            terminal.Warn(findings.Doubts);
            terminal.Out.WriteLine(
                $"{stored} decision(s) stored, and {filed.Count - stored} were there already. {queue.Cases().Count(one => one.IsOpen)} case(s) remain open."
            );
        });
        return command;
    }
}
