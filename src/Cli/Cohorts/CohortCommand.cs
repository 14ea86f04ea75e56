using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class CohortCommand(Terminal terminal) : BaseCommand(terminal, "cohort", Messages.Help.Cohort)
{
    private readonly Operand<string> file = Flags.Path("FILE", Messages.Help.CohortFile);
    private readonly Flag<CohortMethod> method = Flags.Choice<CohortMethod>("--method", Messages.Help.CohortMethod);
    private readonly Flag<CohortAges?> ages = Flags.OptionalChoice<CohortAges>("--ages", Messages.Help.CohortAges);
    private readonly Flag<int?> until = Flags.Age("--until", Messages.Help.FinalAge, youngest: 1);
    private readonly Flag<int?> cohortYear = Flags.Year("--cohort-year", Messages.Help.CohortYear);
    private readonly Flag<string?> output = Flags.Out();
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();

    protected override IFlag[] Accepted => [file, method, ages, until, cohortYear, output, decimalMark];

    protected override string[] HelpExamples =>
        [
            "cohort first_marriages.csv --method probabilities",
            "cohort censuses.csv --method proportions --until 50",
            "cohort births.csv --method fertility",
        ];

    protected override void Run()
    {
        var cohort = Read();
        var comparison = cohort.Tables(method.Value, ages.Value);
        var use = CohortRowUse.Of(cohort.Counts, cohort.Totals, cohort.PastFinalAge, comparison.Chosen);
        Findings.Inputs.LeaveOut(file.Value, Messages.Reading.PastFinalAge, use.PastFinalAge);
        Findings.Inputs.LeaveOut(file.Value, Messages.Reading.NobodyAtRisk, use.Undefined);
        if (use.PastFinalAge == 0 && cohort.Counts.All(row => row.Age.From < until.Value))
            DoubtIdle(until, Messages.NoEffect.TableEndsEarlier);
        List<Phrase> doubts = [.. Findings.Doubts, .. comparison.Chosen.Doubts];

        using OutputFolder folder = new(output.Value ?? Flags.UsualOut, file.Value);
        CohortOutputs.Write(folder, comparison, cohort.CohortYear);
        folder.Write(
            ReportName,
            CohortReport.Html(Path.GetFileName(file.Value), comparison, use, doubts, Findings.Inputs, Language)
        );
        folder.Commit();

        Terminal.Describe(Findings.Inputs);
        Terminal.Warn(doubts);
        Terminal.Table(
            [
                Messages.Terminal.Method,
                Messages.Terminal.UpToAge,
                Messages.Terminal.Intensity,
                Messages.Terminal.MeanAge,
            ],
            comparison.Tables,
            Row
        );
        Terminal.Say(Messages.Terminal.RowsUsedOf(use.Used, use.Read));
        PointToReport(folder);
    }

    private CohortFile Read()
    {
        ReadOptions reading = new(Findings, decimalMark.Value, Encoding);
        var cohort = CohortFile.Read(InputFile.At(file.Value), reading, method.Value, cohortYear.Value, until.Value);
        if (cohortYear.IsGiven && cohort.CohortYear is null)
            throw new UsageException(Messages.Usage.CohortYearNeedsYears);
        return cohort;
    }

    private string[] Row(CohortTable table) =>
        [
            table.Method.Code(),
            Terminal.Number(table.FinalAge, "0.#"),
            Terminal.Number(table.Intensity, "N4"),
            Terminal.Number(table.MeanAge, "N2"),
        ];
}
