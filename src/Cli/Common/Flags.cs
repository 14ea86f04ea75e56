using System.CommandLine;
using System.Globalization;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Cli;

/// <summary>Makes the operands and flags that commands share.</summary>
internal static class Flags
{
    /// <summary>Where the outputs go, unless the command has a better place.</summary>
    public const string UsualOut = "out";

    public static Operand<string> Study() => Path("STUDY", Messages.Help.StudyFolder);

    public static Operand<string> Path(string name, Phrase help) => new Operand<string>(name, help).AsPath();

    public static Flag<string?> File(string name, Phrase help, string helpName = "FILE") =>
        Parsed(name, help, helpName, Messages.Usage.APath, UnlessEmpty).AsPath();

    public static Flag<string?> Column(string name, Phrase help) =>
        Parsed(name, help, "COLUMN", Messages.Usage.AColumn, UnlessEmpty);

    public static Flag<string?> Reviewer() =>
        Parsed("--reviewer", Messages.Help.Reviewer, "NAME", Messages.Usage.AName, UnlessEmpty);

    public static Flag<string[]> Repeated(string name, Phrase help, string helpName = "A,B") =>
        new(name, help)
        {
            HelpName = helpName,
            CustomParser = given => [.. given.Tokens.Select(token => UnicodeText.Canonical(token.Value))],
        };

    public static Flag<int?> Year(string name, Phrase help) =>
        Whole(name, help, Limits.FirstYear, Limits.LastYear, "YEAR");

    public static Flag<int?> Age(string name, Phrase help, int youngest) =>
        Whole(name, help, youngest, AgeGroup.Oldest, "AGE");

    public static Flag<IReadOnlyList<int>?> AgeGroups(string name, Phrase help) =>
        Parsed(name, help, "AGES", Choices.AgeGroupsForm, Choices.AgeGroups);

    public static Flag<string?> Out() => Out(UsualOut);

    public static Flag<string?> Out(Phrase usual) =>
        File("--out", Messages.Help.WithDefault(Messages.Help.Out, usual), "DIR");

    /// <summary>The one flag that every command takes.</summary>
    public static Flag<Language> Lang()
    {
        var languages = Language.All.ToDictionary(language => language.Code);
        var flag = Choice("--lang", Messages.Help.Lang, languages, Language.English.Code);
        flag.Recursive = true;
        return flag;
    }

    public static Flag<double?> ReplicateScale(Phrase help) =>
        Parsed("--replicate-scale", help, "X", Choices.ScaleForm, Choices.Scale);

    public static Flag<double?> Girls() =>
        Parsed("--girls", Messages.Help.Girls, "SHARE", Messages.Usage.AShare, Share);

    public static Flag<string[]> By() => Repeated("--by", Messages.Help.CrossedTable);

    /// <summary>The names that a repeated flag gave, with commas between them, each once.</summary>
    public static string[] Names(string[]? lists)
    {
        const StringSplitOptions tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var names = (lists ?? []).SelectMany(list => list.Split(',', tidy));
        return [.. names.Distinct()];
    }

    public static Flag<string?> Encoding() =>
        Parsed("--encoding", Messages.Text.EncodingHelp, "NAME", Messages.Text.AnEncoding, name =>
            CodePages.Named(name) is null ? null : name
        );

    public static Flag<char?> DecimalMark()
    {
        var spelledOut = Choices.DecimalMarks.Where(mark => mark.Key.Length > 1);
        var marks = spelledOut.ToDictionary(mark => mark.Key, mark => (char?)mark.Value);
        return Choice("--decimal-mark", Messages.Help.DecimalMark, marks, null);
    }

    /// <summary>One of an enum's codes. A flag that is not given has the first.</summary>
    public static Flag<TEnum> Choice<TEnum>(string name, Phrase help)
        where TEnum : struct, Enum => Choice(name, help, Choices.Of<TEnum>(), default(TEnum).Code());

    /// <summary>One of an enum's codes, or null.</summary>
    public static Flag<TEnum?> OptionalChoice<TEnum>(string name, Phrase help)
        where TEnum : struct, Enum
    {
        var choices = Enum.GetValues<TEnum>().ToDictionary(value => value.Code(), value => (TEnum?)value);
        return Choice(name, help, choices, null);
    }

    /// <summary>One of some words. The usual one is only named in the help: the command supplies it.</summary>
    public static Flag<TValue> Choice<TValue>(
        string name,
        Phrase help,
        IReadOnlyDictionary<string, TValue> choices,
        Phrase? usual
    )
    {
        var flag = OfOneValue<TValue>(
            name,
            usual is null ? help : Messages.Help.WithDefault(help, usual),
            string.Join('|', choices.Keys)
        );
        flag.CustomParser = given =>
        {
            if (!choices.TryGetValue(given.Tokens[0].Value, out var choice))
                flag.Refuse(given, Phrase.OneOf(choices.Keys));
            return choice;
        };
        return flag;
    }

    /// <summary>A flag with a form of its own. The parser gives null for a text that does not have it.</summary>
    public static Flag<TValue?> Parsed<TValue>(
        string name,
        Phrase help,
        string helpName,
        Phrase form,
        Func<string, TValue?> parse
    )
    {
        var flag = OfOneValue<TValue?>(name, help, helpName);
        flag.CustomParser = given =>
        {
            var value = parse(flag.Meant(given.Tokens[0].Value));
            if (value is null)
                flag.Refuse(given, form);
            return value;
        };
        return flag;
    }

    public static Flag<int?> Whole(string name, Phrase help, int least, int most, string helpName = "N")
    {
        return Parsed(name, help, helpName, Messages.Setting.WholeNumber(least, most), InRange);

        int? InRange(string text) =>
            int.TryParse(text, out var number) && number >= least && number <= most ? number : null;
    }

    private static Flag<TValue> OfOneValue<TValue>(string name, Phrase help, string helpName) =>
        new(name, help) { HelpName = helpName, Arity = ArgumentArity.ExactlyOne };

    private static string? UnlessEmpty(string text) => text.Length > 0 ? text : null;

    private static double? Share(string text)
    {
        var share = double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : Choices.Scale(text);
        return share is >= 0 and <= 1 ? share : null;
    }
}
