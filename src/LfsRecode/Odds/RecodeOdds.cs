using System.Collections.Concurrent;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Names one parameter. The rule is blank where the odds apply to every link of the kind.</summary>
internal readonly record struct OddsKey(string Link, string Rule, string Evidence, string Level)
{
    public const string CodesEvidence = "codes";
    public const string HouseholdLink = "household";
    public const string ReliabilityEvidence = "reliability";

    public static OddsKey Of(Evidence evidence, int level, string rule) =>
        new(evidence.Kind.Code(), rule, evidence.Name, evidence.Levels[level]);

    /// <summary>The two codes of a link. A child's comes before a parent's.</summary>
    public static OddsKey Of(LinkKind kind, Relationships person, Relationships other)
    {
        var isReversed = kind == LinkKind.Partner && other < person;
        var level = isReversed ? $"{other.Code()}+{person.Code()}" : $"{person.Code()}+{other.Code()}";
        return new(kind.Code(), "", CodesEvidence, level);
    }

    public static OddsKey Of(Footing footing) => new(HouseholdLink, "", ReliabilityEvidence, footing.Code());
}

/// <summary>What a household's grouping rests on. Each has its own rate of groupings that no reading foresaw.</summary>
internal enum Footing
{
    Simple,
    Unrivalled,
    Weighed,
    InConflict,
    PaperSettled,
    PaperFailed,
}

/// <summary>
/// The fitted parameters of the full rules: what each clue multiplies a link's odds by. One that is not listed is 1.
/// </summary>
internal sealed class RecodeOdds
{
    private static readonly Lazy<RecodeOdds> Fitted = new(() => FromResource("odds"));

    private readonly ConcurrentDictionary<(LinkKind, string), double[]> byRule = [];
    private readonly double[] reliabilities;

    public RecodeOdds(IReadOnlyDictionary<OddsKey, double> values)
    {
        Values = values;
        Partners = new(LinkKind.Partner, this);
        Parents = new(LinkKind.Parent, this);
        reliabilities = Array.ConvertAll(Enum.GetValues<Footing>(), footing => this[OddsKey.Of(footing)]);
    }

    public static RecodeOdds BuiltIn => Fitted.Value;

    /// <summary>What the built-in odds were fitted from.</summary>
    public static RecodeOdds Assumed => FromResource("assumed_odds");

    public IReadOnlyDictionary<OddsKey, double> Values { get; }

    public LinkTable Partners { get; }

    public LinkTable Parents { get; }

    public double this[OddsKey key] => Values.GetValueOrDefault(key, 1);

    /// <summary>How often a grouping is right, as a part of its share of the evidence.</summary>
    public double Reliability(Footing footing) => reliabilities[(int)footing];

    /// <summary>The odds of each clue for one rule: those for every link, times the rule's own.</summary>
    public double[] OfClues(LinkKind kind, string rule) => byRule.GetOrAdd((kind, rule), _ => Multiply(kind, rule));

    /// <summary>By kind of link and rule, and then as the evidence and its levels are listed.</summary>
    public IEnumerable<KeyValuePair<OddsKey, double>> InOrder() =>
        Values
            .OrderBy(pair => pair.Key.Link, StringComparer.Ordinal)
            .ThenBy(pair => pair.Key.Rule, StringComparer.Ordinal)
            .ThenBy(pair => Clues.NumberOf(pair.Key) ?? -1)
            .ThenBy(pair => pair.Key.Level, StringComparer.Ordinal);

    private static RecodeOdds FromResource(string table) =>
        new(
            RecodeParameters
                .Rows(table)
                .ToDictionary(
                    row => new OddsKey(row[0], row[1], row[2], row[3]),
                    row => RecodeParameters.Number(row[4])
                )
        );

    private double[] Multiply(LinkKind kind, string rule)
    {
        var odds = new double[Clues.Count];
        foreach (var evidence in Clues.All.Where(evidence => evidence.Kind == kind))
        {
            for (var level = 0; level < evidence.Levels.Count; level++)
            {
                var general = OddsKey.Of(evidence, level, "");
                odds[evidence.FirstClue + level] = this[general] * this[general with { Rule = rule }];
            }
        }

        return odds;
    }
}
