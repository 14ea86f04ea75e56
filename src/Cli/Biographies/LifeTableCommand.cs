using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class LifeTableCommand(Terminal terminal)
    : BiographyCommand(terminal, "life-table", Messages.Help.LifeTable)
{
    private static readonly Dictionary<string, OpenInterval> OpenRules = new()
    {
        ["constant-rate"] = OpenInterval.ConstantRate,
        ["last-exit"] = OpenInterval.LastExit,
    };

    private readonly Operand<string> input = Flags.Path("EPISODES", Messages.Help.EpisodesOrCounts);
    private readonly Flag<double[]?> breaks = TimeFlags.BreaksFlag();
    private readonly Flag<string[]> by = Flags.Repeated("--by", Messages.Help.Groups);
    private readonly Flag<string?> cause = Flags.Column("--cause", Messages.Help.Cause);
    private readonly Flag<string?> weight = Flags.Column("--weight", Messages.Help.SamplingWeight);
    private readonly Flag<string?> cluster = Flags.Column("--cluster", Messages.Help.Clusters);
    private readonly Flag<double?> origin = Flags.Parsed(
        "--origin",
        Messages.Help.AgeAtOrigin,
        "AGE",
        Messages.Usage.AnAge,
        TimeFlags.Number
    );
    private readonly Flag<OpenInterval> open = Flags.Choice("--open", Messages.Help.OpenInterval, OpenRules, null);
    private readonly Flag<double?> confidence = Flags.Parsed(
        "--confidence",
        Messages.Help.Confidence,
        "LEVEL",
        Messages.Usage.ALevel,
        Level
    );
    private readonly Flag<string?> probability = Flags.Column("--probability", Messages.Help.Probability);
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();
    private readonly Flag<string?> output = Flags.Out();
    private readonly RateExportFlags rateFlags = new();
    private readonly EpisodeFlags columnFlags = new();

    protected override IFlag[] Accepted =>
        [
            input,
            breaks,
            by,
            .. columnFlags.All,
            cause,
            weight,
            cluster,
            origin,
            open,
            confidence,
            probability,
            decimalMark,
            output,
            .. rateFlags.All,
        ];

    protected override string[] HelpExamples =>
        [
            "life-table episodes.csv --breaks 0:25:1 --by union --weight weight",
            "life-table episodes.csv --origin 15 --breaks 15:50:1 --by status "
                + "--rates rates --as transition --to married",
        ];

    private ReadOptions Reading => field ??= new(Findings, decimalMark.Value, Encoding);

    protected override void Analyse()
    {
        var options = Options();
        var export = rateFlags.Read(options.By);
        var file = InputFile.At(input.Value).In(Encoding);
        Terminal.Begin(Messages.Terminal.ReadingFile(Path.GetFileName(input.Value)));
        var isCounts = !columnFlags.NamesTime && IntervalCountsTable.Matches(file);
        var table = isCounts ? FromCounts(file, options) : FromEpisodes(file, options);
        LifeTableDoubts.Note(table, Findings);
        Account(table);

        Terminal.Begin(Messages.Terminal.Writing);
        using OutputFolder folder = new(output.Value ?? Flags.UsualOut, input.Value);
        using var rates = export is null ? null : new OutputFolder(export.Folder, input.Value);
        var exported = export is null ? null : WriteRates(rates!, table, export.Meaning);
        BiographyFiles.Write(folder, table);
        folder.Write(
            ReportName,
            LifeTableReport.Html(Path.GetFileName(input.Value), table, Findings.Doubts, Findings.Inputs, Language)
        );
        using (var placed = folder.Place(BiographyFiles.Curves, BiographyFiles.Incidence))
        {
            rates?.Commit();
            placed.Keep();
        }

        WarnOfDoubts();
        Show(table);
        if (export is not null)
        {
            Terminal.Wrote(
                Messages.Terminal.RatesWithRowsKept(exported!.Kept),
                rates!.PathOf(RateFileMerge.FileName(export.Meaning.Kind))
            );
            Terminal.Say(exported.Ages);
        }
        PointToReport(folder);
    }

    private static double? Level(string text)
    {
        var level = TimeFlags.Number(text);
        return level is >= 0.5 and <= 0.999999 ? level : null;
    }

    private LifeTableOptions Options()
    {
        var groups = Flags.Names(by.Value);
        string[] ofIncidence = cause.IsGiven ? ["cause", "incidence"] : [];
        if (groups.Intersect([.. BiographyFiles.TableColumns, .. ofIncidence]).FirstOrDefault() is { } taken)
            throw new UsageException(Messages.Usage.GroupNameTaken(taken));

        LifeTableOptions options = new(breaks.Value ?? [])
        {
            By = groups,
            Origin = origin.Value ?? 0,
            Open = open.Value,
            Cluster = cluster.Value,
        };
        return options with { Confidence = confidence.Value ?? options.Confidence };
    }

    private LifeTable FromCounts(InputFile file, LifeTableOptions options)
    {
        if (weight.IsGiven || cluster.IsGiven || options.Open == OpenInterval.LastExit)
            throw new UsageException(Messages.Usage.FlagsNeedEpisodes);
        DoubtIdle(columnFlags.All, Messages.EpisodeFile.TableIsCounts);
        DoubtIdle(cause, Messages.Survival.CauseNeedsEpisodes);
        return IntervalCountsTable.Read(file, options, probability.Value, Reading);
    }

    private LifeTable FromEpisodes(InputFile file, LifeTableOptions options)
    {
        if (options.Breaks.Count == 0)
            throw new UsageException(Messages.Usage.EpisodesNeedBreaks);
        if (probability.IsGiven)
            throw new UsageException(Messages.Usage.ProbabilityNeedsCounts);

        string[] columns = [.. options.By, .. new[] { options.Cluster, cause.Value }.OfType<string>()];
        var wanted = columnFlags.Columns(columns, weight.Value) with { UsesReplicates = false };
        var episodes = EpisodeTable.Read(file, wanted, Reading);
        Terminal.Begin(Messages.Terminal.DrawingUp);
        return LifeTable.Of(episodes, options with { Cause = cause.Value });
    }

    private ExportedRates WriteRates(OutputFolder folder, LifeTable table, RateMeaning meaning)
    {
        var rates = SingleYearRates.Of(table, meaning, input.Value, Findings);
        return RateExportFiles.Write(folder, rates, meaning, Reading);
    }

    private void Account(LifeTable table)
    {
        var file = input.Value;
        Findings.Inputs.LeaveOut(file, table.Unused);
        Findings.Inputs.Cast(file, table.Options.By, Messages.Reading.Group);
        Findings.Inputs.Cast(file, [cluster.Value], Messages.Reading.Cluster);
        Findings.Inputs.Cast(file, [weight.Value], Messages.Reading.Weight);
        Findings.Inputs.Cast(file, [table.Options.Cause], Messages.Reading.Cause);
    }

    private void Show(LifeTable table)
    {
        Terminal.Table(
            [
                Messages.Terminal.Group,
                Messages.Terminal.Events,
                Messages.Terminal.Exposure,
                Messages.Terminal.LastSurvival,
                LifeTableReport.ExpectancyHeader(table.Groups),
            ],
            table.Groups,
            group => [.. Row(group), FirstExpectancy(group)]
        );
        Terminal.Say(Messages.Terminal.RowsUsed(table.UsedRows));
        foreach (var unused in table.Unused)
            Terminal.Say(Messages.Terminal.RowsNotUsed(unused.Count, unused.Reason));
    }

    private string FirstExpectancy(LifeTableGroup group) =>
        Terminal.Number(
            group.Rows.Select(row => row.PartialExpectancy).FirstOrDefault(double.IsFinite, double.NaN),
            "N2"
        );

    private string[] Row(LifeTableGroup group)
    {
        var events = ExactSum.Of(group.Rows, row => row.Counts.Events);
        var exposure = ExactSum.Of(group.Rows, row => row.Counts.Exposure);
        var survival = group.Rows.Select(row => row.Survival.Value).LastOrDefault(double.IsFinite, double.NaN);
        return
        [
            group.Name,
            Terminal.Number(events, "#,0.#"),
            Terminal.Number(exposure, "N2"),
            Terminal.Number(survival, "N4"),
        ];
    }
}
