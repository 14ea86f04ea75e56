using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LifeTables;
using FamilyEstimates.Reports;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

internal static class CohortCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = Flags.Path(
            "FILE",
            "A table of age, at_risk, events, disturbing_events and cohort_size, as the method needs."
        );
        var method = Flags.Choice(
            "--method",
            "How to build the table.",
            Enum.GetValues<CohortMethod>().ToDictionary(value => value.Code()),
            "probabilities"
        );
        var ages = Flags.Choice(
            "--ages",
            "What ages mean. Default: exact, but completed for censuses and lexis_years, and reached for a table by year.",
            Enum.GetValues<CohortAges>().ToDictionary(value => value.Code(), value => (CohortAges?)value),
            null
        );
        var until = Flags.Whole("--until", "The age at which the table stops.", 1, AgeGroup.Oldest, "AGE");
        var cohortYear = Flags.Year(
            "--cohort-year",
            "For a table by year, the year in which the cohort formed. Default: the first."
        );
        var output = Flags.Out("out");
        var decimalMark = Flags.DecimalMark();
        ExplainedCommand command = new(
            "cohort",
            "Build a cohort's table, with its intensity and mean age.",
            "cohort first_marriages.csv --method probabilities",
            "cohort censuses.csv --method proportions --until 50",
            "cohort births.csv --method fertility"
        )
        {
            file,
            method,
            ages,
            until,
            cohortYear,
            output,
            decimalMark,
        };
        command.SetAction(parsed =>
        {
            Findings findings = new();
            var path = parsed.GetRequiredValue(file);
            var chosen = parsed.GetValue(method);
            var origin = parsed.GetValue(cohortYear);
            var cohort = CohortFile.Read(
                InputFile.At(path),
                new(findings, parsed.GetValue(decimalMark)),
                chosen,
                origin,
                parsed.GetValue(until)
            );
            if (origin is not null && cohort.CohortYear is null)
                throw new UsageException("--cohort-year is for a table with year and no age.");
            var comparison = cohort.Tables(chosen, parsed.GetValue(ages));
            var use = CohortRowUse.Of(cohort.Counts, cohort.Totals, cohort.PastFinalAge, comparison.Chosen);
            List<Phrase> doubts = [.. findings.Doubts, .. comparison.Chosen.Doubts];

            using OutputFolder folder = new(parsed.GetValue(output) ?? "out", path);
            CohortOutputs.Write(folder, comparison, cohort.CohortYear);
            folder.Write(
                "report.html",
                CohortReport.Html(Path.GetFileName(path), comparison, use, doubts, terminal.Language)
            );
            folder.Commit();
            terminal.Warn(doubts);
            terminal.Table(["Method", "Up to age", "Intensity", "Mean age"], comparison.Tables, table =>
                [
                    table.Method.Code(),
                    Terminal.Number(table.FinalAge, "0.#"),
                    Terminal.Number(table.Intensity, "N4"),
                    Terminal.Number(table.MeanAge, "N2"),
                ]
            );
            terminal.Say($"Rows used: {use.Used} of {use.Read}.");
            terminal.Wrote("Report", folder.PathOf("report.html"));
        });
        return command;
    }
}
