using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Studies;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class DistributeCommand(Terminal terminal)
    : BaseCommand(terminal, "distribute", Messages.Help.Distribute)
{
    private readonly Flag<string?> totalsFile = Flags.File("--totals", Messages.Help.Totals).AsRequired();
    private readonly Flag<int?> year = Flags.Year("--year", Messages.Help.YearOfTotals);
    private readonly RosterFlags roster = new();
    private readonly TableFlags tables = new();
    private readonly EstimatorFlags estimator = new();

    protected override IFlag[] Accepted => [totalsFile, year, .. roster.All, .. tables.All, .. estimator.All];

    protected override string[] HelpExamples =>
        [
            "distribute roster.csv --totals totals.csv",
            "distribute roster.csv --totals my-study/out/estimates.csv --year 2021",
            "distribute roster.csv --totals totals.csv --by family_type,size --replicate-scale 4/80",
        ];

    protected override void Run()
    {
        using var folder = roster.Output([totalsFile.Value, estimator.CensusFile, .. tables.Files]);
        var survey = Distribute(roster.Reading(Findings, Encoding)) with { File = roster.RosterName };
        tables.DoubtIdle(survey, Findings);
        Write(folder, survey);

        WarnOfDoubts();
        ShowTypes(survey);
        ReleaseSummary.Print(survey, Terminal);
        PointToReport(folder);
    }

    private SurveyResult Distribute(ReadOptions reading)
    {
        var (totals, regions) = RegionTotals.Read(InputFile.At(totalsFile.Value!), year.Value, reading);
        var policy = tables.Policy();
        var replicates = tables.Replicates(roster.Layout(), reading);
        var raking = tables.Raking(regions, totals, reading);
        var borrowing = estimator.Borrowing(regions, reading);
        var options = tables.Options() with { Estimator = estimator.Chosen };
        Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = new() { [CountedUnit.Families] = totals };
        return roster.Recode(reading, Terminal, recode =>
        {
            var (sample, summary) = recode.ToSample(options, replicates, raking?.Measures() ?? []);
            sample.Borrowing = borrowing;
            RegionalCount matched = new(sample.Count, sample.File, regions, totals.Keys, Findings);
            return SurveyResult.Unprotected(null, sample, summary, byUnit, matched.RegionOf, policy, raking).Result();
        });
    }

    private void Write(OutputFolder folder, SurveyResult survey)
    {
        SurveyFiles.Write(folder, [survey]);
        var report = SurveySections.Report(
            survey.File,
            survey,
            roster.RecodeOptions,
            Findings.Doubts,
            Findings.Inputs,
            Language
        );
        folder.Write(ReportName, report);
        var workbook = EstimatesWorkbook.Of(survey, Language);
        folder.Write("estimates.xlsx", workbook);
        ReleaseFiles.Write(folder, [survey], workbook);
        folder.Commit(SurveyFiles.Names);
    }

    private void ShowTypes(SurveyResult survey)
    {
        var types = survey.Families[0].Source;
        var rows = types.Categories.Zip(types.Cells[^1], (type, cell) =>
            new[]
            {
                type,
                Terminal.Number(cell.Estimate),
                Terminal.Number(cell.Share, "P1"),
                Terminal.Number(cell.ShareStandardError, "P2"),
            }
        );
        Terminal.Table(
            [
                Messages.Terminal.FamilyType,
                Messages.Terminal.Families,
                Messages.Terminal.Share,
                Messages.Terminal.StandardError,
            ],
            rows
        );
    }
}
