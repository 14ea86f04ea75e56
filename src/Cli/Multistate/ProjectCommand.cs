using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Store;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class ProjectCommand
{
    public static Command Create(Terminal terminal)
    {
        var rates = Flags.Path("RATES", "The folder of rates, with its population.");
        var horizon = Flags.Year("--to", "The last year.");
        horizon.Required = true;
        var girls = Flags.Girls();
        var groups = Flags.Parsed(
            "--child-age-groups",
            "The children's age groups. Default: 0,6,12,18.",
            "AGES",
            Choices.AgeGroupsForm,
            Choices.AgeGroups
        );
        var scenarios = Flags.File(
            "--scenarios",
            "Changes to the rates over time. Default: scenarios.csv in the folder, if it is there."
        );
        var align = Flags.File("--align", "Scale the families to meet this study's latest stored estimate.", "STUDY");
        Option<bool> womenOnly = new("--women-only")
        {
            Description = "Project women alone, which needs no children's ages however near the horizon.",
        };
        var output = Flags.Out("out");
        var decimalMark = Flags.DecimalMark();
        ExplainedCommand command = new(
            "project",
            "Project women, and through them families by type and children.",
            "project rates --to 2041",
            "project rates --to 2041 --align my-study"
        )
        {
            rates,
            horizon,
            girls,
            groups,
            scenarios,
            align,
            womenOnly,
            output,
            decimalMark,
        };
        command.SetAction(parsed =>
        {
            ReadOptions options = new(new(), parsed.GetValue(decimalMark));
            var last = parsed.GetValue(horizon)!.Value;
            RatesFolder source = new(parsed.GetRequiredValue(rates), options);
            var inputs = new ProjectionTables(source, options).Inputs();
            inputs = inputs with
            {
                Girls = parsed.GetValue(girls) ?? inputs.Girls,
                ChildAgeGroups = parsed.GetValue(groups) ?? inputs.ChildAgeGroups,
            };
            var variants = (parsed.GetValue(scenarios) ?? source.Find("scenarios")) is { } file
                ? ScenariosTable.Read(InputFile.At(file), inputs.Rates.Statuses, options)
                : [];
            options.Findings.ThrowIfFaulty();

            ProjectionResults results = new(
                inputs,
                [
                    (ProjectionResults.BaselineName, new(inputs, last, parsed.GetValue(womenOnly))),
                    .. variants.Select(variant =>
                        (
                            variant.Name,
                            new FamilyProjection(
                                inputs with
                                {
                                    Changes = variant.Changes,
                                    ChildAgeGroups = [],
                                },
                                last,
                                parsed.GetValue(womenOnly)
                            )
                        )
                    ),
                ]
            );
            inputs.Rates.DoubtYearsNotListed(results.Baseline.Years.SkipLast(1), options.Findings);
            if (parsed.GetValue(align) is { } study)
                results = results with { AlignedTo = LatestEstimate(study, results.Baseline) };

            using OutputFolder folder = new(parsed.GetValue(output) ?? "out", source.Files);
            MultistateFiles.Write(folder, results);
            folder.Write(
                "report.html",
                ProjectionReport.Html(source.Name, results, options.Findings.Doubts, terminal.Language)
            );
            folder.Commit(MultistateFiles.OfProjection);

            terminal.Warn(options.Findings.Doubts);
            terminal.Table(
                ["Scenario", $"Families in {last}"],
                results.Totals().Where(row => row.Year == last).GroupBy(row => row.Scenario),
                scenario => [scenario.Key, Terminal.Number(scenario.Sum(row => row.Families))]
            );
            foreach (var note in results.Notes())
                terminal.Say(note.ToString());
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }

    private static (int Year, double Families) LatestEstimate(string study, FamilyProjection baseline)
    {
        var run = new RunLog(new(study)).All().FindLast(run => run.Command == "estimate")
            ?? throw new InvalidInputException(
                new Fault(new(study), null, "no stored estimate", "a study on which \"famest estimate\" has been run")
            );
        return baseline.Total((int)run.LastYear) > 0
            ? ((int)run.LastYear, run.Families)
            : throw new InvalidInputException(
                new Fault(
                    new(study),
                    null,
                    $"an estimate for {run.LastYear}",
                    "one for a year in which the projection has families"
                )
            );
    }
}
