namespace FamilyEstimates.Components;

/// <summary>A method's record over some intervals, with every region and interval counting alike.</summary>
internal sealed record MethodScore(Method Method, double MeanAbsoluteErrorPercent, double Coverage)
{
    /// <summary>The intervals that methods are ranked on: those that have one before them, if any has.</summary>
    public static List<BacktestPeriod> Scored(IReadOnlyCollection<BacktestPeriod> periods) =>
        [.. periods.Any(period => period.HasOneBefore) ? periods.Where(period => period.HasOneBefore) : periods];

    /// <summary>Null unless the method ran in every one of the intervals.</summary>
    public static MethodScore? Of(Method method, IReadOnlyCollection<BacktestPeriod> periods)
    {
        var trials = periods.Select(period => period.Trial(method)).OfType<MethodTrial>().ToList();
        if (trials.Count == 0 || trials.Count < periods.Count)
            return null;
        var errors = trials
            .SelectMany(trial => trial.Closure.Regions)
            .Select(region => Math.Abs(region.ErrorPercent))
            .ToList();
        return new(method, errors.Average(), (double)trials.Sum(trial => trial.Covered) / errors.Count);
    }
}
