using System.Globalization;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The parameters that a fit has met, numbered. Each value is the logarithm of a factor on the starting odds. Where
/// several surveys are fitted together, each also has its own departure from every parameter.
/// </summary>
internal sealed class FitParameters(RecodeOdds start, bool bySurvey)
{
    public const int AllSurveys = -1;

    /// <summary>A factor this close to 1 decides nothing, and would only lengthen the file.</summary>
    private const double LeastLogOdds = 0.03;

    private static readonly (Evidence Evidence, int Level)[] ByClue =
    [
        .. Clues.All.SelectMany(evidence => evidence.Levels.Select((_, level) => (evidence, level))),
    ];

    private readonly Dictionary<(OddsKey Key, int Survey), int> numbers = [];
    private readonly Dictionary<(string Rule, int Survey), int[]?[]> ofClues = [];

    public List<(OddsKey Key, int Survey)> Names { get; } = [];

    public List<double> Values { get; } = [];

    /// <summary>The parameters of one link: those of its codes, and of each clue for every link and for its rule.</summary>
    public int[] Of(LinkPrior prior, List<int> clues, bool withCodes, int survey)
    {
        if (!ofClues.TryGetValue((prior.Rule, survey), out var known))
            ofClues[(prior.Rule, survey)] = known = new int[]?[Clues.Count];
        List<int> found = withCodes ? [.. Numbers(prior.Key, survey)] : [];
        foreach (var clue in clues)
            found.AddRange(known[clue] ??= OfClue(clue, prior.Rule, survey));
        return [.. found];
    }

    /// <summary>The starting odds with some values applied, to three digits: those common to all, or one survey's.</summary>
    public RecodeOdds Odds(IReadOnlyList<double> values, int survey = AllSurveys)
    {
        Dictionary<OddsKey, double> odds = new(start.Values);
        foreach (var ((key, ofSurvey), value) in Names.Zip(values))
        {
            if (ofSurvey == AllSurveys || ofSurvey == survey)
                odds[key] = odds.GetValueOrDefault(key, 1) * Math.Exp(value);
        }

        var telling = odds.Where(pair => Math.Abs(Math.Log(pair.Value)) >= LeastLogOdds || IsAlwaysKept(pair.Key));
        return new(
            telling.ToDictionary(pair => pair.Key, pair => IsReliability(pair.Key) ? pair.Value : Rounded(pair.Value))
        );
    }

    /// <summary>A pair of codes that the table of links lacks is known only by its row.</summary>
    private bool IsAlwaysKept(OddsKey key) =>
        IsReliability(key) || (key.Evidence == OddsKey.CodesEvidence && start.Values.ContainsKey(key));

    private static bool IsReliability(OddsKey key) => key.Link == OddsKey.HouseholdLink;

    private static double Rounded(double odds) =>
        double.Parse(odds.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private int[] OfClue(int clue, string rule, int survey)
    {
        var general = OddsKey.Of(ByClue[clue].Evidence, ByClue[clue].Level, "");
        return [.. Numbers(general, survey), .. Numbers(general with { Rule = rule }, survey)];
    }

    private int[] Numbers(OddsKey key, int survey) =>
        bySurvey ? [Number(key, AllSurveys), Number(key, survey)] : [Number(key, AllSurveys)];

    private int Number(OddsKey key, int survey)
    {
        if (numbers.TryAdd((key, survey), Names.Count))
        {
            Names.Add((key, survey));
            Values.Add(0);
        }

        return numbers[(key, survey)];
    }
}
