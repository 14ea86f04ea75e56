using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class ReconstructCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = Flags.Path(
            "FOLDER",
            "Holds statuses.csv, censuses.csv, deaths.csv, status_changes.csv, births.csv and children_with_mother.csv."
        );
        var girls = Flags.Girls();
        var output = Flags.Out("FOLDER/rates");
        var decimalMark = Flags.DecimalMark();
        ExplainedCommand command = new(
            "reconstruct",
            "Rebuild women by age, status and parity between two censuses, and measure their rates.",
            "reconstruct chain/observed",
            "reconstruct chain/observed --out measured --lang fr"
        )
        {
            input,
            girls,
            output,
            decimalMark,
        };
        command.SetAction(parsed =>
        {
            Findings findings = new();
            var path = parsed.GetRequiredValue(input);
            var observed = ObservedFolder.Read(path, new(findings, parsed.GetValue(decimalMark)));
            var population = observed.Population with { Girls = parsed.GetValue(girls) ?? observed.Population.Girls };
            var result = Reconstruction.Between(population);
            List<Phrase> doubts = [.. findings.Doubts, .. result.Doubts];

            using OutputFolder folder = new(parsed.GetValue(output) ?? Path.Combine(path, "rates"), observed.Paths);
            ReconstructionFiles.Write(folder, observed, result);
            folder.Write("report.html", ReconstructionReport.Html(population, result, doubts, terminal.Language));
            folder.Commit(ReconstructionFiles.Optional);
            terminal.Warn(doubts);
            terminal.Table(
                ["Status", "Rebuilt", $"Census of {result.Frame.LastYear}", "Residual"],
                result.Residuals.Where(cell => cell.Parity is null).GroupBy(cell => cell.Status),
                cells =>
                    [
                        cells.Key,
                        Terminal.Number(cells.Sum(cell => cell.Rebuilt)),
                        Terminal.Number(cells.Sum(cell => cell.Census)),
                        Terminal.Number(cells.Sum(cell => cell.Residual)),
                    ]
            );
            terminal.Wrote("Rates", folder.Folder);
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }
}
