using System.Globalization;

namespace FamilyEstimates.Domain;

/// <summary>The language of a report, with its number format.</summary>
internal sealed class Language
{
    private Language(string code, NumberFormatInfo numbers) => (Code, Numbers) = (code, numbers);

    public static Language English { get; } = new("en", new() { NegativeSign = "−", PercentPositivePattern = 1, PercentNegativePattern = 1 });

    public static Language French { get; } = new("fr", new()
    {
        NegativeSign = "−",
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = "\u00A0",
        PercentDecimalSeparator = ",",
        PercentGroupSeparator = "\u00A0",
        PercentSymbol = "\u00A0%",
        PercentPositivePattern = 1,
        PercentNegativePattern = 1,
    });

    public string Code { get; }

    public NumberFormatInfo Numbers { get; }

    /// <summary>The one of two texts that is in this language. Writing them side by side means that neither can be forgotten.</summary>
    public string this[string english, string french] => this == French ? french : english;

    public string Say(FormattableString english, FormattableString french) => (this == French ? french : english).ToString(Numbers);

    public string Say(Phrase phrase) => Say(phrase.English, phrase.French);

    /// <summary>A number in a .NET format such as N0 or P1. An undefined one is Statistics Canada's "not available".</summary>
    public string Number(double value, string format = "N0")
    {
        if (!double.IsFinite(value)) return "..";
        var text = value.ToString(format, Numbers);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('−');
    }

    /// <summary>A change, which shows its plus sign.</summary>
    public string Change(double value, string format = "N0")
    {
        var text = Number(value, format);
        return value > 0 && text.AsSpan().ContainsAnyInRange('1', '9') ? "+" + text : text;
    }
}
