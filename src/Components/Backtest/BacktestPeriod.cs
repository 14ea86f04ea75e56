using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The test of every method over one interval between two censuses of a unit. The study's own method comes first.
/// </summary>
internal sealed record BacktestPeriod(
    CountedUnit Unit,
    CensusYears Years,
    IReadOnlyList<MethodTrial> Trials,
    IReadOnlyList<UntriedMethod> Untried
)
{
    /// <summary>Whether an earlier interval was there to learn from.</summary>
    public required bool HasOneBefore { get; init; }

    /// <summary>The study's own method, revised to meet the later census.</summary>
    public IReadOnlyList<IntercensalEstimate> Series { get; init; } = [];

    public FamilyBreakdown? Breakdown { get; init; }

    public IReadOnlyList<BreakdownRow> BreakdownRows { get; init; } = [];

    public ComponentDetail? Components { get; init; }

    public MethodTrial? Trial(Method method) => Trials.FirstOrDefault(trial => trial.Method == method);
}

/// <summary>A method's closure, with its interval for each region and then for their total.</summary>
internal sealed record MethodTrial(Method Method, MethodClosure Closure, IReadOnlyList<Bounded> Intervals)
{
    /// <summary>The number of regions whose census lies within the interval.</summary>
    public int Covered => Closure.Regions.Zip(Intervals).Count(region => region.Second.Holds(region.First.Census));

    /// <param name="estimate">An estimate that ends at the later census.</param>
    /// <param name="census">That census's counts.</param>
    public static MethodTrial Of(TotalsEstimate estimate, double[] census)
    {
        var intervals = estimate.RegionsAndTotal.Select(region => estimate[estimate.LastYear, region]).ToList();
        var closures = estimate.Regions.Select(
            (region, i) => new Closure(region, new Unchecked(intervals[i].Value), new Unchecked(census[i]))
        );
        return new(estimate.Method, new(estimate.Method.Code(), [.. closures]), intervals);
    }
}

internal sealed record UntriedMethod(Method Method, Phrase Obstacle);
