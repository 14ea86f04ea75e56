using System.Text.RegularExpressions;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Reads what a download's figures measure: their unit, their scale and the time that they span.</summary>
internal static partial class Measures
{
    /// <summary>Whether a unit is that of a rate, a share, a duration or a sum of money.</summary>
    public static bool IsOtherThanCount(string unit) => Statistic().IsMatch(unit) || OtherUnit().IsMatch(unit);

    /// <summary>Whether a member, such as "Median age" or "Divorce rate", is no count whatever its unit.</summary>
    public static bool IsStatistic(string member) => Statistic().IsMatch(member);

    public static bool IsKnownCount(string unit) =>
        unit == "" || CountUnit().IsMatch(unit) || PowerOf(unit) > 0 || MemberLabels.Says(unit) is not null;

    /// <summary>The power of ten of a unit such as "Persons (x 1,000)" or "Persons in thousands".</summary>
    public static int PowerOf(string unit)
    {
        var multiplier = Multiplier().Match(unit);
        if (multiplier.Success)
            return multiplier.Value.Count(letter => letter == '0');
        var codes = BeforeScale().Split(unit).Select(words => Vocabulary.Code("scalar", words));
        return codes.FirstOrDefault(code => code is not null) is { } power ? power[0] - '0' : 0;
    }

    /// <summary>The year in which a cell's twelve months start. 2011-12 is a month, and 2011/2012 a year.</summary>
    public static int? YearOf(string period) => Month().IsMatch(period) ? null : CellTypes.FlowYear.Parse(period);

    /// <summary>Whether a member is a month or a quarter, as in "Month of death, December".</summary>
    public static bool IsPartOfYear(string member) => PartOfYear().IsMatch(member);

    public static bool IsOftenerThanYearly(string frequency) => Oftener().IsMatch(frequency);

    /// <summary>Whether a table of marriages or divorces counts the spouses, two for each.</summary>
    public static bool CountsSpouses(Download download, DownloadCell cell, PersonDimensions persons) =>
        persons.HasSex
        || cell.Unit.StartsWith("Person", StringComparison.OrdinalIgnoreCase)
        || download.Product is "39100053" or "39100057"
        || download.Dimensions.Concat(cell.Members).Append(download.Title ?? "").Any(Spouses().IsMatch);

    [GeneratedRegex(
        @"\b(rates?|taux|per\s?cent(age)?s?|pour\s?cent(age)?s?|ratios?|proportions?|probabilit\w+|index|indices?"
            + @"|mean|median|average|moyen(ne)?|médiane?|(per|pour)\s+1[\s,]?00+)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statistic();

    [GeneratedRegex(
        @"%|\b(per|par|dollars?|years?|années?|ans|months?|mois|weeks?|semaines?|days?|jours?|hours?|heures?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherUnit();

    [GeneratedRegex(
        @"^(numbers?|nombres?|counts?|persons?|personnes?|units|unités|families|familles|households|ménages)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CountUnit();

    [GeneratedRegex(@"\b[x×]\s*1([\s,]?0)+")]
    private static partial Regex Multiplier();

    [GeneratedRegex(@"[()]|\b(?:in|en)\s|\s(?:of|de)\s(?=[Pp]erson)")]
    private static partial Regex BeforeScale();

    [GeneratedRegex("^[0-9]{4}-(0[1-9]|1[0-2])$")]
    private static partial Regex Month();

    [GeneratedRegex(
        @"(^|,\s)(january|february|march|april|may|june|july|august|september|october|november|december"
            + @"|janvier|février|mars|avril|mai|juin|juillet|août|septembre|octobre|novembre|décembre|[QT][1-4])$"
            + @"|\b(quarter|trimestre)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartOfYear();

    [GeneratedRegex(
        "daily|weekly|monthly|quarterly|semi-annual|quotidien|hebdomadaire|mensuel|trimestriel|semestriel",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Oftener();

    [GeneratedRegex(
        @"^(sexe?|gender|genre)\b(?!.*\b(composition|couples?)\b)|\b(persons who|personnes (qui|ayant|s['’]étant))\b"
            + @"|^(age at|âge au( moment du)?) (marriage|mariage|divorce)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Spouses();
}
