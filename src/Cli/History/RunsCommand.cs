using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

internal static class RunsCommand
{
    public static Command Create(Terminal terminal)
    {
        var (study, output) = (Flags.Study(), Flags.Out("STUDY/run-N"));
        Argument<long?> number = new("RUN") { Description = "A run whose outputs to write again, exactly as they were.", Arity = ArgumentArity.ZeroOrOne };
        ExplainedCommand command = new("runs", "List a study's stored runs, or write one's outputs again.", "runs my-study", "runs my-study 3 --out as-published") { study, number, output };
        command.SetAction(parsed =>
        {
            var run = StudyRun.OfExisting(parsed.GetRequiredValue(study), parsed.GetValue(output), Language.English, terminal);
            RunLog log = new(run.Store);
            if (parsed.GetValue(number) is not { } id)
            {
                if (run.Out is not null) throw new UsageException("--out needs a RUN to write.");
                terminal.Table(["Run", "Time (UTC)", "Command", "Version", "Year", "Families"], log.All(), stored =>
                    [$"{stored.Id}", stored.CreatedUtc, stored.Command, stored.Version, $"{stored.LastYear}", Terminal.Number(stored.Families)], textColumns: 4, whole: true);
                return;
            }

            using var folder = run.Output($"run-{log.Find(id).Id}");
            foreach (var file in log.Outputs(id)) folder.Write(Path.GetFileName(file.Name), file.Content);
            folder.Commit([.. SurveyFiles.Names, .. EstimateFiles.Optional]);
            terminal.Wrote("Outputs", folder.Folder);
        });
        return command;
    }
}
