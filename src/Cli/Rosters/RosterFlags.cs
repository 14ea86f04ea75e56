using System.Text;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The roster and the recode's flags, for every command that starts from a roster.</summary>
internal sealed class RosterFlags
{
    private readonly Operand<string> roster = Flags.Path("ROSTER", Messages.Help.Roster);
    private readonly Flag<FamilyDefinition> definition = Flags.Choice(
        "--definition",
        Messages.Help.Definition,
        Choices.Definitions,
        "1976"
    );
    private readonly Flag<RuleSet> rules = Flags.Choice("--rules", Messages.Help.Rules, Choices.Rules, "full");
    private readonly Flag<string?> parameters = Flags.File("--parameters", Messages.Help.LearntParameters, "DIR");
    private readonly Flag<string?> decisions = Flags.File("--decisions", Messages.Help.Decisions);
    private readonly Flag<string?> layout = Flags.File("--layout", Messages.Help.Layout);
    private readonly Flag<string?> households = Flags.File("--households", Messages.Help.Households);
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();
    private readonly Flag<string?> output = Flags.Out();

    public IFlag[] All => [roster, definition, rules, parameters, decisions, layout, households, decimalMark, output];

    public string RosterName => Path.GetFileName(roster.Value);

    public RecodeOptions RecodeOptions =>
        new(definition.IsGiven ? definition.Value : FamilyDefinition.Census1976, rules.Value);

    public ReadOptions Reading(Findings findings, Encoding? encoding) => new(findings, decimalMark.Value, encoding);

    public OutputFolder Output(params string?[] otherInputs) =>
        new(output.Value ?? Flags.UsualOut, [roster.Value, decisions.Value, households.Value, .. otherInputs]);

    public RosterLayout Layout()
    {
        if (layout.Value is not { } name)
            return RosterLayout.Standard;
        return RosterLayout.Find(name, File.Exists(name) ? InputFile.At(name) : null);
    }

    /// <summary>Runs a job on the roster, and then checks the decisions against the households that it saw.</summary>
    public TResult Recode<TResult>(ReadOptions reading, Terminal terminal, Func<RosterRecode, TResult> job)
    {
        var file = InputFile.At(roster.Value);
        var householdFile = households.Value is { } path ? InputFile.At(path) : null;
        Recoder recoder = new(RecodeOptions, Odds(reading));
        var replayed = ReplayedDecisions.Read(decisions.Value, reading);
        return terminal.Watch(file, progress =>
        {
            RosterRecode recode = new(
                new(file, Layout(), reading) { OnProgress = progress, Households = householdFile },
                recoder,
                replayed.ByHousehold()
            );
            TResult result = default!;
            reading.Findings.Try(() => result = job(recode));
            replayed.Check(recode, recoder, reading.Findings);
            reading.Findings.ThrowIfFaulty();
            return result;
        });
    }

    private RecodeOdds Odds(ReadOptions reading)
    {
        if (parameters.Value is not { } path)
            return RecodeOdds.BuiltIn;
        if (rules.Value == RuleSet.Full)
            return OddsFile.Read(OddsFile.At(path), reading);
        reading.Findings.Doubt(Messages.NoEffect.Flag(parameters.Name, Messages.Learning.PaperHasNoOdds));
        return RecodeOdds.BuiltIn;
    }
}
