using System.Text.RegularExpressions;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>What the labels of a download's members mean.</summary>
internal static partial class MemberLabels
{
    /// <summary>Age -1 is that of those born during the year, in tables that take ages at its start.</summary>
    public static CellType<AgeGroup> Age { get; } =
        CellTypes.Age with
        {
            Parse = text =>
                CellTypes.Age.Parse(text.StartsWith("-1", StringComparison.Ordinal) ? "0" + text[2..] : text),
        };

    /// <summary>"Divorces" are events, although "Divorcés" are persons of a status.</summary>
    public static CellType<MaritalStatuses> Status { get; } =
        CellTypes.Status with
        {
            Parse = text => Named(text) is null ? CellTypes.Status.Parse(text) : null,
        };

    /// <summary>The members of each dimension that some cells have, in the download's order.</summary>
    public static List<List<string>> MembersOf(Download download, IReadOnlyList<DownloadCell> cells) =>
        [.. download.Dimensions.Select((_, i) => cells.Select(cell => cell.Members[i]).Distinct().ToList())];

    public static Counted? Named(string text) =>
        Vocabulary.Code("measure", text) is { } code && !DivorcedPersons().IsMatch(text)
            ? Codes.Parse<Counted>(code)
            : OfSpouses(text);

    /// <summary>The code of what a label says is counted, whether or not a study has a table for it alone.</summary>
    public static string? Says(string label) => Named(label)?.Code() ?? Vocabulary.Code("component", label);

    public static bool IsTotal(string member) =>
        Vocabulary.IsTotal(member)
        || member.Split(' ', '\u00A0', ',')[0] is "Total" or "All" or "Tous" or "Toutes" or "Ensemble";

    /// <summary>
    /// The dimension whose members are mostly of a kind. Others, such as a median age, are no counts.
    /// </summary>
    public static int Dimension<T>(List<List<string>> members, CellType<T> type)
        where T : struct =>
        members.FindIndex(all =>
        {
            var parts = all.FindAll(member => !IsTotal(member));
            return 2 * parts.Count(member => type.Parse(Plain(member)) is not null) > parts.Count;
        });

    public static T? Member<T>(DownloadCell cell, int dimension, CellType<T> type, T whole)
        where T : struct =>
        dimension < 0 || IsTotal(cell.Members[dimension]) ? whole : type.Parse(Plain(cell.Members[dimension]));

    public static bool IsEndOfMove(string member) => EndOfMove().IsMatch(member);

    /// <summary>"Quebec, province of origin" is Quebec.</summary>
    public static string Place(string geography) => EndOfMove().Replace(geography, "");

    /// <summary>A province's code, or the place as the download names it.</summary>
    public static string RegionCode(string geography)
    {
        var name = Place(geography);
        return Vocabulary.Code("region", name) ?? (name == "" ? StudyRow.Nation : name);
    }

    /// <summary>Labels for a note, cut short where they are many.</summary>
    public static Phrase Listed(IEnumerable<string> labels) => Listed(labels.Distinct().Select(label => (Phrase)label));

    public static Phrase Listed(IEnumerable<Phrase> labels)
    {
        const int Most = 14;
        var all = labels.DistinctBy(label => label.ToString()).ToList();
        var shown = Phrase.Join("; ", all.Take(Most));
        return all.Count > Most ? Messages.Import.AndMore(shown, all.Count - Most) : shown;
    }

    public static bool IsUnstatedAge(string member) => Vocabulary.Code("age", Plain(member)) == "unknown";

    public static bool IsOfKind<T>(string member, CellType<T> type)
        where T : struct => IsTotal(member) || type.Parse(Plain(member)) is not null;

    /// <summary>"Number of persons who married" counts marriages, by their spouses.</summary>
    private static Counted? OfSpouses(string label)
    {
        var spouses = PersonsWho().Match(label);
        if (!spouses.Success)
            return null;
        return spouses.Groups["divorced"].Success ? Counted.Divorces : Counted.Marriages;
    }

    /// <summary>"Age at time of death, 15 to 19 years" is 15 to 19 years.</summary>
    private static string Plain(string member) =>
        member[(member.LastIndexOf(", ", StringComparison.Ordinal) + 1)..].Trim();

    [GeneratedRegex(@",\s*(province|lieu|place)\s+(of|de|d['’])\s*(origine?|destination|r[ée]sidence|occurrence)$")]
    private static partial Regex EndOfMove();

    [GeneratedRegex("^divorc(é|e\u0301)", RegexOptions.IgnoreCase)]
    private static partial Regex DivorcedPersons();

    [GeneratedRegex(
        @"^(number of |nombre de )?(persons who|personnes (qui (se sont|ont)|ayant|s['’]étant))"
            + @" (married|mariées|(?<divorced>divorced|divorcé(es)?))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PersonsWho();
}
