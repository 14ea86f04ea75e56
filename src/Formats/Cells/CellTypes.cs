using System.Globalization;
using System.Text.RegularExpressions;
using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The kinds of cell that tables share.</summary>
internal static partial class CellTypes
{
    private const string Month =
        "(jan(uary|v|vier)?|feb(ruary)?|f[eé]v(r|rier)?|mar(ch|s)?|apr(il)?|avr(il)?|ma[yi]|june?|juin|july?|juil(l|let)?"
        + @"|aug(ust)?|ao[uû]t?|sep(t|tember|tembre)?|oct(ober|obre)?|nov(ember|embre)?|d[eé]c(ember|embre)?)\.?";

    public static CellType<int> Year { get; } = new(ParseYear, _ => Messages.Field.Year);

    /// <summary>The twelve months that start in a year, which may be written 1971/1972.</summary>
    public static CellType<int> FlowYear { get; } =
        new(text => ParseYear(text) ?? ParsePeriod(text), _ => Messages.Field.FlowYear);

    public static CellType<AgeGroup> Age { get; } =
        new(ParseAge, text => LooksLikeDate().IsMatch(text) ? Messages.Field.AgeTurnedIntoDate : Messages.Field.Age);

    public static CellType<bool> Truth { get; } = new(ParseTruth, _ => Messages.Field.Truth);

    public static CellType<Sexes> Sex { get; } = Coded("sex", Sexes.Male, Sexes.Female, Sexes.All);

    public static CellType<MaritalStatuses> Status { get; } =
        Coded("marital_status", Enum.GetValues<MaritalStatuses>()[1..]);

    public static CellType<FamilyType> FamilyType { get; } = Coded("family_type", Enum.GetValues<FamilyType>());

    public static CellType<FamilyRole> Role { get; } = Coded("role", Enum.GetValues<FamilyRole>());

    public static CellType<DependentChildren> Children { get; } = new(ParseChildren, _ => Messages.Field.Children);

    /// <summary>A cell that holds one of some codes, in any spelling of the vocabulary.</summary>
    public static CellType<T> Coded<T>(string kind, params T[] allowed)
        where T : struct, Enum
    {
        var byCode = allowed.ToDictionary(value => value.Code(), value => (T?)value);
        return new(
            text => byCode.GetValueOrDefault(text) ?? byCode.GetValueOrDefault(Vocabulary.Code(kind, text) ?? ""),
            text => Spelling.OneOf(text, byCode.Keys)
        );
    }

    private static bool? ParseTruth(string text) =>
        text.ToLowerInvariant() switch
        {
            "0" or "0.0" or "0,0" or "false" or "faux" or "no" or "non" => false,
            "1" or "1.0" or "1,0" or "true" or "vrai" or "yes" or "oui" => true,
            _ => null,
        };

    private static DependentChildren? ParseChildren(string text) =>
        ParseAge(text) switch
        {
            { From: 0, To: 0 } => DependentChildren.Zero,
            { From: 1, To: 1 } => DependentChildren.One,
            { From: 0, IsOpen: true } => DependentChildren.All,
            { From: 1, IsOpen: true } => DependentChildren.One | DependentChildren.TwoOrMore,
            { From: 2, IsOpen: true } => DependentChildren.TwoOrMore,
            _ => null,
        };

    private static int? ParseYear(string text)
    {
        if (text is ['1' or '2', _, _, _] && int.TryParse(text, NumberStyles.None, null, out var plain))
            return plain;
        var year = YearPattern().Match(text);
        return year.Success ? Whole(year.Groups[1].Value + year.Groups[2].Value) : null;
    }

    private static int? ParsePeriod(string text)
    {
        var period = PeriodPattern().Match(text);
        if (!period.Success)
            return null;
        var first = Whole(period.Groups[1].Value);
        var second = period.Groups[2].Value;
        var next = second.Length == 2 ? (first + 1) % 100 : first + 1;
        return Whole(second) == next ? first : null;
    }

    private static AgeGroup? ParseAge(string text)
    {
        if (byte.TryParse(text, NumberStyles.None, null, out var single) && text.Length <= 2)
            return AgeGroup.Of(single);
        if (Vocabulary.IsTotal(text))
            return AgeGroup.All;
        var plain = AgeWords().Replace(Spelling.Unaccented(text).Replace('_', ' '), "");
        if (AgePattern().Match(plain) is not { Success: true } match)
            return null;
        var (from, to) = EndsOf(match);
        return from <= to && to <= AgeGroup.Oldest ? new(from, to) : null;
    }

    private static (int From, int To) EndsOf(Match ages)
    {
        var age = Whole(ages.Groups["n"].Value);
        if (ages.Groups["under"].Success)
            return (0, age - 1);
        if (ages.Groups["open"].Success)
            return (age, AgeGroup.Oldest);
        return (age, ages.Groups["to"].Success ? Whole(ages.Groups["to"].Value) : age);
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([12])[\s,]?([0-9]{3})(?:[.,]0+)?$")]
    private static partial Regex YearPattern();

    [GeneratedRegex(@"^([12][0-9]{3})\s*[/–-]\s*([0-9]{4}|[0-9]{2})$")]
    private static partial Regex PeriodPattern();

    [GeneratedRegex(@"\b(aged?|de(?= [0-9]+ a ))\b|(years?( old| of age)?|ans?|children|child|enfants?)\b|\s")]
    private static partial Regex AgeWords();

    [GeneratedRegex(
        @"^((?<under>under|lessthan|moinsde|moinsd['’]|<)(?<n>[0-9]{1,3})"
            + @"|(?<open>>=|≥)(?<n>[0-9]{1,3})|(?<n>[0-9]{1,3})"
            + @"([.,]0+|([-‐‑–—−]|to|a)(?<to>[0-9]{1,3})"
            + @"|(?<open>\+|plus|(and|or|&)(over|older|more|up|above)|(et|ou)(plus|\+)))?)$"
    )]
    private static partial Regex AgePattern();

    [GeneratedRegex(
        @"^([0-9]{1,2}[-/ ]"
            + Month
            + "([-/ ][0-9]{2,4})?|"
            + Month
            + "[-/ ][0-9]{1,4}"
            + @"|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}.*|[345][0-9]{4})$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex LooksLikeDate();
}
