using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>The commands that look back at a study's stored runs.</summary>
internal static class HistoryCommands
{
    public static Command Runs(Terminal terminal)
    {
        var (study, output) = (Flags.Study(), Flags.Out("STUDY/run-N"));
        Argument<long?> number = new("RUN") { Description = "A run whose outputs to write again, exactly as they were.", Arity = ArgumentArity.ZeroOrOne };
        ExplainedCommand command = new("runs", "List a study's stored runs, or write one's outputs again.", "runs my-study", "runs my-study 3 --out as-published") { study, number, output };
        command.SetAction(parsed =>
        {
            var run = Open(parsed.GetRequiredValue(study), parsed.GetValue(output), Language.English, terminal);
            RunLog log = new(run.Store);
            if (parsed.GetValue(number) is not { } id)
            {
                if (run.Out is not null) throw new UsageException("--out needs a RUN to write.");
                terminal.Table(["Run", "Time (UTC)", "Command", "Version", "Year", "Families"], log.All().Select(stored =>
                    (IReadOnlyList<string>)[$"{stored.Id}", stored.CreatedUtc, stored.Command, stored.Version, $"{stored.LastYear}", Terminal.Number(stored.Families)]), textColumns: 4, whole: true);
                return;
            }

            using var folder = run.Output($"run-{log.Find(id).Id}");
            foreach (var file in log.Outputs(id)) folder.Write(Path.GetFileName(file.Name), file.Content);
            folder.Commit([.. SurveyFiles.Names, .. EstimateFiles.Optional]);
            terminal.Wrote("Outputs", folder.Folder);
        });
        return command;
    }

    public static Command Compare(Terminal terminal)
    {
        var (study, output, language) = (Flags.Study(), Flags.Out("STUDY/compare"), Flags.Lang());
        Argument<long> first = new("RUN") { Description = "The earlier run, as \"famest runs\" numbers it." }, second = new("OTHER") { Description = "The run to explain." };
        ExplainedCommand command = new("compare", "Split the difference between two runs among the inputs, settings and decisions that changed.", "compare my-study 1 2")
            { study, first, second, output, language };
        command.SetAction(parsed =>
        {
            var run = Open(parsed.GetRequiredValue(study), parsed.GetValue(output), parsed.LanguageOf(language), terminal);
            var (before, after) = (Estimate(run.Store, parsed.GetValue(first)), Estimate(run.Store, parsed.GetValue(second)));
            RunComparison comparison = new(run.Store, before, after);
            var (headline, causes) = (comparison.Headline(), comparison.Parts.ConvertAll(part => part.Cause));

            using var folder = run.Output("compare");
            folder.WriteTable("compare.csv", "year,region,characteristic,category,before,after,difference,cause,part", table =>
            {
                foreach (var (i, (year, region, characteristic, category)) in comparison.Figures.Index())
                {
                    foreach (var (cause, values) in comparison.Parts)
                        table.Row(year, region, characteristic, category, comparison.Before[i], comparison.After[i], comparison.After[i] - comparison.Before[i], cause, values[i]);
                }
            });
            folder.Write("report.html", ComparisonReport.Html(before.Id, after.Id, causes, headline, run.Language));
            folder.Commit();

            var total = headline.Regions[^1];
            terminal.Table([$"Families in {headline.Year}", "Total", "Largest move of a cell"],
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

    private static StudyRun Open(string folder, string? output, Language language, Terminal terminal) =>
        File.Exists(Path.Combine(folder, StudyFiles.SettingsName)) || File.Exists(Path.Combine(folder, StudyStore.FileName))
            ? new(folder, output, language, terminal)
            : throw new InvalidInputException(new Fault(new(folder), null, "no study", $"a folder with {StudyFiles.SettingsName}"));

    private static StoredRun Estimate(StudyStore store, long id) => new RunLog(store).Find(id) is var run && run.Command == "estimate"
        ? run
        : throw new InvalidInputException(new Fault(new(store.FilePath), null, $"that run {id} is a {run.Command}", "a run of \"famest estimate\""));
}
