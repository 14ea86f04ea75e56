using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Reports;

namespace FamilyEstimates.Cli;

internal static class RecodeCommand
{
    public static Command Create(Terminal terminal)
    {
        ExplainedCommand command = new(
            "recode",
            "Group the persons of a roster into census families.",
            "recode demo/survey/2021.csv --out recoded",
            "recode persons.csv --layout acs --definition 2021",
            "recode roster.csv --decisions decisions.csv"
        );
        RosterFlags flags = new(command);
        command.SetAction(parsed =>
        {
            var options = flags.ReadOptions(parsed);
            var language = terminal.Language;
            using var folder = flags.Output(parsed);
            var summary = flags.Run(parsed, options, terminal, recode => recode.ToFiles(folder, language));
            folder.Write(
                "report.html",
                RecodeSection.Report(
                    flags.RosterName(parsed),
                    summary,
                    flags.RecodeOptions(parsed),
                    options.Findings.Doubts,
                    language
                )
            );
            folder.Commit();

            terminal.Warn(options.Findings.Doubts);
            terminal.Table(["Recode", "Number", "Share"], Rows(summary));
            terminal.Out.WriteLine(
                $"Census families: {Terminal.Number(summary.CensusFamilies)}, and from {Terminal.Number(summary.FewestFamilies)} "
                    + $"to {Terminal.Number(summary.MostFamilies)} over the open cases."
            );
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }

    private static IEnumerable<IReadOnlyList<string>> Rows(RecodeSummary summary) =>
        [
            ["Households", Terminal.Number(summary.Households), ""],
            Row("  settled by rule", summary.Count(RecodeStatus.Auto), summary.Households),
            Row("  settled by a reviewer", summary.Count(RecodeStatus.Manual), summary.Households),
            Row("  to review", summary.Count(RecodeStatus.Review), summary.Households),
            .. Enum.GetValues<ReviewCause>()
                .Where(cause => summary.Count(cause) > 0)
                .Select(cause => Row($"    {cause.Code()}", summary.Count(cause), summary.Households)),
            ["Economic families", Terminal.Number(summary.EconomicFamilies), ""],
            .. Enum.GetValues<FamilyStructure>()
                .Select(group =>
                    Row($"  {Language.English.Label(group)}", summary.Count(group), summary.EconomicFamilies)
                ),
        ];

    private static IReadOnlyList<string> Row(string name, long count, long of) =>
        [name, Terminal.Number(count), Terminal.Number((double)count / of, "P1")];
}
