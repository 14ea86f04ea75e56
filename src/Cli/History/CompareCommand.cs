using System.CommandLine;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var output = Flags.Out("STUDY/compare");
        Argument<long> first = new("RUN") { Description = "The earlier run, as \"famest runs\" numbers it." };
        Argument<long> second = new("OTHER") { Description = "The run to explain." };
        ExplainedCommand command = new(
            "compare",
            "Split the difference between two runs among the inputs, settings and decisions that changed.",
            "compare my-study 1 2"
        )
        {
            study,
            first,
            second,
            output,
        };
        command.SetAction(parsed =>
        {
            var opened = Study.Open(parsed.GetRequiredValue(study));
            var folder = parsed.GetValue(output) ?? Path.Combine(opened.Folder, "compare");
            var comparison = opened.Compare(parsed.GetValue(first), parsed.GetValue(second));
            comparison.WriteTo(folder, terminal.Language);
            Show(comparison, parsed.GetValue(first), parsed.GetValue(second), terminal);
            terminal.Wrote("Report", Path.Combine(folder, "report.html"));
        });
        return command;
    }

    private static void Show(Comparison comparison, long first, long second, Terminal terminal)
    {
        List<string[]> rows =
        [
            [$"Run {first}", Terminal.Number(comparison.Before, "N1"), ""],
        ];
        foreach (var cause in comparison.Causes)
        {
            rows.Add([
                $"  {cause.Name}",
                Terminal.Number(cause.Families, "N1"),
                Terminal.Number(cause.LargestMove, "N1"),
            ]);
        }

        rows.Add([$"Run {second}", Terminal.Number(comparison.After, "N1"), ""]);
        terminal.Table([$"Families in {comparison.Year}", "Total", "Largest move of a cell"], rows, whole: true);
        if (comparison.Causes.Count == 0)
            terminal.Out.WriteLine("No input, setting or decision differs.");
    }
}
