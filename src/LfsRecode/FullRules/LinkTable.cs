using System.Collections.Concurrent;
using System.Numerics;

namespace FamilyEstimates.LfsRecode;

/// <summary>
/// The prior odds of one kind of link for any two relationship codes. A merged code is each of its parts with equal
/// chance.
/// </summary>
internal sealed class LinkTable(string kind, bool mutual)
{
    private readonly List<LinkRule> rows = RecodeParameters.Links(kind);
    private readonly ConcurrentDictionary<int, LinkPrior?> known = [];

    public LinkPrior? Between(Relationships person, Relationships other)
    {
        var key = Key(person, other);
        if (known.TryGetValue(key, out var prior))
            return prior;
        prior = Average(person, other);
        known[key] = prior;
        return prior;
    }

    private static int Key(Relationships person, Relationships other) => ((int)person << 16) | (int)other;

    private LinkPrior? Average(Relationships person, Relationships other)
    {
        var fitting = rows.FindAll(row => person.HasFlag(row.Person) && other.HasFlag(row.Other));
        if (mutual)
        {
            var reversible = rows.Where(row => row.Person != row.Other);
            fitting.AddRange(reversible.Where(row => person.HasFlag(row.Other) && other.HasFlag(row.Person)));
        }

        if (fitting.Count == 0)
            return null;
        var combinations = BitOperations.PopCount((uint)person) * BitOperations.PopCount((uint)other);
        var merged = RecodeParameters.Factor("merged_code_odds");
        return new(
            fitting.Sum(row => row.Odds ?? merged) / combinations,
            fitting.MaxBy(row => row.Odds ?? merged)!.Name,
            fitting.Count(row => row.Odds is null) == combinations
        );
    }
}
