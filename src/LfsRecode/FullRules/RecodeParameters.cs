using System.Globalization;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>The odds, before ages and statuses are weighed, that persons with two relationship codes are linked.</summary>
internal sealed record LinkPrior(double Odds, string Rule, bool IsStated);

/// <summary>The assumed parameters of the recode, built in from <c>reference-data/recode</c>, where each has its reason.</summary>
internal static class RecodeParameters
{
    private static readonly Dictionary<string, double> Factors = Rows("factors")
        .ToDictionary(row => row[0], row => Number(row[1]));

    public static int YoungestParent { get; } = (int)Factors["youngest_parent"];

    public static int Generation { get; } = (int)Factors["generation"];

    public static double ClearLead { get; } = Factors["clear_lead"];

    public static double WorthShowing { get; } = Factors["worth_showing"];

    public static double Factor(string name) => Factors[name];

    public static AgeCurve Curve(string name) =>
        new(
            [.. Rows("age_curves").Where(row => row[0] == name).Select(row => (Number(row[1]), Number(row[2])))],
            (int)Factors["oldest_likely_age"]
        );

    /// <summary>The links of one kind. Null odds mean that the two codes state the link.</summary>
    public static List<(Relationships Person, Relationships Other, double? Odds, string Rule)> Links(string kind) =>
        [
            .. Rows("links")
                .Where(row => row[0] == kind)
                .Select(row =>
                    (
                        Codes.Parse<Relationships>(row[1]),
                        Codes.Parse<Relationships>(row[2]),
                        row[3] == "stated" ? null : (double?)Number(row[3]),
                        row[4]
                    )
                ),
        ];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Only the last column of these tables is prose, so the others can be cut at commas.</summary>
    private static List<string[]> Rows(string table)
    {
        using var reader = new StreamReader(typeof(RecodeParameters).Assembly.GetManifestResourceStream(table)!);
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(',')),
        ];
    }
}
