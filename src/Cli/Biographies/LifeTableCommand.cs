using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;
using FamilyEstimates.Formats;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class LifeTableCommand
{
    private static readonly Dictionary<string, OpenInterval> OpenRules = new()
    {
        ["constant-rate"] = OpenInterval.ConstantRate,
        ["last-exit"] = OpenInterval.LastExit,
    };

    public static Command Create(Terminal terminal)
    {
        var input = Flags.Path(
            "EPISODES",
            "id, start, stop, event and covariates; or counts, as age, events, exposure."
        );
        var breaks = TimeFlags.BreaksOption();
        var by = Flags.Repeated("--by", "The columns whose values make the groups.");
        var weight = Flags.Text("--weight", "The sampling weights.", "COLUMN");
        var cluster = Flags.Text("--cluster", "The clusters, for robust errors. Default with weights: id.", "COLUMN");
        var origin = Flags.Parsed(
            "--origin",
            "The age at time 0 of the episodes. Breaks and results are then ages.",
            "AGE",
            "an age",
            TimeFlags.Number
        );
        var open = Flags.Choice(
            "--open",
            "Adds an open interval after the last break, closed by this rule.",
            OpenRules,
            null
        );
        var confidence = Flags.Parsed<double?>(
            "--confidence",
            "The level of the confidence bands. Default: 0.95.",
            "LEVEL",
            "a level such as 0.9",
            text => TimeFlags.Number(text) is >= 0.5 and <= 0.999999 and var level ? level : null
        );
        var probability = Flags.Text(
            "--probability",
            "In a table of counts, probabilities to use in place of Chiang's.",
            "COLUMN"
        );
        var decimalMark = Flags.DecimalMark();
        var output = Flags.Out("out");
        ExplainedCommand command = new(
            "life-table",
            "Draw up life tables and Kaplan-Meier curves from episodes.",
            "life-table episodes.csv --breaks 0:25:1 --by union --weight weight",
            "life-table episodes.csv --origin 15 --breaks 15:50:1 --by status --rates rates --as transition --to married"
        )
        {
            input,
            breaks,
            by,
            weight,
            cluster,
            origin,
            open,
            confidence,
            probability,
            decimalMark,
            output,
        };
        RateExportFlags rateFlags = new(command);
        command.SetAction(parsed =>
        {
            LifeTableOptions options = new(parsed.GetValue(breaks) ?? [])
            {
                By = Groups(parsed.GetValue(by)),
                Origin = parsed.GetValue(origin) ?? 0,
                Open = parsed.GetValue(open),
                Cluster = parsed.GetValue(cluster),
            };
            if (parsed.GetValue(confidence) is { } level)
                options = options with { Confidence = level };
            var path = parsed.GetRequiredValue(input);
            var export = rateFlags.Read(parsed, options.By);
            ReadOptions reading = new(new(), parsed.GetValue(decimalMark));
            var table = Compute(
                InputFile.At(path),
                options,
                parsed.GetValue(weight),
                parsed.GetValue(probability),
                reading
            );
            LifeTableDoubts.Note(table, reading.Findings);

            using OutputFolder folder = new(parsed.GetValue(output) ?? "out", path);
            using var rates = export is null ? null : new OutputFolder(export.Value.Folder, path);
            var kept = export is var (_, meaning)
                ? RateFileMerge.Write(
                    rates!,
                    SingleYearRates.Of(table, meaning, path, reading.Findings),
                    meaning,
                    reading
                )
                : 0;
            BiographyFiles.Write(folder, table);
            folder.Write(
                "report.html",
                LifeTableReport.Html(Path.GetFileName(path), table, reading.Findings.Doubts, terminal.Language)
            );
            folder.Commit(BiographyFiles.Curves);
            rates?.Commit();
            terminal.Warn(reading.Findings.Doubts);
            Show(terminal, table);
            if (export is not null)
            {
                terminal.Wrote(
                    $"Rates, with {kept:N0} earlier row(s) kept",
                    rates!.PathOf(RateFileMerge.FileName(export.Value.Meaning.Kind))
                );
            }

            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }

    private static string[] Groups(string[]? lists)
    {
        var names = Flags.Names(lists);
        return names.Intersect(BiographyFiles.TableColumns).FirstOrDefault() is { } taken
            ? throw new UsageException($"--by cannot take '{taken}', which is a column of the life table; rename it.")
            : names;
    }

    private static LifeTable Compute(
        InputFile file,
        LifeTableOptions options,
        string? weight,
        string? probability,
        ReadOptions reading
    )
    {
        if (IntervalCountsTable.Matches(file))
        {
            return weight is null && options is { Cluster: null, Open: not OpenInterval.LastExit }
                ? IntervalCountsTable.Read(file, options, probability, reading)
                : throw new UsageException(
                    "--weight, --cluster and --open last-exit need episodes, and this is a table of counts."
                );
        }

        if (options.Breaks.Count == 0)
            throw new UsageException("Episodes need --breaks FROM:TO:STEP.");
        if (probability is not null)
            throw new UsageException("--probability needs a table of age, events and exposure.");
        return LifeTable.Of(
            EpisodeTable.Read(
                file,
                new(options.Cluster is null ? options.By : [.. options.By, options.Cluster], weight),
                reading
            ),
            options
        );
    }

    private static void Show(Terminal terminal, LifeTable table)
    {
        terminal.Table(["Group", "Events", "Exposure", "Last survival"], table.Groups, group =>
            [
                group.Name,
                Terminal.Number(ExactSum.Of(group.Rows, row => row.Counts.Events), "#,0.#"),
                Terminal.Number(ExactSum.Of(group.Rows, row => row.Counts.Exposure), "N2"),
                Terminal.Number(
                    group.Rows.Select(row => row.Survival.Value).LastOrDefault(double.IsFinite, double.NaN),
                    "N4"
                ),
            ]
        );
        terminal.Say($"{table.UsedRows:N0} rows used.");
        foreach (var unused in table.Unused)
            terminal.Say($"{unused.Count:N0} row(s) not used: {unused.Reason}.");
    }
}
