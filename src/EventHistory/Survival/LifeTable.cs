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
    /// <exception cref="InvalidInputException">The episodes contradict each other, or none lies within the breaks.</exception>
    public static LifeTable Of(EpisodeSet episodes, LifeTableOptions options)
    {
        double[] breaks = [.. options.Breaks.Select(age => Times.Minus(age, options.Origin))];
        if (
            breaks.Length < 2
            || !breaks.All(double.IsFinite)
            || breaks.Zip(breaks.Skip(1)).Any(pair => pair.First >= pair.Second)
        )
        {
            throw new InvalidInputException(
                new Fault(
                    new(episodes.File),
                    null,
                    "breaks that make no intervals",
                    "two or more finite breaks, increasing"
                )
            );
        }

        var usable = episodes.Usable(options.Cluster is null ? options.By : [.. options.By, options.Cluster]);
        var lastExit = usable.Stop.Max();
        var outlastsBreaks = ExposureTally.Snap(breaks, lastExit) > breaks[^1];
        if (options.Open != OpenInterval.None && (outlastsBreaks || options.Open == OpenInterval.ConstantRate))
            breaks = [.. breaks, outlastsBreaks ? lastExit : breaks[^1] + (breaks[^1] - breaks[0])];

        var outside = Enumerable
            .Range(0, usable.Count)
            .Count(i => usable.Stop[i] <= breaks[0] || usable.Start[i] >= breaks[^1]);
        if (outside == usable.Count)
        {
            var span =
                $"episodes from {Times.Plus(usable.Start.Min(), options.Origin)} to {Times.Plus(lastExit, options.Origin)}";
            throw new InvalidInputException(
                new Fault(
                    new(episodes.File),
                    null,
                    span,
                    "some time within the breaks; if time counts from an age, give it as the origin"
                )
            );
        }

        var groups = GroupStays.Of(usable, options.By, options.Cluster);
        if ((long)groups.Count * breaks.Length > MostCells)
        {
            throw new InvalidInputException(
                new Fault(
                    new(episodes.File),
                    null,
                    $"{groups.Count} groups of {breaks.Length - 1} intervals",
                    $"at most {MostCells:N0} cells"
                )
            );
        }

        var robust = usable.Weights is not null || options.Cluster is not null;
        ConfidenceLimits limits = new(options.Confidence);
        return new(
            options,
            groups.ConvertAll(group =>
            {
                ExposureTally tally = new(group.Stays, breaks);
                var counts = tally.Counts(options.Breaks);
                if (options.Open == OpenInterval.ConstantRate)
                    counts[^1] = counts[^1] with { Width = double.PositiveInfinity, Fraction = double.NaN };
                var rows = LifeTableFunctions.Rows(counts, robust ? tally.RobustVariances(counts) : null, limits);
                return new LifeTableGroup(
                    group.Levels,
                    rows,
                    KaplanMeier.Steps(group.Stays, options.Origin, robust, limits)
                );
            })
        )
        {
            UsedRows = usable.Count - outside,
            Unused = [.. usable.Unused, .. Outside(outside)],
            IsRobust = robust,
        };
    }

    /// <summary>The tables of counts that are already by interval, each group's in order of age and with no gap.</summary>
    internal static LifeTable OfCounts(
        IReadOnlyList<(string[] Levels, IntervalCounts[] Counts)> groups,
        LifeTableOptions options,
        int outside
    ) =>
        new(
            options,
            [
                .. groups.Select(group => new LifeTableGroup(
                    group.Levels,
                    LifeTableFunctions.Rows(group.Counts, null, new(options.Confidence)),
                    []
                )),
            ]
        )
        {
            UsedRows = groups.Sum(group => group.Counts.Length),
            Unused = Outside(outside),
            IsFromCounts = true,
        };

    private static UnusedRows[] Outside(int rows) =>
        rows == 0 ? [] : [new(new($"outside the table's ages", $"hors des âges de la table"), rows)];
}
