using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Cli;

internal sealed class ParametersCommand(Terminal terminal)
    : BaseCommand(terminal, "parameters", Messages.Help.Parameters)
{
    private const int UsualFewest = 30;

    private readonly Flag<int?> fewest = Flags.Whole(
        "--min-sample",
        Messages.Help.MinSample(UsualFewest),
        1,
        1_000_000
    );
    private readonly Flag<IReadOnlyList<int>?> ages = Flags.AgeGroups("--age-groups", Messages.Help.ParameterAges);
    private readonly RosterFlags roster = new();

    protected override IFlag[] Accepted => [fewest, ages, .. roster.All];

    protected override string[] HelpExamples =>
        ["parameters census-2021.csv --out rates", "parameters survey.csv --min-sample 50 --age-groups 15,35,55"];

    protected override void Run()
    {
        using var folder = roster.Output();
        var measured = roster.Recode(roster.Reading(Findings, Encoding), Terminal, Measure);
        RatesFile[] files =
        [
            new("lone_parent_rates.csv", measured.LoneParentRates),
            new("death_dissolution.csv", measured.DeathDissolution),
        ];
        foreach (var file in files)
            MeasuredRatesFile.Write(folder, file.Name, file.Rates);
        folder.Commit();

        WarnOfDoubts();
        Terminal.Table([Messages.Terminal.File, Messages.Terminal.Cells, Messages.Terminal.ThinAndPooled], files, Row);
        Terminal.Wrote(Messages.Terminal.Tables, folder.Folder);
    }

    private ParameterMeasurement Measure(RosterRecode recode) =>
        recode.To(
            new()
            {
                UsesWeights = true,
                WeightIfAbsent = 1,
                KeepsGroupQuarters = true,
            },
            households =>
            {
                ParameterMeasurement measurement = new(
                    recode.Roster.File.Name,
                    Findings,
                    fewest.Value ?? UsualFewest,
                    ages.Value
                );
                foreach (var household in households)
                    measurement.Add(household);
                measurement.CheckUndecided();
                return measurement;
            }
        );

    private string[] Row(RatesFile file)
    {
        var pooled = file.Rates.Count(rate => rate.PooledOver is not null);
        return [file.Name, Terminal.Number(file.Rates.Count), Terminal.Number(pooled)];
    }

    private sealed record RatesFile(string Name, List<MeasuredRate> Rates);
}
