using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The episodes as a model sees them: a column of numbers for each term, a stratum and a count of events for each row.
/// </summary>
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
            throw Refusal(episodes.Names.Event, Messages.Hazard.NoEvent, Messages.Hazard.AtLeastOneEvent);
        (Strata, StratumNames) = Combinations(episodes, options.Strata);
        foreach (var unused in options.References.Keys.Except(options.Covariates))
            throw Refusal(unused, Messages.Hazard.StrayReference, Messages.Hazard.OneOfCovariates);
        foreach (var name in options.Covariates.Distinct())
        {
            var column = options.AsksForFactor(name) ? episodes[name].AsFactor() : episodes[name];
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

    /// <summary>
    /// The combination of some columns' levels that each row has, numbered in their order, and the combinations' names.
    /// </summary>
    public static (int[] Rows, IReadOnlyList<string> Names) Combinations(
        EpisodeSet episodes,
        IEnumerable<string> columns
    )
    {
        var rows = new int[episodes.Count];
        var names = new List<string> { "" };
        foreach (var factor in columns.Select(name => episodes[name].AsFactor()))
        {
            var levels = factor.Levels!;
            var keys = rows.Select((before, i) => ((long)before * levels.Count) + (long)factor.Values[i]).ToArray();
            var seen = keys.Distinct().Order().ToArray();
            names =
            [
                .. seen.Select(key =>
                {
                    var (before, level) = Math.DivRem(key, levels.Count);
                    return TermName(names[(int)before], $"{factor.Name}={levels[(int)level]}");
                }),
            ];
            rows = Array.ConvertAll(keys, key => Array.BinarySearch(seen, key));
        }

        return (rows, names);
    }

    /// <summary>The name of a term within a stratum, which may have no name of its own.</summary>
    public static string TermName(string stratum, string term) => $"{stratum}:{term}".TrimStart(':');

    /// <summary>A misspelt level has few rows and no estimate, so it is named before the failure that it brings.</summary>
    public static InvalidInputException AfterSlips(IEnumerable<Covariate> factors, InvalidInputException refusal) =>
        new([.. factors.SelectMany(factor => factor.Slips), .. refusal.Faults]);

    public double Events(int row) => counts?[row] ?? Convert.ToInt32(Episodes.Events[row]);

    public InvalidInputException Refusal(string? column, Phrase found, Phrase expected)
    {
        if (Episodes.Unused.Count == 0)
            return Episodes.Refusal(column, found, expected);
        var reasons = Episodes.Unused.Select(rows => Messages.Hazard.RowsWithReason(rows.Count, rows.Reason));
        return Episodes.Refusal(column, Messages.Hazard.WithRowsLeftOut(found, Phrase.Join("; ", reasons)), expected);
    }

    private static string LevelName(Covariate factor, int level) => $"{factor.Name}={factor.Levels![level]}";

    private void AddLevels(Covariate factor, string? reference)
    {
        var levels = EstimableLevels(factor);
        var referenceLevel = reference is null ? levels[0] : FindLevel(factor, levels, reference);
        References.Add(LevelName(factor, referenceLevel));
        foreach (var level in levels.Where(level => level != referenceLevel))
            Terms.Add(Term.OfLevel(LevelName(factor, level), factor.Values, level));
    }

    /// <summary>The levels that the episodes have. There must be two or more, each with events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> EstimableLevels(Covariate factor)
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
            throw Refusal(factor.Name, Messages.Hazard.Levels(present.Count), Messages.Hazard.MostTerms(MostTerms));
        if (present.Count < 2)
            throw Refusal(factor.Name, Messages.Hazard.OneLevel(factor.Name), Messages.Hazard.TwoLevelsOrMore);

        var eventless = present.FindAll(level => events[level] == 0);
        if (eventless.Count == 0)
            return present;
        var names = string.Join(", ", eventless.Take(10).Select(level => LevelName(factor, level)));
        var refusal = Refusal(factor.Name, Messages.Hazard.EventlessLevels(names), Messages.Hazard.EventsAtEveryLevel);
        throw AfterSlips([factor], refusal);
    }

    private int FindLevel(Covariate factor, List<int> levels, string name)
    {
        var names = levels.ConvertAll(level => factor.Levels![level]);
        var position = names.IndexOf(name);
        if (position < 0)
            throw Refusal(factor.Name, Messages.Hazard.NoSuchLevel(Fault.Quote(name)), Phrase.OneOf(names.Take(20)));
        return levels[position];
    }
}
