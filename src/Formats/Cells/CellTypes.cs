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
    public static CellType<int> Year { get; } = new(ParseYear, _ => "a year such as 1976");

    /// <summary>The twelve months that start in a year, which may be written 1971/1972.</summary>
    public static CellType<int> FlowYear { get; } =
        new(text => ParseYear(text) ?? ParsePeriod(text), _ => "a year such as 1976, or 1976/1977");

    public static CellType<AgeGroup> Age { get; } =
        new(ParseAge, text =>
            LooksLikeDate().IsMatch(text)
                ? "an age group, but a spreadsheet has turned this one into a date; format the column as text and type it again"
                : "an age or age group such as 34, 25-34, 65+ or all"
        );

    public static CellType<bool> Truth { get; } =
        new(
            text =>
                text.ToLowerInvariant() switch
                {
                    "0" or "0.0" or "0,0" or "false" or "faux" or "no" or "non" => false,
                    "1" or "1.0" or "1,0" or "true" or "vrai" or "yes" or "oui" => true,
                    _ => null,
                },
            _ => "true or false"
        );

    public static CellType<Sexes> Sex { get; } = Coded("sex", Sexes.Male, Sexes.Female, Sexes.All);

    public static CellType<MaritalStatuses> Status { get; } =
        Coded("marital_status", Enum.GetValues<MaritalStatuses>()[1..]);

    public static CellType<FamilyType> FamilyType { get; } = Coded("family_type", Enum.GetValues<FamilyType>());

    public static CellType<FamilyRole> Role { get; } = Coded("role", Enum.GetValues<FamilyRole>());

    public static CellType<DependentChildren> Children { get; } =
        new(
            text =>
                ParseAge(text) switch
                {
                    { From: 0, To: 0 } => DependentChildren.Zero,
                    { From: 1, To: 1 } => DependentChildren.One,
                    { From: 0, IsOpen: true } => DependentChildren.All,
                    { From: 1, IsOpen: true } => DependentChildren.One | DependentChildren.TwoOrMore,
                    { From: 2, IsOpen: true } => DependentChildren.TwoOrMore,
                    _ => null,
                },
            _ => "0, 1 or 2+"
        );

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

    private static int? ParseYear(string text) =>
        YearPattern().Match(text) is { Success: true } year ? Whole(year.Groups[1].Value + year.Groups[2].Value) : null;

    private static int? ParsePeriod(string text) =>
        PeriodPattern().Match(text) is { Success: true } period
        && Whole(period.Groups[1].Value) is var first
        && Whole(period.Groups[2].Value) == (period.Groups[2].Length == 2 ? (first + 1) % 100 : first + 1)
            ? first
            : null;

    private static AgeGroup? ParseAge(string text)
    {
        if (Vocabulary.IsTotal(text))
            return AgeGroup.All;
        var plain = AgeWords().Replace(Spelling.Unaccented(text).Replace('_', ' '), "");
        if (AgePattern().Match(plain) is not { Success: true } match)
            return null;
        var number = Whole(match.Groups["n"].Value);
        var (from, to) =
            match.Groups["under"].Success ? (0, number - 1)
            : match.Groups["open"].Success ? (number, AgeGroup.Oldest)
            : (number, match.Groups["to"].Success ? Whole(match.Groups["to"].Value) : number);
        return from <= to && to <= AgeGroup.Oldest ? new(from, to) : null;
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([12])[\s,]?([0-9]{3})(?:[.,]0+)?$")]
    private static partial Regex YearPattern();

    [GeneratedRegex(@"^([12][0-9]{3})\s*[/–-]\s*([0-9]{4}|[0-9]{2})$")]
    private static partial Regex PeriodPattern();

    [GeneratedRegex(@"\b(aged?|de(?= [0-9]+ a ))\b|(years?( old| of age)?|ans?|children|child|enfants?)\b|\s")]
    private static partial Regex AgeWords();

    [GeneratedRegex(
        @"^((?<under>under|lessthan|moinsde|moinsd['’]|<)(?<n>[0-9]{1,3})|(?<open>>=|≥)(?<n>[0-9]{1,3})|(?<n>[0-9]{1,3})"
            + @"([.,]0+|([-‐‑–—−]|to|a)(?<to>[0-9]{1,3})|(?<open>\+|plus|(and|or|&)(over|older|more|up|above)|(et|ou)(plus|\+)))?)$"
    )]
    private static partial Regex AgePattern();

    [GeneratedRegex(
        @"^([0-9]{1,2}[-/ ]\p{L}{3,9}\.?([-/ ][0-9]{2,4})?|\p{L}{3,9}\.?[-/ ][0-9]{1,4}|[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}.*|[345][0-9]{4})$"
    )]
    private static partial Regex LooksLikeDate();
}
