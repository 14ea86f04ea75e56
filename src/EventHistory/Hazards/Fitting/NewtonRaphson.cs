using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The top of a likelihood, or what is wrong with the terms if it has none.</summary>
internal sealed record Maximum(double[] Point, Evaluation At, int Iterations, Phrase? Failure = null);

/// <summary>
/// Climbs a concave likelihood, halving any step that does not rise, and tells a top from an endless slope or a ridge.
/// </summary>
internal static class NewtonRaphson
{
    private const int MostIterations = 100;

    /// <summary>
    /// Bounds on the rise that one more step promises: where the top is reached (for each event), and where the
    /// likelihood is as good as flat.
    /// </summary>
    private const double Reached = 1e-17;
    private const double Flat = 1e-7;

    /// <summary>
    /// On flat ground, a step that still changes a log hazard by this much is on its way to infinity.
    /// </summary>
    private const double StillMoving = 0.05;

    public static Maximum Climb(ILikelihood likelihood, double[] start, double[]? weights, double events)
    {
        var point = start;
        var at = likelihood.Evaluate(start, weights);
        var parameters = likelihood.Parameters;
        var unit = weights?.Average() ?? 1;
        double[] floors =
        [
            .. parameters.Select(parameter => 1e-13 * events * unit * parameter.Range * parameter.Range),
        ];
        for (var iteration = 1; iteration <= MostIterations; iteration++)
        {
            Cholesky information = new(at.Information, iteration == 1 ? floors : null);
            if (information.Dependent is { } column)
            {
                var failure =
                    iteration == 1 ? NotIdentified(parameters, at, information, column) : NotFinite(parameters, point);
                return new(point, at, iteration, failure);
            }

            var step = information.Solve(at.Gradient);
            var rise = step.Zip(at.Gradient, (change, slope) => change * slope).Sum() / unit;
            if (rise < Flat && Reach(parameters, step).Any(reach => reach > StillMoving))
                return new(point, at, iteration, NotFinite(parameters, step));
            if (rise < Math.Min(Reached * events, Flat))
                return new(Moved(point, step, 1), at, iteration);

            (point, at) = Advance(likelihood, point, at.Value, step, weights);
        }

        return new(
            point,
            at,
            MostIterations,
            Messages.Hazard.NotConverged(MostIterations, NotFinite(parameters, point))
        );
    }

    /// <summary>Takes the step, or the first of its halves under which the likelihood does not fall.</summary>
    private static (double[] Point, Evaluation At) Advance(
        ILikelihood likelihood,
        double[] point,
        double value,
        double[] step,
        double[]? weights
    )
    {
        var least = value - (1e-10 * Math.Abs(value));
        for (var size = 1.0; ; size /= 2)
        {
            var moved = Moved(point, step, size);
            var at = likelihood.Evaluate(moved, weights);
            if ((at.Value >= least && double.IsFinite(at.Value)) || size <= 1e-12)
                return (moved, at);
        }
    }

    private static double[] Moved(double[] point, double[] step, double size) =>
        [.. point.Zip(step, (x, change) => x + (size * change))];

    private static IEnumerable<double> Reach(IReadOnlyList<Parameter> parameters, double[] direction) =>
        parameters.Zip(direction, (parameter, x) => Math.Abs(x) * parameter.Range);

    /// <summary>
    /// The terms that make up most of a direction. The baseline only follows the covariates, so it is named only if it
    /// is alone.
    /// </summary>
    private static List<string> Leading(IReadOnlyList<Parameter> parameters, double[] direction, double share)
    {
        var reach = Reach(parameters, direction).ToList();
        var least = share * reach.DefaultIfEmpty().Max();
        var leading = parameters.Take(reach.Count).Where((_, j) => reach[j] >= least && reach[j] > 0).ToList();
        var effects = leading.FindAll(term => !term.IsBaseline);
        var named = effects.Count > 0 ? effects : leading;
        return [.. named.Take(10).Select(term => term.Name)];
    }

    private static Phrase NotFinite(IReadOnlyList<Parameter> parameters, double[] direction) =>
        Messages.Hazard.EndlessRise(string.Join(", ", Leading(parameters, direction, 0.05)));

    private static Phrase NotIdentified(
        IReadOnlyList<Parameter> parameters,
        Evaluation at,
        Cholesky information,
        int column
    )
    {
        var combination = information.Solve([
            .. Enumerable.Range(0, column).Select(row => at.Information[row, column]),
        ]);
        var others = Reach(parameters, combination).Any(reach => reach > 1e-6 * parameters[column].Range)
            ? Leading(parameters, combination, 1e-6)
            : [];
        var term = parameters[column].Name;
        return others.Count > 0
            ? Messages.Hazard.Collinear(term, string.Join(", ", others))
            : Messages.Hazard.NoVariation(term);
    }
}
