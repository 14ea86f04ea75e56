using System.CommandLine;
using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Storage;

namespace FamilyEstimates.Cli;

/// <summary>The flags of the commands that run a study. Those that change results stand over settings of study.toml.</summary>
internal sealed class StudyFlags
{
    private readonly Option<string?> output;
    private readonly Option<Language> language = Flags.Lang();
    private readonly Option<char?> decimalMark = Flags.DecimalMark();
    private readonly Option<string> method = Flags.Choice(
        "--method", "The method of the totals, in place of the one in study.toml.", Choices.Of<Method>().Keys.ToDictionary(code => code), null);

    private readonly Option<bool> correction = new("--correction") { Description = "Add the correction for unions and separations that are not registered." };

    public StudyFlags(Command command, string usualOutput)
    {
        output = Flags.Out(usualOutput);
        method.HelpName = "NAME";
        foreach (var option in new Option[] { output, language, method, correction, decimalMark }) command.Add(option);
    }

    public char? DecimalMark(ParseResult parsed) => parsed.GetValue(decimalMark);

    public StudyRun Run(ParseResult parsed, string folder, Terminal terminal, params IEnumerable<(string Setting, object? Value)> more) =>
        new(folder, parsed.GetValue(output), parsed.LanguageOf(language), terminal)
        {
            Overrides = more.Append((Setting: "correction", Value: parsed.GetValue(correction) ? true : null)).Append((Setting: "decimal_mark", Value: DecimalMark(parsed)?.ToString()))
                .Append((Setting: "method", Value: parsed.GetValue(method)))
                .Where(flag => flag.Value is not null).ToDictionary(flag => flag.Setting, flag => flag.Value!),
        };
}
