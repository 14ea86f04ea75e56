using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class HazardCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Flags.Path(
            "EPISODES",
            "Episodes: id, start, stop, event. For piecewise and poisson, or a table of age, events, exposure."
        );
        var model = Flags.Choice("--model", "The shape of the baseline.", Choices.Of<HazardModel>(), "cox");
        var ties = Flags.Choice("--ties", "How Cox's model treats tied times.", Choices.Of<TieMethod>(), "efron");
        var covariates = Flags.Repeated(
            "--covariates",
            "The columns whose effects are estimated. A text column is a factor."
        );
        var references = Flags.Repeated(
            "--reference",
            "A factor's reference level. Default: its first. May be repeated.",
            "COLUMN=LEVEL"
        );
        var strata = Flags.Repeated("--strata", "Columns whose combinations each have their own baseline.");
        var weight = Flags.Text(
            "--weight",
            "The column of weights. Columns replicate_1 … then give replicate errors.",
            "COLUMN"
        );
        var cluster = Flags.Text(
            "--cluster",
            "The column within which episodes are not independent. Default: id.",
            "COLUMN"
        );
        var breaks = TimeFlags.BreaksOption();
        var scale = Flags.ReplicateScale();
        var output = Flags.Out("out");
        var decimalMark = Flags.DecimalMark();
        ExplainedCommand command = new(
            "hazard",
            "Fit a proportional hazards model, with covariates that may change over time.",
            "hazard episodes.csv --model cox --covariates union,education --reference union=no_union",
            "hazard episodes.csv --model piecewise --breaks 0:25:1 --strata union --weight w"
        )
        {
            file,
            model,
            covariates,
            references,
            strata,
            weight,
            cluster,
            breaks,
            ties,
            scale,
            output,
            decimalMark,
        };
        command.SetAction(parsed =>
        {
            HazardOptions options = new(parsed.GetValue(model), Flags.Names(parsed.GetValue(covariates)))
            {
                References = References(parsed.GetValue(references) ?? []),
                Strata = Flags.Names(parsed.GetValue(strata)),
                Cluster = parsed.GetValue(cluster),
                Breaks = parsed.GetValue(breaks) ?? [],
                Ties = parsed.GetValue(ties),
                ReplicateScale = parsed.GetValue(scale),
            };
            var path = parsed.GetRequiredValue(file);
            ReadOptions reading = new(new(), parsed.GetValue(decimalMark));
            var fit = Fit(InputFile.At(path), options, new([.. options.Columns], parsed.GetValue(weight)), reading);

            using OutputFolder folder = new(parsed.GetValue(output) ?? "out", path);
            var report = Task.Run(() =>
                HazardReport.Html(Path.GetFileName(path), fit, reading.Findings.Doubts, terminal.Language)
            );
            HazardFiles.Write(folder, fit);
            folder.Write("report.html", report.GetAwaiter().GetResult());
            folder.Commit("proportionality.csv");

            terminal.Warn(reading.Findings.Doubts);
            terminal.Table(
                [
                    "Term",
                    "Estimate",
                    "Standard error",
                    fit.Coefficients.Any(term => term.IsBaseline) ? "Hazard ratio or rate" : "Hazard ratio",
                    "p",
                ],
                fit.Coefficients,
                term =>
                    [
                        term.Term,
                        .. new[] { term.Estimate, term.Error, term.HazardRatio }.Select(value =>
                            Terminal.Number(value, "N4")
                        ),
                        term.PValue < 0.0001 ? "<0.0001" : Terminal.Number(term.PValue, "N4"),
                    ]
            );
            foreach (var line in HazardReport.Summary(fit, Language.English))
                terminal.Say(line);
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }

    private static HazardFit Fit(InputFile file, HazardOptions options, EpisodeColumns columns, ReadOptions reading)
    {
        var hasSteps = options.Model is HazardModel.Piecewise or HazardModel.Poisson;
        if (options.Breaks.Count > 0 && !hasSteps)
            throw new UsageException("--breaks is for the piecewise and poisson models.");
        if ((hasSteps || options.Model == HazardModel.Exponential) && ExposureTable.Is(file))
            return HazardModels.FitTable(ExposureTable.Read(file, columns, reading), options);
        if (options is { Model: HazardModel.Piecewise, Breaks.Count: 0 })
            throw new UsageException("The piecewise model needs --breaks, such as 0:25:5.");
        return HazardModels.Fit(EpisodeTable.Read(file, columns, reading), options);
    }

    private static Dictionary<string, string> References(string[] given)
    {
        Dictionary<string, string> references = [];
        foreach (
            var pair in given.SelectMany(text => text.Count(letter => letter == '=') > 1 ? text.Split(',') : [text])
        )
        {
            if (pair.Split('=', 2) is not [var column, var level])
                throw new UsageException($"--reference takes COLUMN=LEVEL, not '{pair}'.");
            references[column] = level;
        }

        return references;
    }
}
