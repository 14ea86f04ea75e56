using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

/// <summary>A command that runs a study and stores the run.</summary>
internal abstract class StudyCommand(Terminal terminal, string name, Phrase purpose)
    : BaseCommand(terminal, name, purpose)
{
    protected void Save(Study study, StudyRun run, InputAccounts inputs, string folder)
    {
        Terminal.Begin(Messages.Terminal.Writing);
        var number = run.Save(folder, Language);
        Terminal.Describe(inputs);
        Terminal.Warn(run.Warnings);
        Terminal.Note(Messages.Terminal.Stored(number, study.StorePath));
    }

    protected void Estimate(Study study, string? output)
    {
        var folder = output ?? Path.Combine(study.Folder, "out");
        var run = study.Estimate();
        Save(study, run, run.Results.Accounts, folder);

        foreach (var totals in run.Results.Totals)
            Show(totals);
        if (run.Results.Surveys is [.., var last])
            ReleaseSummary.Print(last, Terminal);
        PointToReport(folder);
    }

    private void Show(TotalsEstimate totals)
    {
        Terminal.Say(Messages.Terminal.UnitByMethod(Language.Label(totals.Unit), totals.Method.Code()));
        Phrase[] headers =
        [
            Messages.Terminal.Region,
            Messages.Terminal.CensusIn(totals.CensusYear),
            Messages.Terminal.EstimateIn(totals.LastYear),
            Messages.Terminal.Change,
            Messages.Terminal.Interval,
        ];
        Terminal.Table(headers, totals.RegionsAndTotal, region => Row(totals, region));
    }

    private string[] Row(TotalsEstimate totals, string region)
    {
        var census = totals.Count(totals.CensusYear, region);
        var estimate = totals[totals.LastYear, region];
        var change = (estimate.Value / census) - 1;
        var interval = Messages.Terminal.Range(Terminal.Number(estimate.Lower), Terminal.Number(estimate.Upper));
        return
        [
            region,
            Terminal.Number(census),
            Terminal.Number(estimate.Value),
            Terminal.Number(change, "P1"),
            Language[interval],
        ];
    }
}
