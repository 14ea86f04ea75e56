using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>One spell at risk, over (start, stop]. The event, if there is one, comes at its stop.</summary>
public sealed record Episode(string Id, double Start, double Stop, bool Event)
{
    /// <summary>The person.</summary>
    public string Id
    {
        get;
        init => field = Require.Given(value);
    } = Require.Given(Id);

    /// <summary>The time at which the spell starts.</summary>
    public double Start
    {
        get;
        init => field = RequireSpell.Time(value);
    } = RequireSpell.Time(Start);

    /// <summary>The time at which it ends.</summary>
    public double Stop
    {
        get;
        init => field = RequireSpell.Time(value);
    } = RequireSpell.Time(Stop);
}

/// <summary>Rows that an analysis did not use, and why.</summary>
public sealed record UnusedRows(Phrase Reason, int Count);

/// <summary>Episodes with their covariates and weights, held by column.</summary>
public sealed record EpisodeSet
{
    /// <summary>Episodes with one value of each covariate, and one weight if there are any, for each.</summary>
    /// <exception cref="InvalidInputException">A weight is missing, negative or infinite.</exception>
    public EpisodeSet(
        IReadOnlyList<Episode> episodes,
        IReadOnlyList<Covariate>? covariates = null,
        IReadOnlyList<double>? weights = null
    )
        : this(
            [.. episodes.Select(episode => episode.Start)],
            [.. episodes.Select(episode => episode.Stop)],
            [.. episodes.Select(episode => episode.Event)],
            Covariate.Factor("id", episodes.Select(episode => episode.Id)),
            [.. Enumerable.Range(1, episodes.Count)]
        )
    {
        Covariates = covariates ?? [];
        Weights = weights?.ToArray();
        if (Covariates.Any(column => column.Values.Length != Count) || (Weights?.Length ?? Count) != Count)
            throw new ArgumentException("Covariates and weights need one value for each episode.", nameof(covariates));
        EpisodeAudit.CheckWeights(this);
    }

    internal EpisodeSet(double[] start, double[] stop, bool[] events, Covariate ids, int[] lines)
    {
        Start = start;
        Stop = stop;
        Events = events;
        Ids = ids;
        Lines = lines;
    }

    /// <summary>The number of episodes.</summary>
    public int Count => Start.Length;

    /// <summary>Their covariates.</summary>
    public IReadOnlyList<Covariate> Covariates { get; internal init; } = [];

    /// <summary>The rows that were set aside on the way to this set.</summary>
    public IReadOnlyList<UnusedRows> Unused { get; private init; } = [];

    internal string File { get; init; } = "episodes";

    /// <summary>What the file calls its columns, for messages.</summary>
    internal (string Start, string Stop, string Event) Names { get; init; } = ("start", "stop", "event");

    internal double[] Start { get; private init; }

    internal double[] Stop { get; private init; }

    internal bool[] Events { get; private init; }

    /// <summary>Whose episode each is: a factor, or numbers where every id is one.</summary>
    internal Covariate Ids { get; private init; }

    internal int[] Lines { get; private init; }

    /// <summary>Null when every weight is 1.</summary>
    internal double[]? Weights { get; init; }

    /// <summary>Replicate weights by episode and then replicate, if there are any.</summary>
    internal double[][]? Replicates { get; init; }

    internal Covariate this[string name]
    {
        get
        {
            if (Covariates.FirstOrDefault(column => column.Name == name) is { } covariate)
                return covariate;
            if (name != Ids.Name)
                throw Refusal(name, Messages.Episodes.NoSuchColumn, Messages.Episodes.ColumnOfEpisodes);
            return Ids;
        }
    }

    /// <summary>
    /// The episodes that an analysis of some columns can use. Those of no length, with no weight, or missing a value
    /// are set aside and counted.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// An episode ends before it starts, has an event and no length, or overlaps another.
    /// </exception>
    internal EpisodeSet Usable(IEnumerable<string> columns)
    {
        EpisodeAudit.Check(this);
        var usable = Without(Messages.Episodes.NoTimeAtRisk, i => Start[i] == Stop[i]);
        if (usable.Weights is { } weights)
            usable = usable.Without(Messages.Episodes.ZeroWeight, i => weights[i] == 0);
        foreach (var name in columns.Distinct())
        {
            var values = usable[name].Values;
            usable = usable.Without(Messages.Episodes.NoValueOf(name), i => double.IsNaN(values[i]));
        }

        if (usable.Count == 0)
            throw Refusal(null, Messages.Episodes.NoUsableEpisode, Messages.Episodes.TimeAtRiskAndValues);
        return usable;
    }

    /// <summary>A fault of the episodes as a whole.</summary>
    internal InvalidInputException Refusal(string? column, Phrase found, Phrase expected) =>
        new(new Fault(new(File), column, found, expected));

    internal EpisodeSet With(double[] start, double[] stop, bool[] events) =>
        this with
        {
            Start = start,
            Stop = stop,
            Events = events,
        };

    internal EpisodeSet Without(Phrase reason, Func<int, bool> isUnused)
    {
        var first = 0;
        while (first < Count && !isUnused(first))
            first++;
        if (first == Count)
            return this;
        var rows = Enumerable.Range(0, Count).Where(i => !isUnused(i)).ToArray();
        return Rows(rows) with { Unused = [.. Unused, new(reason, Count - rows.Length)] };
    }

    /// <summary>Some rows, in the order given. A row may be taken more than once.</summary>
    internal EpisodeSet Rows(int[] rows)
    {
        return this with
        {
            Start = Take(Start),
            Stop = Take(Stop),
            Events = Take(Events),
            Ids = Ids.Rows(rows),
            Lines = Take(Lines),
            Covariates = [.. Covariates.Select(column => column.Rows(rows))],
            Weights = Weights is null ? null : Take(Weights),
            Replicates = Replicates is null ? null : Take(Replicates),
        };

        T[] Take<T>(T[] column) => Array.ConvertAll(rows, row => column[row]);
    }
}
