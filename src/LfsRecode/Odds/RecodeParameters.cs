using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>A row of the table of links. Null odds mean that the two codes state the link.</summary>
internal sealed record LinkRule(Relationships Person, Relationships Other, double? Odds, string Name);

/// <summary>
/// The assumed parameters of the recode, built in from <c>reference-data/recode</c>, where each has its reason.
/// </summary>
internal static class RecodeParameters
{
    private static readonly Dictionary<string, double> Factors = Rows("factors")
        .ToDictionary(row => row[0], row => Number(row[1]));

    public static int YoungestParent { get; } = (int)Factors["youngest_parent"];

    public static int Generation { get; } = (int)Factors["generation"];

    public static double ClearLead { get; } = Factors["clear_lead"];

    public static double WorthShowing { get; } = Factors["worth_showing"];

    public static double Factor(string name) => Factors[name];

    public static AgeCurve Curve(string name)
    {
        var points = Rows("age_curves").Where(row => row[0] == name).Select(row => (Number(row[1]), Number(row[2])));
        return new([.. points], (int)Factors["oldest_likely_age"]);
    }

    public static List<LinkRule> Links(LinkKind kind) =>
        [.. Rows("links").Where(row => row[0] == kind.Code()).Select(Link)];

    private static LinkRule Link(string[] row)
    {
        double? odds = row[3] == "stated" ? null : Number(row[3]);
        return new(Codes.Parse<Relationships>(row[1]), Codes.Parse<Relationships>(row[2]), odds, row[4]);
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Only the last column of these tables is prose, so the others can be cut at commas.</summary>
    public static List<string[]> Rows(string table)
    {
        using var reader = new StreamReader(typeof(RecodeParameters).Assembly.GetManifestResourceStream(table)!);
        var lines = reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Skip(1).Select(line => line.Split(','))];
    }
}
