using System.CommandLine;
using FamilyEstimates.Distribution;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Cli;

internal static class ParametersCommand
{
    private const int UsualFewest = 30;

    public static Command Create(Terminal terminal)
    {
        var fewest = Flags.Whole(
            "--min-sample",
            $"A cell with fewer persons is flagged as thin, and pooled. Default: {UsualFewest}.",
            1,
            1_000_000
        );
        var ages = Flags.Parsed(
            "--age-groups",
            "The age groups. Default: those of the 1979 paper.",
            "AGES",
            Choices.AgeGroupsForm,
            Choices.AgeGroups
        );
        ExplainedCommand command = new(
            "parameters",
            "Measure lone-parent rates and death-dissolution probabilities on a census or survey.",
            "parameters census-2021.csv --out rates",
            "parameters survey.csv --min-sample 50 --age-groups 15,35,55"
        )
        {
            fewest,
            ages,
        };
        RosterFlags flags = new(command);
        command.SetAction(parsed =>
        {
            var options = flags.ReadOptions(parsed);
            using var folder = flags.Output(parsed);
            var measured = flags.Run(parsed, options, terminal, recode =>
                recode.To(new() { UsesWeights = true, WeightIfAbsent = 1 }, households =>
                {
                    ParameterMeasurement measurement = new(
                        recode.Roster.File.Name,
                        options.Findings,
                        parsed.GetValue(fewest) ?? UsualFewest,
                        parsed.GetValue(ages)
                    );
                    foreach (var household in households)
                        measurement.Add(household);
                    return measurement;
                })
            );

            (string Name, List<MeasuredRate> Rates)[] tables =
            [
                ("lone_parent_rates.csv", measured.LoneParentRates),
                ("death_dissolution.csv", measured.DeathDissolution),
            ];
            foreach (var (name, rates) in tables)
                MeasuredRatesFile.Write(folder, name, rates);
            folder.Commit();
            terminal.Warn(options.Findings.Doubts);
            terminal.Table(["File", "Cells", "Thin and pooled"], tables, table =>
                [
                    table.Name,
                    Terminal.Number(table.Rates.Count),
                    Terminal.Number(table.Rates.Count(rate => rate.PooledOver is not null)),
                ]
            );
            terminal.Wrote("Tables", folder.Folder);
        });
        return command;
    }
}
