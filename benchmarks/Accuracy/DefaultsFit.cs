using FamilyEstimates.Components;
using FamilyEstimates.Formats;

namespace FamilyEstimates.Benchmarks;

/// <summary>
/// Fits the usual weights of the combined method to some studies. Each starts from a neutral value, and moves a step at a
/// time for as long as the mean absolute error falls by more than the move costs.
/// </summary>
internal sealed class DefaultsFit
{
    /// <summary>In points of error, for the square of the number of steps from neutral.</summary>
    private const double CostOfMoving = 0.002;

    private readonly Dictionary<(RealStudy, string), double> errors = [];

    public static IReadOnlyList<FittedDefault> Defaults { get; } =
    [
        new("combined_population_weight", Neutral: 1, Step: 0.025m),
        new("combined_families_ageing_weight", Neutral: 1, Step: 0.1m),
        new("combined_households_ageing_weight", Neutral: 1, Step: 0.1m),
        new("combined_migrant_weight", Neutral: 0, Step: 0.01m),
        new("combined_families_drift", Neutral: 0, Step: 0.002m),
        new("combined_households_drift", Neutral: 0, Step: 0.002m),
        new("combined_drift_persistence", Neutral: 0.5m, Step: 0.05m),
        new("combined_regional_drift_persistence", Neutral: 0.5m, Step: 0.05m),
    ];

    public static AssumedValues Neutral => At(new int[Defaults.Count]);

    public AssumedValues To(IReadOnlyList<RealStudy> studies)
    {
        var steps = new int[Defaults.Count];
        while (Neighbours(steps).MinBy(Loss) is { } best && Loss(best) < Loss(steps))
            steps = best;
        return At(steps);

        double Loss(int[] tried) =>
            studies.Average(study => Error(study, tried)) + (CostOfMoving * tried.Sum(step => step * step));
    }

    private static IEnumerable<int[]> Neighbours(int[] steps) =>
        from moved in Enumerable.Range(0, steps.Length)
        from direction in new[] { -1, 1 }
        select steps.Select((step, i) => i == moved ? step + direction : step).ToArray();

    private static AssumedValues At(int[] steps)
    {
        var values = Defaults.Zip(steps).ToDictionary(pair => pair.First.Name, pair => pair.First.After(pair.Second));
        return new([
            .. AssumptionsTable.Default.All.Select(row =>
                row with
                {
                    Value = values.GetValueOrDefault(row.Name, row.Value),
                }
            ),
        ]);
    }

    private double Error(RealStudy study, int[] steps)
    {
        var key = (study, string.Join(',', steps));
        if (errors.TryGetValue(key, out var known))
            return known;
        var assumed = At(steps);
        return errors[key] = RealStudy.Units.Average(unit =>
            study.Score(Method.Combined, unit, assumed)!.MeanAbsoluteErrorPercent
        );
    }
}

internal sealed record FittedDefault(string Name, decimal Neutral, decimal Step)
{
    public double After(int steps) => (double)(Neutral + (steps * Step));
}
