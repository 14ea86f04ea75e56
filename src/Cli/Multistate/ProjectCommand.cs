using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class ProjectCommand(Terminal terminal) : BaseCommand(terminal, "project", Messages.Help.Project)
{
    private readonly Operand<string> ratesFolder = Flags.Path("RATES", Messages.Help.RatesAndPopulation);
    private readonly Flag<int?> horizon = Flags.Year("--to", Messages.Help.Horizon).AsRequired();
    private readonly Flag<double?> girls = Flags.Girls();
    private readonly Flag<bool> spreadAges = new("--spread-ages", Messages.PublishedRates.SpreadAgesHelp);
    private readonly Flag<IReadOnlyList<int>?> ages = Flags.AgeGroups("--child-age-groups", Messages.Help.ChildAges);
    private readonly Flag<string?> scenarios = Flags.File("--scenarios", Messages.Help.Scenarios);
    private readonly Flag<bool> assumeBase = new("--assume-base", Messages.Help.AssumeBase);
    private readonly Flag<string?> holdTo = Flags.File("--hold-to", Messages.Help.HoldTo);
    private readonly Flag<string?> align = Flags.File("--align", Messages.Help.Align, "STUDY");
    private readonly Flag<bool> womenOnly = new("--women-only", Messages.Help.WomenOnly);
    private readonly Flag<string?> output = Flags.Out();
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();

    protected override IFlag[] Accepted =>
        [
            ratesFolder,
            horizon,
            girls,
            spreadAges,
            ages,
            scenarios,
            assumeBase,
            holdTo,
            align,
            womenOnly,
            output,
            decimalMark,
        ];

    protected override string[] HelpExamples =>
        [
            "project rates --to 2041",
            "project rates --to 2041 --assume-base --hold-to official.csv",
            "project rates --to 2041 --align my-study",
        ];

    private int LastYear => horizon.Value!.Value;

    protected override void Run()
    {
        ReadOptions reading = new(Findings, decimalMark.Value, Encoding);
        var source = Folder(reading);
        var results = Project(source, reading);
        if (align.Value is { } study)
            results = results with { Alignment = new(LatestEstimate(study, results.Baseline), results.Baseline) };
        foreach (var doubt in results.Alignment?.Doubts() ?? [])
            Findings.Doubt(doubt);

        using OutputFolder folder = new(output.Value ?? Flags.UsualOut, source.Files);
        MultistateFiles.Write(folder, results);
        folder.Write(
            ReportName,
            ProjectionReport.Html(source.Name, results, Findings.Doubts, Findings.Inputs, Language)
        );
        folder.Commit(MultistateFiles.OfProjection);

        WarnOfDoubts();
        Show(results);
        PointToReport(folder);
    }

    private static StudyEstimate LatestEstimate(string study, FamilyProjection baseline)
    {
        RunLog log = new(new(study));
        var estimate = log.All().FindLast(run => run.Command == "estimate");
        if (estimate is null)
            throw Refusal(Messages.Usage.NoStoredEstimate, Messages.Usage.EstimatedStudy);

        var year = (int)estimate.LastYear;
        if (baseline.Total(year) is not > 0)
            throw Refusal(Messages.Usage.EstimateFor(year), Messages.Usage.EstimateInProjection);
        var outputs = log.Outputs(estimate.Id).Where(file => file.Content is not null);
        var byType = WrittenFigures.ByType([.. outputs.Select(file => new InputFile(file.Name, file.Content!))], year);
        return new(year, estimate.Families, byType);

        InvalidInputException Refusal(Phrase found, Phrase expected) =>
            new(new Fault(new(study), null, found, expected));
    }

    private ProjectionResults Project(RatesFolder source, ReadOptions reading)
    {
        var inputs = WithFlags(new ProjectionTables(source, reading).Inputs(assumeBase.Value));
        var file = scenarios.Value ?? source.Find("scenarios");
        var variants = file is null ? [] : ScenariosTable.Read(InputFile.At(file), inputs.Rates.Statuses, reading);
        var official = holdTo.Value is { } given
            ? OfficialTable.Read(InputFile.At(given), reading)
            : source.Table(OfficialTable.Name, null, table => OfficialTable.Read(table, reading));
        Findings.ThrowIfFaulty();
        inputs = new StatedRates(ratesFolder.Value, source, Findings).ForProjection(inputs);

        if (womenOnly.Value)
            DoubtIdle(ages, Messages.NoEffect.NoChildren);
        if (!inputs.Rates.Fertility.Any(rate => rate.Value > 0))
            DoubtIdle(girls, Messages.NoEffect.NoBirths);

        ScenarioRuns runs = new(inputs, LastYear, womenOnly.Value)
        {
            Hold = official is null ? null : new(inputs, official, LastYear, Findings),
        };
        var results = runs.Run(variants, new(RatesOfStatusTable));
        foreach (var path in variants.SelectMany(variant => variant.Figures.GroupBy(figure => figure.Measure)))
        {
            if (path.MinBy(figure => figure.Year) is { } first && first.Year >= LastYear)
                Findings.Doubt(Messages.Scenario.StartsTooLate(first.Source, first.Year));
        }

        inputs.Rates.DoubtYearsNotListed(results.Baseline.Years.SkipLast(1), Findings);
        return results;
    }

    private ProjectionInputs WithFlags(ProjectionInputs inputs) =>
        inputs with
        {
            Girls = girls.Value ?? inputs.Girls,
            ChildAgeGroups = ages.Value ?? inputs.ChildAgeGroups,
        };

    /// <summary>The folder has been read and accounted for already, so this reading's findings are not kept.</summary>
    private FamilyRates RatesOfStatusTable()
    {
        Findings unkept = new();
        var source = Folder(new(unkept, decimalMark.Value, Encoding));
        return new StatedRates(ratesFolder.Value, source, unkept).ForStatusTable(
            source.ReadRates(forProjection: false)
        );
    }

    private RatesFolder Folder(ReadOptions reading) =>
        new(ratesFolder.Value, reading) { SpreadsAges = spreadAges.Value };

    private void Show(ProjectionResults results)
    {
        var byScenario = results.Totals().Where(row => row.Year == LastYear).GroupBy(row => row.Scenario);
        Terminal.Table([Messages.Terminal.Scenario, Messages.Terminal.FamiliesIn(LastYear)], byScenario, scenario =>
            [scenario.Key, Terminal.Number(scenario.Sum(row => row.Families))]
        );
        foreach (var note in results.Notes())
            Terminal.Say(note);
    }
}
