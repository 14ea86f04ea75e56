using System.Collections.Concurrent;
using System.Numerics;

namespace FamilyEstimates.LfsRecode;

/// <summary>What two relationship codes say of a link, before anything else is weighed.</summary>
/// <param name="Assumed">The odds in the table of links.</param>
/// <param name="Fitted">What the fit multiplies them by.</param>
/// <param name="Rule">The name that the link is given.</param>
/// <param name="IsStated">Whether the codes leave no doubt.</param>
/// <param name="Key">The name of the fitted odds.</param>
/// <param name="ClueOdds">The odds of each clue under the rule.</param>
internal sealed record LinkPrior(
    double Assumed,
    double Fitted,
    string Rule,
    bool IsStated,
    OddsKey Key,
    double[] ClueOdds
);

/// <summary>
/// The prior of one kind of link for any two relationship codes. A merged code is each of its parts with equal chance.
/// </summary>
internal sealed class LinkTable(LinkKind kind, RecodeOdds odds)
{
    private const int CodeBits = 16;

    private static readonly double MergedOdds = RecodeParameters.Factor("merged_code_odds");
    private static readonly double UnlistedOdds = RecodeParameters.Factor("unlisted_odds");

    private readonly List<LinkRule> rows = RecodeParameters.Links(kind);
    private readonly Entry?[] ofPlainCodes = new Entry?[CodeBits * CodeBits];
    private readonly ConcurrentDictionary<int, LinkPrior?> ofMergedCodes = [];

    /// <summary>Null where persons with these codes are never linked.</summary>
    public LinkPrior? Between(Relationships person, Relationships other)
    {
        if (!BitOperations.IsPow2((int)person) || !BitOperations.IsPow2((int)other))
            return BetweenMerged(person, other);
        var place = (BitOperations.Log2((uint)person) * CodeBits) + BitOperations.Log2((uint)other);
        return (ofPlainCodes[place] ??= new(Average(person, other))).Prior;
    }

    private LinkPrior? BetweenMerged(Relationships person, Relationships other) =>
        ofMergedCodes.GetOrAdd(
            ((int)person << CodeBits) | (int)other,
            static (_, pair) => pair.Table.Average(pair.Person, pair.Other),
            (Table: this, Person: person, Other: other)
        );

    private LinkPrior? Average(Relationships person, Relationships other)
    {
        var fitting = rows.FindAll(row => person.HasFlag(row.Person) && other.HasFlag(row.Other));
        if (kind == LinkKind.Partner)
        {
            var reversible = rows.Where(row => row.Person != row.Other);
            fitting.AddRange(reversible.Where(row => person.HasFlag(row.Other) && other.HasFlag(row.Person)));
        }

        var key = OddsKey.Of(kind, person, other);
        if (fitting.Count == 0)
            return odds.Values.ContainsKey(key) ? Prior(UnlistedOdds, RuleNames.Learnt, isStated: false) : null;
        var combinations = BitOperations.PopCount((uint)person) * BitOperations.PopCount((uint)other);
        return Prior(
            fitting.Sum(row => row.Odds ?? MergedOdds) / combinations,
            fitting.MaxBy(row => row.Odds ?? MergedOdds)!.Name,
            fitting.Count(row => row.Odds is null) == combinations
        );

        LinkPrior Prior(double assumed, string rule, bool isStated) =>
            new(assumed, odds[key], rule, isStated, key, odds.OfClues(kind, rule));
    }

    private sealed record Entry(LinkPrior? Prior);
}
