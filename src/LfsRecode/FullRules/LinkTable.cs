using System.Collections.Concurrent;
using System.Numerics;

namespace FamilyEstimates.LfsRecode;

/// <summary>The prior odds of one kind of link for any two relationship codes. A merged code is each of its parts with equal chance.</summary>
internal sealed class LinkTable(string kind, bool mutual)
{
    private readonly List<(Relationships Person, Relationships Other, double? Odds, string Rule)> rows =
        RecodeParameters.Links(kind);
    private readonly ConcurrentDictionary<int, LinkPrior?> known = [];

    public LinkPrior? Between(Relationships person, Relationships other) =>
        known.TryGetValue(Key(person, other), out var prior)
            ? prior
            : known[Key(person, other)] = Average(person, other);

    private static int Key(Relationships person, Relationships other) => ((int)person << 16) | (int)other;

    private LinkPrior? Average(Relationships person, Relationships other)
    {
        var fitting = rows.Where(row => person.HasFlag(row.Person) && other.HasFlag(row.Other))
            .Concat(
                rows.Where(row =>
                    mutual && row.Person != row.Other && person.HasFlag(row.Other) && other.HasFlag(row.Person)
                )
            )
            .ToList();
        if (fitting.Count == 0)
            return null;
        var combinations = BitOperations.PopCount((uint)person) * BitOperations.PopCount((uint)other);
        var merged = RecodeParameters.Factor("merged_code_odds");
        return new(
            fitting.Sum(row => row.Odds ?? merged) / combinations,
            fitting.MaxBy(row => row.Odds ?? merged).Rule,
            fitting.Count(row => row.Odds is null) == combinations
        );
    }
}
