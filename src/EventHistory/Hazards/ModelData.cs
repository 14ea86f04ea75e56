using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The episodes as a model sees them: a column of numbers for each term, a stratum and a count of events for each row.</summary>
internal sealed class ModelData
{
    /// <summary>More than this means that an identifier or a measurement has been taken for a factor.</summary>
    public const int MostTerms = 1000;

    private readonly double[]? counts;

    public ModelData(EpisodeSet episodes, HazardOptions options, double[]? counts = null)
    {
        Episodes = episodes;
        this.counts = counts;
        TotalEvents = counts?.Sum() ?? episodes.Events.AsSpan().Count(true);
        if (TotalEvents == 0)
            throw Refusal("event", "no event", "at least one, or no hazard can be estimated");
        (Strata, StratumNames) = Combinations(episodes, options.Strata);
        foreach (var unused in options.References.Keys.Except(options.Covariates))
            throw Refusal(unused, "a reference for a column that is not in the model", "one of the covariates");
        foreach (var name in options.Covariates.Distinct())
        {
            var column = options.References.ContainsKey(name) ? episodes[name].AsFactor() : episodes[name];
            if (column.Levels is null)
                Terms.Add(new(name, column.Values));
            else
                AddLevels(column, options.References.GetValueOrDefault(name));
        }
    }

    public EpisodeSet Episodes { get; }

    public double TotalEvents { get; }

    public int[] Strata { get; }

    public IReadOnlyList<string> StratumNames { get; }

    public List<Term> Terms { get; } = [];

    public List<string> References { get; } = [];

    /// <summary>The combination of some columns' levels that each row has, numbered in their order, and the combinations' names.</summary>
    public static (int[] Rows, IReadOnlyList<string> Names) Combinations(
        EpisodeSet episodes,
        IEnumerable<string> columns
    )
    {
        var rows = new int[episodes.Count];
        var names = new List<string> { "" };
        foreach (var factor in columns.Select(name => episodes[name].AsFactor()))
        {
            var keys = rows.Select((before, i) => ((long)before * factor.Levels!.Count) + (long)factor.Values[i])
                .ToArray();
            var seen = keys.Distinct().Order().ToArray();
            names =
            [
                .. seen.Select(key =>
                    $"{names[(int)(key / factor.Levels!.Count)]}:{factor.Name}={factor.Levels[(int)(key % factor.Levels.Count)]}".TrimStart(
                        ':'
                    )
                ),
            ];
            rows = Array.ConvertAll(keys, key => Array.BinarySearch(seen, key));
        }

        return (rows, names);
    }

    public double Events(int row) => counts?[row] ?? Convert.ToInt32(Episodes.Events[row]);

    public InvalidInputException Refusal(string? column, Phrase found, Phrase expected)
    {
        var unused = string.Join("; ", Episodes.Unused.Select(rows => $"{rows.Count:N0} with {rows.Reason}"));
        return new(
            new Fault(new(Episodes.File), column, unused == "" ? found : $"{found} (rows left out: {unused})", expected)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLevels(Covariate factor, string? reference)
    {
        var rows = new int[factor.Levels!.Count];
        var events = new double[factor.Levels.Count];
        for (var i = 0; i < Episodes.Count; i++)
        {
            rows[(int)factor.Values[i]]++;
            events[(int)factor.Values[i]] += Events(i);
        }

        var present = Enumerable.Range(0, rows.Length).Where(level => rows[level] > 0).ToList();
        if (Terms.Count + present.Count > MostTerms)
            throw Refusal(factor.Name, $"{present.Count} levels", $"at most {MostTerms:N0} terms in a model");
        if (present.Count < 2)
        {
            throw Refusal(
                factor.Name,
                $"that the effect of {factor.Name} is not identified, since it has one level",
                "two or more"
            );
        }

        if (present.FindAll(level => events[level] == 0) is [_, ..] eventless)
        {
            throw Refusal(
                factor.Name,
                $"that the estimate is not finite for {string.Join(", ", eventless.Take(10).Select(Name))}, which has no events",
                "events at every level; join it to another level, or leave its rows out"
            );
        }

        var first = reference is null
            ? present[0]
            : present.Where(level => factor.Levels[level] == reference).FirstOrDefault(-1);
        if (first < 0)
        {
            throw Refusal(
                factor.Name,
                $"no level {Fault.Quote(reference!)}",
                Phrase.OneOf(present.Take(20).Select(level => factor.Levels[level]))
            );
        }

        References.Add(Name(first));
        Terms.AddRange(
            present.Where(level => level != first).Select(level => Term.OfLevel(Name(level), factor.Values, level))
        );

        string Name(int level) => $"{factor.Name}={factor.Levels[level]}";
    }
}
