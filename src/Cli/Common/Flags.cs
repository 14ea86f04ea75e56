using System.CommandLine;
using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>Makes the arguments and flags that commands share.</summary>
internal static class Flags
{
    public static Argument<string> Study() => Path("STUDY", "The study's folder, which holds study.toml.");

    public static Argument<string> Path(string name, string description)
    {
        Argument<string> argument = new(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', '-', ..] } token])
                result.AddError($"'{token.Value}' is not a known flag or a path for {name}.");
        });
        return argument;
    }

    public static Option<string?> File(string name, string description, string helpName = "FILE") =>
        Parsed(name, description, helpName, "a path", text => text.Length > 0 ? text : null);

    public static Option<string?> Text(string name, string description, string helpName) =>
        Parsed(name, description, helpName, $"a {helpName.ToLowerInvariant()}", text => text.Length > 0 ? text : null);

    public static Option<string[]> Repeated(string name, string description, string helpName = "A,B") =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<int?> Year(string name, string description) =>
        Whole(name, description, Limits.FirstYear, Limits.LastYear, "YEAR");

    public static Option<string?> Out(string usual) =>
        File("--out", $"The folder for the outputs. Default: {usual}.", "DIR");

    /// <summary>The one flag that every command takes.</summary>
    public static Option<Language> Lang()
    {
        var option = Choice(
            "--lang",
            "The language of reports and messages.",
            Language.All.ToDictionary(language => language.Code),
            Language.English.Code
        );
        option.Recursive = true;
        return option;
    }

    public static Option<double?> ReplicateScale() =>
        Parsed(
            "--replicate-scale",
            "The replicates' multiplier, such as 4/80. Default: 1/N.",
            "X",
            Choices.ScaleForm,
            Choices.Scale
        );

    public static Option<double?> Girls() =>
        Parsed<double?>(
            "--girls",
            "The share of girls among births. Default: 100/205.",
            "SHARE",
            "a share from 0 to 1",
            text =>
                (double.TryParse(text, CultureInfo.InvariantCulture, out var share) ? share : Choices.Scale(text))
                    is >= 0
                        and <= 1
                        and var known
                    ? known
                    : null
        );

    public static Option<string[]> By() =>
        Repeated("--by", "One more table, of characteristics or roster columns crossed. May be repeated.");

    /// <summary>The names that a repeated flag gave, with commas between them, each once.</summary>
    public static string[] Names(string[]? lists) =>
        [
            .. (lists ?? [])
                .SelectMany(list =>
                    list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                )
                .Distinct(),
        ];

    public static Option<char?> DecimalMark() =>
        Choice(
            "--decimal-mark",
            "The decimal mark, for a file whose numbers could be read both ways.",
            Choices
                .DecimalMarks.Where(mark => mark.Key.Length > 1)
                .ToDictionary(mark => mark.Key, mark => (char?)mark.Value),
            null
        );

    public static Option<T> Choice<T>(
        string name,
        string description,
        IReadOnlyDictionary<string, T> choices,
        string? usual
    )
    {
        Option<T> option = new(name)
        {
            Description = usual is null ? description : $"{description} Default: {usual}.",
            HelpName = string.Join('|', choices.Keys),
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                if (choices.TryGetValue(result.Tokens[0].Value, out var choice))
                    return choice;
                result.AddError($"{name} takes {Phrase.OneOf(choices.Keys)}, not '{result.Tokens[0].Value}'.");
                return default;
            },
        };
        return option;
    }

    /// <summary>A flag with a form of its own. The parser gives null for a text that does not have it.</summary>
    public static Option<T?> Parsed<T>(
        string name,
        string description,
        string helpName,
        Phrase form,
        Func<string, T?> parse
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} takes {form}, not '{result.Tokens[0].Value}'.");
                return value;
            },
        };

    public static Option<int?> Whole(string name, string description, int least, int most, string helpName = "N") =>
        Parsed<int?>(name, description, helpName, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, out var number) && number >= least && number <= most ? number : null
        );
}
