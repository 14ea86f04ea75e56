using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal sealed class HazardCommand(Terminal terminal) : BiographyCommand(terminal, "hazard", Messages.Help.Hazard)
{
    private const double SmallestShownP = 0.0001;

    private readonly Operand<string> episodes = Flags.Path("EPISODES", Messages.Help.EpisodesToFit);
    private readonly Flag<HazardModel> model = Flags.Choice<HazardModel>("--model", Messages.Help.Model);
    private readonly Flag<string[]> covariates = Flags.Repeated("--covariates", Messages.Help.Covariates);
    private readonly Flag<string[]> references = Flags.Repeated("--reference", Messages.Help.Reference, "COLUMN=LEVEL");
    private readonly Flag<string[]> factors = Flags.Repeated("--factor", Messages.Help.Factor);
    private readonly Flag<string[]> strata = Flags.Repeated("--strata", Messages.Help.Strata);
    private readonly Flag<string?> weight = Flags.Column("--weight", Messages.Help.ModelWeight);
    private readonly Flag<string?> cluster = Flags.Column("--cluster", Messages.Help.ModelCluster);
    private readonly Flag<double[]?> breaks = TimeFlags.BreaksFlag();
    private readonly Flag<TieMethod> ties = Flags.Choice<TieMethod>("--ties", Messages.Help.Ties);
    private readonly Flag<double?> scale = Flags.ReplicateScale(Messages.Help.ReplicateScale);
    private readonly Flag<string?> output = Flags.Out();
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();
    private readonly EpisodeFlags columnFlags = new();

    protected override IFlag[] Accepted =>
        [
            episodes,
            model,
            covariates,
            references,
            factors,
            .. columnFlags.All,
            strata,
            weight,
            cluster,
            breaks,
            ties,
            scale,
            output,
            decimalMark,
        ];

    protected override string[] HelpExamples =>
        [
            "hazard episodes.csv --model cox --covariates union,education --reference union=no_union",
            "hazard episodes.csv --model piecewise --breaks 0:25:1 --strata union --weight w",
            "hazard lung.csv --time time --event status --event-value 2 --covariates age,sex",
        ];

    protected override void Analyse()
    {
        Terminal.Begin(Messages.Terminal.ReadingFile(Path.GetFileName(episodes.Value)));
        var fit = Fit(Options());
        NoteDoubts(fit);
        Account(fit);

        Terminal.Begin(Messages.Terminal.Writing);
        using OutputFolder folder = new(output.Value ?? Flags.UsualOut, episodes.Value);
        var name = Path.GetFileName(episodes.Value);
        var report = Task.Run(() => HazardReport.Html(name, fit, Findings.Doubts, Findings.Inputs, Language));
        HazardFiles.Write(folder, fit);
        folder.Write(ReportName, report.GetAwaiter().GetResult());
        folder.Commit("proportionality.csv");

        WarnOfDoubts();
        Show(fit);
        PointToReport(folder);
    }

    /// <summary>Commas part several pairs, but a level that is given alone may hold one.</summary>
    private static string[] Pairs(string text) => text.Count('=') > 1 ? text.Split(',') : [text];

    private HazardOptions Options() =>
        new(model.Value, Flags.Names(covariates.Value))
        {
            References = ReferenceLevels(),
            Factors = Flags.Names(factors.Value),
            Strata = Flags.Names(strata.Value),
            Cluster = cluster.Value,
            Breaks = breaks.Value ?? [],
            Ties = ties.Value,
            ReplicateScale = scale.Value,
        };

    private Dictionary<string, string> ReferenceLevels()
    {
        Dictionary<string, string> levels = [];
        foreach (var pair in (references.Value ?? []).SelectMany(Pairs))
        {
            if (pair.Split('=', 2) is not [var column, var level])
                throw new UsageException(Messages.Usage.WrongForm(references.Name, references.HelpName, pair));
            levels[column] = level;
        }

        return levels;
    }

    private HazardFit Fit(HazardOptions options)
    {
        var file = InputFile.At(episodes.Value).In(Encoding);
        var columns = columnFlags.Columns([.. options.Columns], weight.Value) with
        {
            Measures = options.Covariates,
            Factors = [.. options.Columns.Where(options.AsksForFactor)],
        };
        ReadOptions reading = new(Findings, decimalMark.Value, Encoding);
        var hasSteps = options.Model is HazardModel.Piecewise or HazardModel.Poisson;
        if (options.Breaks.Count > 0 && !hasSteps)
            throw new UsageException(Messages.Usage.BreaksNeedSteps);
        var takesTable = (hasSteps || options.Model == HazardModel.Exponential) && !columnFlags.NamesTime;
        if (takesTable && ExposureTable.Is(file))
        {
            DoubtIdle(columnFlags.All, Messages.EpisodeFile.TableIsCounts);
            return HazardModels.FitTable(ExposureTable.Read(file, columns, reading), options);
        }

        if (options is { Model: HazardModel.Piecewise, Breaks.Count: 0 })
            throw new UsageException(Messages.Usage.PiecewiseNeedsBreaks);
        var read = EpisodeTable.Read(file, columns, reading);
        Terminal.Begin(Messages.Terminal.Fitting);
        return HazardModels.Fit(read, options);
    }

    private void NoteDoubts(HazardFit fit)
    {
        if (fit.Options.Model != HazardModel.Cox)
            DoubtIdle([ties], Messages.EpisodeFile.OnlyCoxHasTies);
        if (fit.Replicates == 0)
            DoubtIdle([scale], Messages.EpisodeFile.NoReplicates);
        foreach (var name in fit.Options.Factors.Except(fit.Options.Columns))
            DoubtIdle([factors], Messages.EpisodeFile.NotInModel(name));
        if (fit.BaselineMeans.Count == 0)
            return;
        var means = fit.BaselineMeans.Select(term => Messages.Hazard.TermAt(term.Name, term.Mean));
        Findings.Doubt(Messages.Hazard.BaselineAtMeans(Phrase.Join("; ", means)));
    }

    private void Account(HazardFit fit)
    {
        var file = episodes.Value;
        Findings.Inputs.LeaveOut(file, fit.Unused);
        Findings.Inputs.Cast(file, Flags.Names(covariates.Value), Messages.Reading.Covariate);
        Findings.Inputs.Cast(file, Flags.Names(strata.Value), Messages.Reading.Stratum);
        Findings.Inputs.Cast(file, [cluster.Value], Messages.Reading.Cluster);
        Findings.Inputs.Cast(file, [weight.Value], Messages.Reading.Weight);
    }

    private void Show(HazardFit fit)
    {
        var hasRates = fit.Coefficients.Any(term => term.IsBaseline);
        var ratio = hasRates ? Messages.Terminal.HazardRatioOrRate : Messages.Terminal.HazardRatio;
        Terminal.Table(
            [Messages.Terminal.Term, Messages.Terminal.Estimate, Messages.Terminal.StandardError, ratio, "p"],
            fit.Coefficients,
            Row
        );
        foreach (var line in HazardReport.Summary(fit, Language))
            Terminal.Say(line);
    }

    private string[] Row(Coefficient term)
    {
        var pValue = term.PValue < SmallestShownP ? $"<{Figure(SmallestShownP)}" : Figure(term.PValue);
        return [term.Term, Figure(term.Estimate), Figure(term.Error), Figure(term.HazardRatio), pValue];
    }

    private string Figure(double value) => Terminal.Number(value, "N4");
}
