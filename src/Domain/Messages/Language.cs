using System.Globalization;

namespace FamilyEstimates.Domain;

/// <summary>A language of reports and messages, with its way of writing numbers.</summary>
public sealed class Language
{
    private const string Minus = "−";

    private Language(string code, string minus = Minus)
    {
        Code = code;
        Numbers = new()
        {
            NegativeSign = minus,
            PercentPositivePattern = 1,
            PercentNegativePattern = 1,
        };
        Numbers.NumberDecimalSeparator = this[Messages.Common.DecimalMark];
        Numbers.PercentDecimalSeparator = this[Messages.Common.DecimalMark];
        Numbers.NumberGroupSeparator = this[Messages.Common.ThousandsMark];
        Numbers.PercentGroupSeparator = this[Messages.Common.ThousandsMark];
        Numbers.PercentSymbol = this[Messages.Common.PercentSign];
    }

    /// <summary>Every language of the catalogue.</summary>
    public static IReadOnlyList<Language> All { get; } = [.. Catalogue.Languages.Select(code => new Language(code))];

    /// <summary>English, which is the default and the language of codes and CSV files.</summary>
    public static Language English { get; } = Find("en")!;

    /// <summary>French.</summary>
    public static Language French { get; } = Find("fr")!;

    /// <summary>Its two letters, such as "fr".</summary>
    public string Code { get; }

    internal NumberFormatInfo Numbers { get; }

    /// <summary>The same language with a hyphen for the minus sign, as it is typed in a file.</summary>
    internal Language AsTyped => field ??= new(Code, minus: "-");

    internal string this[Phrase phrase] => phrase.In(this);

    /// <summary>The language of a code, or null if the catalogue has none.</summary>
    public static Language? Find(string? code) => All.FirstOrDefault(language => language.Code == code);

    /// <summary>A number in a .NET format such as N0 or P1. An undefined one is Statistics Canada's "not available".</summary>
    internal string Number(double value, string format = "N0")
    {
        if (!double.IsFinite(value))
            return "..";
        var text = value.ToString(format, Numbers);
        return ShowsZero(text) ? text.TrimStart(Numbers.NegativeSign[0]) : text;
    }

    /// <summary>A change, which shows its plus sign.</summary>
    internal string Change(double value, string format = "N0")
    {
        var text = Number(value, format);
        return value > 0 && !ShowsZero(text) ? "+" + text : text;
    }

    internal string Word(string topic, string key, object?[] arguments)
    {
        var format = Catalogue.Topic(Code, topic)[key].Format;
        return string.Format(Numbers, format, Array.ConvertAll(arguments, InWords));
    }

    private static bool ShowsZero(string number) => !number.AsSpan().ContainsAnyInRange('1', '9');

    private object? InWords(object? argument) =>
        argument switch
        {
            Phrase phrase => phrase.In(this),
            IWorded value => value.Words.In(this),
            _ => argument,
        };
}
