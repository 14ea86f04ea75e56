namespace FamilyEstimates.Components;

/// <summary>
/// How one event table's flow depends on the ranged shares of its splits. The flow is linear in each share, so it is
/// computed at the corners of the ranges and interpolated between them, and a draw costs no new estimate.
/// </summary>
internal sealed class SplitResponse
{
    /// <summary>With more ranges than this the corners are too many, and their effects are added without interaction.</summary>
    private const int MostCrossed = 6;

    private readonly ComponentEstimate estimate;
    private readonly ComponentInputs alone;
    private readonly List<Split> drawn;
    private readonly double[] centre;
    private readonly List<double[]> corners;

    public SplitResponse(ComponentEstimate estimate, string input)
    {
        this.estimate = estimate;
        var inputs = estimate.Model.Context.Inputs;
        var migration = input == "international_migration";
        alone = inputs with
        {
            Marriages = input == "marriages" ? inputs.Marriages : null,
            Divorces = input == "divorces" ? inputs.Divorces : null,
            Deaths = input == "deaths" ? inputs.Deaths : null,
            Immigration = migration ? inputs.Immigration : null,
            Emigration = migration ? inputs.Emigration : null,
            Allowances = null,
            Splits =
            [
                .. Splitting
                    .Dimensions(inputs.Splits.Where(split => split.Input == input))
                    .SelectMany(dimension => dimension),
            ],
        };

        // Shares add up to 1, so where every category has a range, the largest is what the others leave.
        drawn =
        [
            .. Splitting
                .Dimensions(alone.Splits)
                .SelectMany(dimension =>
                    dimension.Where(split =>
                        HasRange(split) && !(dimension.All(HasRange) && split == dimension.MaxBy(other => other.Share))
                    )
                ),
        ];
        centre = Closing([]);
        corners = IsCrossed
            ?
            [
                .. Enumerable
                    .Range(0, 1 << drawn.Count)
                    .Select(corner =>
                        Change([.. drawn.Select((split, i) => (split, End(split, (corner >> i) % 2 == 1)))])
                    ),
            ]
            :
            [
                .. drawn.SelectMany(split =>
                    new[] { Change([(split, End(split, false))]), Change([(split, End(split, true))]) }
                ),
            ];
    }

    private bool IsCrossed => drawn.Count <= MostCrossed;

    public IEnumerable<InputEffect> Effects() =>
        alone
            .Splits.Where(HasRange)
            .Select(split => new InputEffect(
                split.Input,
                split,
                End(split, false),
                End(split, true),
                Change([(split, End(split, false))])[^1],
                Change([(split, End(split, true))])[^1]
            ));

    /// <summary>Draws each share evenly within its range, and gives the weights of the corners for that point.</summary>
    public double[] DrawWeights(Random random)
    {
        var point = drawn.ConvertAll(_ => random.NextDouble());
        return IsCrossed
            ?
            [
                .. Enumerable
                    .Range(0, corners.Count)
                    .Select(corner =>
                        point
                            .Select((high, i) => (corner >> i) % 2 == 1 ? high : 1 - high)
                            .Aggregate(1.0, (all, part) => all * part)
                    ),
            ]
            : [.. point.SelectMany(high => new[] { 1 - high, high })];
    }

    public double Change(int region, double[] weights)
    {
        var change = 0.0;
        for (var corner = 0; corner < weights.Length; corner++)
            change += weights[corner] * corners[corner][region];
        return change;
    }

    private static bool HasRange(Split split) => End(split, false) < End(split, true);

    private static double End(Split split, bool high) => (high ? split.High : split.Low) ?? split.Share;

    private double[] Change(List<(Split Split, double Share)> moved) =>
        [.. Closing(moved).Zip(centre, (after, before) => after - before)];

    /// <summary>The closing families with some shares moved. The other categories make up the difference in proportion.</summary>
    private double[] Closing(List<(Split Split, double Share)> moved)
    {
        var splits = Splitting
            .Dimensions(alone.Splits)
            .SelectMany(dimension =>
            {
                var set = moved
                    .Where(move => dimension.Contains(move.Split))
                    .ToDictionary(move => move.Split, move => move.Share);
                var rest = dimension.Where(split => !set.ContainsKey(split)).ToList();
                var left = 1 - set.Values.Sum();
                var had = rest.Sum(split => split.Share);
                return dimension.Select(split =>
                    split with
                    {
                        Share =
                            set.TryGetValue(split, out var share) ? share
                            : had > 0 ? split.Share * left / had
                            : left / rest.Count,
                    }
                );
            });
        var again = ComponentMethod.Estimate(alone with { Splits = [.. splits] }, estimate.Model.Context.Years, new());
        return [.. estimate.RegionsAndTotal.Select(region => again.Families(estimate.LastYear, region))];
    }
}
