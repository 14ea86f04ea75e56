using System.CommandLine;
using FamilyEstimates.Components;
using FamilyEstimates.Formats;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

/// <summary>The flags of the commands that run a study. Those that change results stand over settings of study.toml.</summary>
internal sealed class StudyFlags
{
    private readonly Option<string?> output;
    private readonly Option<char?> decimalMark = Flags.DecimalMark();
    private readonly Option<string> method = Flags.Choice(
        "--method",
        "The method of the totals, in place of the one in study.toml.",
        Choices.Of<Method>().Keys.ToDictionary(code => code),
        null
    );

    private readonly Option<bool> correction = new("--correction")
    {
        Description = "Add the correction for unions and separations that are not registered.",
    };

    public StudyFlags(Command command, string usualOutput)
    {
        output = Flags.Out(usualOutput);
        method.HelpName = "NAME";
        foreach (var option in new Option[] { output, method, correction, decimalMark })
            command.Add(option);
    }

    public string? Out(ParseResult parsed) => parsed.GetValue(output);

    public StudyOptions Options(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Method = parsed.GetValue(method),
            Correction = parsed.GetValue(correction),
            DecimalMark = parsed.GetValue(decimalMark),
            Progress = terminal,
        };
}
