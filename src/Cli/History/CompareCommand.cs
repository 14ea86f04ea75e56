using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, output, language) = (Flags.Study(), Flags.Out("STUDY/compare"), Flags.Lang());
        Argument<long> first = new("RUN") { Description = "The earlier run, as \"famest runs\" numbers it." }, second = new("OTHER") { Description = "The run to explain." };
        ExplainedCommand command = new("compare", "Split the difference between two runs among the inputs, settings and decisions that changed.", "compare my-study 1 2")
            { study, first, second, output, language };
        command.SetAction(parsed =>
        {
            var run = StudyRun.OfExisting(parsed.GetRequiredValue(study), parsed.GetValue(output), parsed.LanguageOf(language), terminal);
            var (before, after) = (Estimate(run.Store, parsed.GetValue(first)), Estimate(run.Store, parsed.GetValue(second)));
            RunComparison comparison = new(run.Store, before, after);
            var (headline, causes) = (comparison.Headline(), comparison.Parts.ConvertAll(part => part.Cause));

            using var folder = run.Output("compare");
            ComparisonFile.Write(folder, comparison.Figures, comparison.Before, comparison.After, comparison.Parts);
            folder.Write("report.html", ComparisonReport.Html(before.Id, after.Id, causes, headline, run.Language));
            folder.Commit();

            var total = headline.Totals[^1];
            terminal.Table([$"Families in {total.Year}", "Total", "Largest move of a cell"],
            [
                [$"Run {before.Id}", Terminal.Number(total.Before, "N1"), ""],
                .. comparison.Parts.Zip(total.Parts, (part, sum) => (IReadOnlyList<string>)[$"  {part.Cause}", Terminal.Number(sum, "N1"), Terminal.Number(part.Values.MaxBy(Math.Abs), "N1")]),
                [$"Run {after.Id}", Terminal.Number(total.After, "N1"), ""],
            ], whole: true);
            if (causes.Count == 0) terminal.Out.WriteLine("No input, setting or decision differs.");
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }

    private static StoredRun Estimate(StudyStore store, long id) => new RunLog(store).Find(id) is var run && run.Command == "estimate"
        ? run
        : throw new InvalidInputException(new Fault(new(store.FilePath), null, $"that run {id} is a {run.Command}", "a run of \"famest estimate\""));
}
