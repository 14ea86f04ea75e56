using System.CommandLine;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Studies;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class DistributeCommand
{
    public static Command Create(Terminal terminal)
    {
        ExplainedCommand command = new(
            "distribute",
            "Spread totals of families over characteristics, by a survey's weighted shares.",
            "distribute roster.csv --totals totals.csv",
            "distribute roster.csv --totals totals.csv --by family_type,size --replicate-scale 4/80"
        );
        var totalsFile = Flags.File("--totals", "The families of each region: a table of region, families.");
        totalsFile.Required = true;
        command.Add(totalsFile);
        RosterFlags roster = new(command);
        TableFlags tables = new(command);
        command.SetAction(parsed =>
        {
            Workbook.Prepare();
            var options = roster.ReadOptions(parsed);
            var language = terminal.Language;
            var totalsPath = parsed.GetRequiredValue(totalsFile)!;
            using var folder = roster.Output(parsed, [totalsPath, .. tables.Files(parsed)]);
            var (counts, regions) = CensusTable.Read(InputFile.At(totalsPath), options, needsYear: false);
            if (counts.DistinctBy(count => count.Year).Count() > 1)
            {
                options.Findings.Refuse(
                    new(totalsPath),
                    "year",
                    "totals of several years",
                    "those of the survey's year alone"
                );
            }

            var totals = counts
                .GroupBy(count => count.Region)
                .ToDictionary(region => region.Key, region => ExactSum.Of(region, count => count.Families));
            var policy = tables.Policy(parsed);
            var replicates = tables.Replicates(parsed, roster.Layout(parsed), options);
            var raking = tables.Raking(parsed, regions, totals, options);
            var survey = roster.Run(parsed, options, terminal, recode =>
            {
                var (sample, summary) = recode.ToSample(tables.Options(parsed), replicates, raking?.Measures() ?? []);
                RegionalCount matched = new(sample.Count, sample.File, regions, totals.Keys, options.Findings);
                Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = new()
                {
                    [CountedUnit.Families] = totals,
                };
                return SurveyResult.Of(null, sample, summary, byUnit, matched.RegionOf, policy, raking);
            });

            survey = survey with { File = roster.RosterName(parsed) };
            SurveyFiles.Write(folder, [survey]);
            folder.Write(
                "report.html",
                SurveySections.Report(
                    survey.File,
                    survey,
                    roster.RecodeOptions(parsed),
                    options.Findings.Doubts,
                    language
                )
            );
            folder.Write("estimates.xlsx", EstimatesWorkbook.Of(survey, language));
            folder.Commit();

            terminal.Warn(options.Findings.Doubts);
            var types = survey.Families[0].Source;
            terminal.Table(
                ["Family type", "Families", "Share", "Standard error"],
                types.Categories.Zip(types.Cells[^1], (category, cell) =>
                    (IReadOnlyList<string>)
                        [
                            category,
                            Terminal.Number(cell.Estimate),
                            Terminal.Number(cell.Share, "P1"),
                            Terminal.Number(cell.ShareStandardError, "P2"),
                        ]
                )
            );
            ReleaseSummary.Print(survey, terminal);
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }
}
