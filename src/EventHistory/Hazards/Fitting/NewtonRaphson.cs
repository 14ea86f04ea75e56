using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>The top of a likelihood, or what is wrong with the terms if it has none.</summary>
internal sealed record Maximum(double[] Point, Evaluation At, int Iterations, string? Failure = null);

/// <summary>Climbs a concave likelihood, halving any step that does not rise, and tells a top from an endless slope or a ridge.</summary>
internal static class NewtonRaphson
{
    private const int MostIterations = 100;

    /// <summary>Bounds on the rise that one more step promises: where the top is reached (for each event), and where the likelihood is as good as flat.</summary>
    private const double Reached = 1e-17;
    private const double Flat = 1e-7;

    /// <summary>On flat ground, a step that still changes a log hazard by this much is on its way to infinity.</summary>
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
                return new(
                    point,
                    at,
                    iteration,
                    iteration == 1 ? NotIdentified(parameters, at, information, column) : NotFinite(parameters, point)
                );
            }

            var step = information.Solve(at.Gradient);
            var rise = step.Zip(at.Gradient, (x, y) => x * y).Sum() / unit;
            if (rise < Flat && Reach(parameters, step).Any(reach => reach > StillMoving))
                return new(point, at, iteration, NotFinite(parameters, step));
            if (rise < Math.Min(Reached * events, Flat))
                return new(Moved(point, step, 1), at, iteration);

            var next = at;
            var size = 2.0;
            do
            {
                next = likelihood.Evaluate(Moved(point, step, size /= 2), weights);
            } while (
                !(next.Value >= at.Value - (1e-10 * Math.Abs(at.Value)) && double.IsFinite(next.Value)) && size > 1e-12
            );
            point = Moved(point, step, size);
            at = next;
        }

        return new(
            point,
            at,
            MostIterations,
            $"the fit did not converge in {MostIterations} iterations, and {NotFinite(parameters, point)}"
        );
    }

    private static double[] Moved(double[] point, double[] step, double size) =>
        [.. point.Zip(step, (x, change) => x + (size * change))];

    private static IEnumerable<double> Reach(IReadOnlyList<Parameter> parameters, double[] direction) =>
        parameters.Zip(direction, (parameter, x) => Math.Abs(x) * parameter.Range);

    /// <summary>The terms that make up most of a direction. The baseline only follows the covariates, so it is named only if it is alone.</summary>
    private static List<string> Leading(IReadOnlyList<Parameter> parameters, double[] direction, double share)
    {
        var reach = Reach(parameters, direction).ToList();
        var leading = parameters
            .Zip(reach)
            .Where(term => term.Second >= share * reach.Max() && term.Second > 0)
            .Select(term => term.First)
            .ToList();
        return
        [
            .. leading
                .Where(term => !term.IsBaseline || leading.TrueForAll(other => other.IsBaseline))
                .Select(term => term.Name)
                .Take(10),
        ];
    }

    private static string NotFinite(IReadOnlyList<Parameter> parameters, double[] direction) =>
        $"the estimate is not finite for {string.Join(", ", Leading(parameters, direction, 0.05))}: the likelihood goes on rising as it moves off, as when it separates those with events from the others";

    private static string NotIdentified(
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
        return $"the term {parameters[column].Name} is not identified: "
            + (
                others.Count > 0
                    ? $"it is collinear with {string.Join(", ", others)}"
                    : "it does not vary among those at risk"
            );
    }
}
