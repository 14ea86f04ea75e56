using System.CommandLine;
using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

internal static class EstimateCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = Flags.Study();
        var by = Flags.By();
        Option<bool> calibrate = new("--calibrate")
        {
            Description = "Rake the survey's families to the estimated totals by type and age.",
        };
        ExplainedCommand command = new(
            "estimate",
            "Run the annual estimate: families by region and characteristic, with a report.",
            "estimate my-study",
            "estimate my-study --method per_adult",
            "estimate my-study --out 2021 --lang fr"
        )
        {
            study,
            by,
            calibrate,
        };
        StudyFlags flags = new(command, "STUDY/out");
        command.SetAction(parsed =>
        {
            var options = flags.Options(parsed, terminal) with
            {
                By = parsed.GetValue(by) ?? [],
                Calibrate = parsed.GetValue(calibrate),
            };
            Run(Study.Open(parsed.GetRequiredValue(study), options), flags.Out(parsed), terminal);
        });
        return command;
    }

    public static void Run(Study study, string? output, Terminal terminal)
    {
        Workbook.Prepare();
        var folder = output ?? Path.Combine(study.Folder, "out");
        var run = study.Estimate();
        SavedRun.Save(study, run, folder, terminal);

        foreach (var totals in run.Results.Totals)
            Show(totals, terminal);
        if (run.Results.Surveys is [.., var last])
            ReleaseSummary.Print(last, terminal);
        terminal.Wrote("Report", Path.Combine(folder, "report.html"));
    }

    private static void Show(TotalsEstimate totals, Terminal terminal)
    {
        terminal.Say($"{Language.English.Label(totals.Unit)}, by the method {totals.Method.Code()}");
        string[] headers =
        [
            "Region",
            $"Census {totals.CensusYear}",
            $"Estimate {totals.LastYear}",
            "Change",
            "90% interval",
        ];
        terminal.Table(headers, totals.RegionsAndTotal, region =>
        {
            var census = totals.Count(totals.CensusYear, region);
            var estimate = totals[totals.LastYear, region];
            var interval = $"{Terminal.Number(estimate.Lower)} to {Terminal.Number(estimate.Upper)}";
            return
            [
                region,
                Terminal.Number(census),
                Terminal.Number(estimate.Value),
                Terminal.Number((estimate.Value / census) - 1, "P1"),
                interval,
            ];
        });
    }
}
