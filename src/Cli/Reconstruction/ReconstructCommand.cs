using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class ReconstructCommand(Terminal terminal)
    : BaseCommand(terminal, "reconstruct", Messages.Help.Reconstruct)
{
    private readonly Operand<string> input = Flags.Path("FOLDER", Messages.Help.ObservedFolder);
    private readonly Flag<double?> girls = Flags.Girls();
    private readonly Flag<string?> output = Flags.Out("FOLDER/rates");
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();

    protected override IFlag[] Accepted => [input, girls, output, decimalMark];

    protected override string[] HelpExamples =>
        ["reconstruct chain/observed", "reconstruct chain/observed --out measured --lang fr"];

    protected override void Run()
    {
        var observed = ObservedFolder.Read(input.Value, new(Findings, decimalMark.Value, Encoding));
        var population = observed.Population with { Girls = girls.Value ?? observed.Population.Girls };
        var result = Reconstruction.Between(population);
        List<Phrase> doubts = [.. Findings.Doubts, .. result.Doubts];

        using OutputFolder folder = new(output.Value ?? Path.Combine(input.Value, "rates"), observed.Paths);
        ReconstructionFiles.Write(folder, observed, result);
        folder.Write(ReportName, ReconstructionReport.Html(population, result, doubts, Findings.Inputs, Language));
        folder.Commit(ReconstructionFiles.Optional);

        Terminal.Describe(Findings.Inputs);
        Terminal.Warn(doubts);
        foreach (var census in result.Residuals.GroupBy(cell => cell.Year))
            ShowResiduals(census);
        Terminal.Wrote(Messages.Terminal.Rates, folder.Folder);
        PointToReport(folder);
    }

    private void ShowResiduals(IGrouping<int, CensusResidual> census)
    {
        Phrase[] headers =
        [
            Messages.Terminal.Status,
            Messages.Terminal.Rebuilt,
            Messages.Terminal.CensusOf(census.Key),
            Messages.Terminal.Residual,
        ];
        var byStatus = census.Where(cell => cell.Parity is null).GroupBy(cell => cell.Status);
        Terminal.Table(headers, byStatus, cells =>
            [
                cells.Key,
                Terminal.Number(cells.Sum(cell => cell.Rebuilt)),
                Terminal.Number(cells.Sum(cell => cell.Census)),
                Terminal.Number(cells.Sum(cell => cell.Residual)),
            ]
        );
    }
}
