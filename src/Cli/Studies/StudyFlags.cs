using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Studies;

namespace FamilyEstimates.Cli;

/// <summary>The flags of the commands that run a study. They stand over the settings of study.toml.</summary>
internal sealed class StudyFlags(Phrase usualOutput)
{
    private readonly Flag<string?> output = Flags.Out(usualOutput);
    private readonly Flag<string> method = Flags
        .Choice("--method", Messages.Help.Method, Methods, null)
        .ShownAs("NAME");
    private readonly Flag<bool> correction = new("--correction", Messages.Help.Correction);
    private readonly Flag<char?> decimalMark = Flags.DecimalMark();

    public IFlag[] All => [output, method, correction, decimalMark];

    /// <summary>The flags that choose how the totals are estimated.</summary>
    public IFlag[] OfMethod => [method, correction];

    public string? Out => output.Value;

    public char? DecimalMark => decimalMark.Value;

    private static Dictionary<string, string> Methods => Choices.Of<Method>().Keys.ToDictionary(code => code);

    public StudyOptions Options(Terminal terminal, string? encoding) =>
        new()
        {
            Method = method.Value,
            Correction = correction.Value,
            DecimalMark = DecimalMark,
            Encoding = encoding,
            Progress = terminal,
        };
}
