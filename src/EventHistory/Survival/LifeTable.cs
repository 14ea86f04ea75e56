using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>Life tables with exact exposure, and the Kaplan-Meier and Nelson-Aalen curves, for each group.</summary>
public sealed class LifeTable
{
    private const int MostCells = 2_000_000;

    private LifeTable(LifeTableOptions options, IReadOnlyList<LifeTableGroup> groups)
    {
        Options = options;
        Groups = groups;
    }

    /// <summary>How the table was drawn up.</summary>
    public LifeTableOptions Options { get; }

    /// <summary>The groups, in the order of their levels. With no grouping there is one.</summary>
    public IReadOnlyList<LifeTableGroup> Groups { get; }

    /// <summary>The number of input rows that the table rests on.</summary>
    public int UsedRows { get; private init; }

    /// <summary>The other rows, and why they were not used.</summary>
    public IReadOnlyList<UnusedRows> Unused { get; private init; } = [];

    /// <summary>Whether the standard errors are robust, as they are with weights or clusters.</summary>
    public bool IsRobust { get; private init; }

    /// <summary>Whether the input was counts by age, which give no curves.</summary>
    internal bool IsFromCounts { get; private init; }

    /// <summary>The tables of some episodes, weighted by their sampling weights if they have any.</summary>
    /// <exception cref="InvalidInputException">
    /// The episodes contradict each other, or none lies within the breaks.
    /// </exception>
    public static LifeTable Of(EpisodeSet episodes, LifeTableOptions options)
    {
        double[] breaks = [.. options.Breaks.Select(age => Times.Minus(age, options.Origin))];
        if (!Times.MakeIntervals(breaks) || !breaks.All(double.IsFinite))
            throw episodes.Refusal(null, Messages.Survival.NoIntervals, Messages.Survival.IncreasingBreaks);

        episodes = TiedTimes.Of(episodes, breaks);
        var usable = episodes.Usable(options.Cluster is null ? options.By : [.. options.By, options.Cluster]);
        breaks = WithOpenInterval(breaks, options.Open, usable.Stop.Max());
        var outside = CountOutside(usable, breaks, options.Origin);
        var causes = options.Cause is { } column ? EventCauses.Of(usable, column) : null;
        var groups = GroupStays.Of(usable, options.By, options.Cluster, causes?.Column);
        if ((long)groups.Count * breaks.Length > MostCells)
        {
            var size = Messages.Survival.GroupsOfIntervals(groups.Count, breaks.Length - 1);
            throw episodes.Refusal(null, size, Messages.Survival.MostCells(MostCells));
        }

        var isRobust = usable.Weights is not null || options.Cluster is not null;
        var tables = groups.ConvertAll(group => Tabulate(group.Levels, group.Stays, breaks, options, isRobust, causes));
        return new(options, tables)
        {
            UsedRows = usable.Count - outside,
            Unused = [.. usable.Unused, .. Outside(outside)],
            IsRobust = isRobust,
        };
    }

    /// <summary>
    /// The tables of counts that are already by interval, each group's in order of age and with no gap.
    /// </summary>
    internal static LifeTable OfCounts(
        IReadOnlyList<(string[] Levels, IntervalCounts[] Counts)> groups,
        LifeTableOptions options,
        int outside
    )
    {
        ConfidenceLimits limits = new(new Probability(options.Confidence));
        var tables = groups.Select(group => new LifeTableGroup(
            group.Levels,
            LifeTableFunctions.Rows(group.Counts, null, limits),
            []
        ));
        return new(options, [.. tables])
        {
            UsedRows = groups.Sum(group => group.Counts.Length),
            Unused = Outside(outside),
            IsFromCounts = true,
        };
    }

    private static double[] WithOpenInterval(double[] breaks, OpenInterval rule, double lastExit)
    {
        if (rule == OpenInterval.None)
            return breaks;
        if (ExposureTally.Snap(breaks, lastExit) > breaks[^1])
            return [.. breaks, lastExit];
        return rule == OpenInterval.ConstantRate ? [.. breaks, breaks[^1] + (breaks[^1] - breaks[0])] : breaks;
    }

    /// <summary>Counts the episodes with no time within the breaks, which must not be all of them.</summary>
    private static int CountOutside(EpisodeSet episodes, double[] breaks, double origin)
    {
        var rows = Enumerable.Range(0, episodes.Count);
        var outside = rows.Count(i => episodes.Stop[i] <= breaks[0] || episodes.Start[i] >= breaks[^1]);
        if (outside < episodes.Count)
            return outside;
        var youngest = Times.Plus(episodes.Start.Min(), origin);
        var oldest = Times.Plus(episodes.Stop.Max(), origin);
        throw episodes.Refusal(
            null,
            Messages.Survival.EpisodesSpan(youngest, oldest),
            Messages.Survival.TimeWithinBreaks
        );
    }

    private static LifeTableGroup Tabulate(
        string[] levels,
        Stay[] stays,
        double[] breaks,
        LifeTableOptions options,
        bool isRobust,
        EventCauses? causes
    )
    {
        ConfidenceLimits limits = new(new Probability(options.Confidence));
        ExposureTally tally = new(stays, breaks);
        var counts = tally.Counts(options.Breaks);
        if (options.Open == OpenInterval.ConstantRate)
            counts[^1] = counts[^1] with { Width = double.PositiveInfinity, Fraction = double.NaN };
        var rows = LifeTableFunctions.Rows(counts, isRobust ? tally.RobustVariances(counts) : null, limits);
        EventTimes times = new(stays);
        return new(levels, rows, new KaplanMeier(times).Steps(options.Origin, isRobust, limits))
        {
            Incidence = causes?.Incidence(times, options.Origin, limits) ?? [],
            LastExit = options.Origin + stays.Max(stay => stay.Stop),
        };
    }

    private static UnusedRows[] Outside(int rows) => rows == 0 ? [] : [new(Messages.Survival.OutsideAges, rows)];
}
