using System.CommandLine;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal static class RunsCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var output = Flags.Out("STUDY/run-N");
        Argument<long?> number = new("RUN")
        {
            Description = "A run whose outputs to write again, exactly as they were.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        ExplainedCommand command = new(
            "runs",
            "List a study's stored runs, or write one's outputs again.",
            "runs my-study",
            "runs my-study 3 --out as-published"
        )
        {
            study,
            number,
            output,
        };
        command.SetAction(parsed =>
        {
            var opened = Study.Open(parsed.GetRequiredValue(study));
            if (parsed.GetValue(number) is { } wanted)
                WriteAgain(opened, wanted, parsed.GetValue(output), terminal);
            else if (parsed.GetValue(output) is null)
                List(opened, terminal);
            else
                throw new UsageException("--out needs a RUN to write.");
        });
        return command;
    }

    private static void List(Study study, Terminal terminal) =>
        terminal.Table(
            ["Run", "Time (UTC)", "Command", "Version", "Year", "Families"],
            study.Runs(),
            run =>
                [
                    $"{run.Number}",
                    $"{run.Time:s}Z",
                    run.Command,
                    run.Version,
                    $"{run.LastYear}",
                    Terminal.Number(run.Families),
                ],
            textColumns: 4,
            whole: true
        );

    private static void WriteAgain(Study study, long number, string? output, Terminal terminal)
    {
        var folder = output ?? Path.Combine(study.Folder, $"run-{number}");
        study.Run(number).WriteTo(folder);
        terminal.Wrote("Outputs", folder);
    }
}
