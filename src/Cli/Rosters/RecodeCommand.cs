using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class RecodeCommand(Terminal terminal) : BaseCommand(terminal, "recode", Messages.Help.Recode)
{
    private readonly RosterFlags roster = new();
    private readonly Flag<OneTable?> only = Flags.OptionalChoice<OneTable>("--only", Messages.Help.OnlyPersons);
    private readonly Flag<TableFormat> format = Flags.Choice<TableFormat>("--format", Messages.Help.Format);

    private enum OneTable
    {
        Persons,
    }

    protected override IFlag[] Accepted => [.. roster.All, only, format];

    protected override string[] HelpExamples =>
        [
            "recode demo/survey/2021.csv --out recoded",
            "recode persons.csv --layout acs --definition 2021",
            "recode roster.csv --decisions decisions.csv",
        ];

    protected override void Run()
    {
        using var folder = roster.Output();
        var summary = roster.Recode(roster.Reading(Findings, Encoding), Terminal, recode =>
            recode.ToFiles(folder, new(only.Value == OneTable.Persons, format.Value), Language)
        );
        var report = RecodeSection.Report(
            roster.RosterName,
            summary,
            roster.RecodeOptions,
            Findings.Doubts,
            Findings.Inputs,
            Language
        );
        folder.Write(ReportName, report);
        folder.Commit(RecodeFiles.Names);

        WarnOfDoubts();
        Terminal.Table(
            [Messages.Terminal.Recode, Messages.Terminal.Number, Messages.Terminal.Share],
            [.. Households(summary), .. EconomicFamilies(summary)]
        );
        Terminal.Say(
            Messages.Terminal.CensusFamilies(summary.CensusFamilies, summary.FewestFamilies, summary.MostFamilies)
        );
        PointToReport(folder);
    }

    private IEnumerable<string[]> Households(RecodeSummary summary)
    {
        var all = summary.Households;
        yield return [Language[Messages.Terminal.Households], Terminal.Number(all), ""];
        yield return Part(Language[Messages.Terminal.SettledByRule], summary.Count(RecodeStatus.Auto), all);
        yield return Part(Language[Messages.Terminal.SettledByReviewer], summary.Count(RecodeStatus.Manual), all);
        yield return Part(Language[Messages.Terminal.ToReview], summary.Count(RecodeStatus.Review), all);
        foreach (var cause in Enum.GetValues<ReviewCause>().Where(cause => summary.Count(cause) > 0))
            yield return Part($"  {cause.Code()}", summary.Count(cause), all);
    }

    private IEnumerable<string[]> EconomicFamilies(RecodeSummary summary)
    {
        var all = summary.EconomicFamilies;
        yield return [Language[Messages.Terminal.EconomicFamilies], Terminal.Number(all), ""];
        foreach (var structure in Enum.GetValues<FamilyStructure>())
            yield return Part(Language.Label(structure), summary.Count(structure), all);
    }

    private string[] Part(string name, long count, long all) =>
        [$"  {name}", Terminal.Number(count), Terminal.Number((double)count / all, "P1")];
}
