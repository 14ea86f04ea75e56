using System.CommandLine;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>The roster and the recode's flags, for every command that starts from a roster.</summary>
internal sealed class RosterFlags
{
    private readonly Argument<string> roster = Flags.Path("ROSTER", "The survey or census, one row for each person.");
    private readonly Option<FamilyDefinition> definition = Flags.Choice(
        "--definition",
        "The definition of a census family.",
        Choices.Definitions,
        "1976"
    );
    private readonly Option<RuleSet> rules = Flags.Choice(
        "--rules",
        "The full rules, or those of the 1979 paper.",
        Choices.Rules,
        "full"
    );
    private readonly Option<string?> decisions = Flags.File("--decisions", "Reviewers' decisions to replay.");
    private readonly Option<string?> layout = Flags.File(
        "--layout",
        "Maps another survey's columns and codes: a layout file, acs or epa."
    );
    private readonly Option<char?> decimalMark = Flags.DecimalMark();
    private readonly Option<string?> output = Flags.Out("out");

    public RosterFlags(Command command)
    {
        command.Add(roster);
        foreach (var option in new Option[] { definition, rules, decisions, layout, decimalMark, output })
            command.Add(option);
    }

    public string RosterName(ParseResult parsed) => Path.GetFileName(parsed.GetRequiredValue(roster));

    public ReadOptions ReadOptions(ParseResult parsed) => new(new(), parsed.GetValue(decimalMark));

    public OutputFolder Output(ParseResult parsed, params string?[] otherInputs) =>
        new(parsed.GetValue(output) ?? "out", [parsed.GetValue(roster), parsed.GetValue(decisions), .. otherInputs]);

    public RecodeOptions RecodeOptions(ParseResult parsed) =>
        new(
            parsed.GetResult(definition) is null ? FamilyDefinition.Census1976 : parsed.GetValue(definition),
            parsed.GetValue(rules)
        );

    public RosterLayout Layout(ParseResult parsed) =>
        parsed.GetValue(layout) is { } name
            ? RosterLayout.Find(name, File.Exists(name) ? InputFile.At(name) : null)
            : RosterLayout.Standard;

    /// <summary>Runs a job on the roster, and then checks the decisions against the households that it saw.</summary>
    public T Run<T>(ParseResult parsed, ReadOptions options, Terminal terminal, Func<RosterRecode, T> job)
    {
        var file = InputFile.At(parsed.GetRequiredValue(roster));
        Recoder recoder = new(RecodeOptions(parsed));
        var filed = parsed.GetValue(decisions) is { } path ? DecisionsFile.Read(InputFile.At(path), options) : [];
        if (filed.DistinctBy(decision => decision.Year).Skip(1).FirstOrDefault() is { } other)
        {
            throw new InvalidInputException(
                new Fault(
                    other.Source,
                    "year",
                    "decisions of several years",
                    "those of this roster alone; \"review export --year\" writes them"
                )
            );
        }

        if (filed.Find(decision => decision.Reading is not null) is { } numbered)
        {
            throw new InvalidInputException(
                new Fault(
                    numbered.Source,
                    "reading",
                    "the number of a reading",
                    "census_family and role; only \"review import\" takes numbers"
                )
            );
        }

        return terminal.Watch(file, progress =>
        {
            RosterRecode recode = new(
                new(file, Layout(parsed), options) { OnProgress = progress },
                recoder,
                filed.ToDictionary(one => one.Household, one => one.Decision)
            );
            T result = default!;
            options.Findings.Try(() => result = job(recode));
            foreach (var one in filed)
            {
                if (
                    !recode.Decided.TryGetValue(one.Household, out var household)
                    || one.Decision.Place(household, recoder.Options.Definition) is null
                )
                {
                    continue;
                }

                foreach (var objection in recoder.Objections(household, one.Decision))
                    options.Findings.Refuse(one.Inconsistent(objection));
            }

            options.Findings.ThrowIfFaulty();
            return result;
        });
    }
}
