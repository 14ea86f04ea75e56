namespace FamilyEstimates.Components;

/// <summary>
/// How one event table's flow depends on the ranged shares of its splits. The flow is linear in each share, so it is
/// computed at the corners of the ranges and interpolated between them, and a draw costs no new estimate.
/// </summary>
internal sealed class SplitResponse
{
    /// <summary>
    /// With more ranges than this the corners are too many, and their effects are added without interaction.
    /// </summary>
    private const int MostCrossed = 6;

    private readonly ComponentEstimate estimate;
    private readonly ComponentInputs alone;
    private readonly List<Split> drawn;
    private readonly double[] centre;
    private readonly List<double[]> corners;

    public SplitResponse(ComponentEstimate estimate, string input)
    {
        this.estimate = estimate;
        alone = OnlyTable(estimate.Model.Context.Inputs, input);
        drawn = [.. Splitting.Dimensions(alone.Splits).SelectMany(FreeShares)];
        centre = Closing([]);
        corners = IsCrossed
            ? [.. Enumerable.Range(0, 1 << drawn.Count).Select(ChangeAtCorner)]
            : [.. drawn.SelectMany(split => new[] { ChangeAt(split, Low(split)), ChangeAt(split, High(split)) })];
    }

    private bool IsCrossed => drawn.Count <= MostCrossed;

    public IEnumerable<InputEffect> Effects() => alone.Splits.Where(HasRange).Select(EffectOf);

    /// <summary>
    /// Draws each share evenly within its range, and gives the weights of the corners for that point.
    /// </summary>
    public double[] DrawWeights(Random random)
    {
        var point = drawn.ConvertAll(_ => random.NextDouble());
        if (IsCrossed)
            return [.. Enumerable.Range(0, corners.Count).Select(corner => WeightOf(corner, point))];
        return [.. point.SelectMany(towardsHigh => new[] { 1 - towardsHigh, towardsHigh })];
    }

    public double Change(int region, double[] weights)
    {
        var change = 0.0;
        for (var corner = 0; corner < weights.Length; corner++)
            change += weights[corner] * corners[corner][region];
        return change;
    }

    private static ComponentInputs OnlyTable(ComponentInputs inputs, string table)
    {
        var dimensions = Splitting.Dimensions(inputs.Splits.Where(split => split.Input == table));
        return inputs with
        {
            Marriages = table == EventInput.Marriages.Table ? inputs.Marriages : null,
            Divorces = table == EventInput.Divorces.Table ? inputs.Divorces : null,
            Deaths = table == EventInput.Deaths.Table ? inputs.Deaths : null,
            Immigration = table == EventInput.Immigration.Table ? inputs.Immigration : null,
            Emigration = table == EventInput.Emigration.Table ? inputs.Emigration : null,
            Allowances = null,
            Splits = [.. dimensions.SelectMany(dimension => dimension)],
        };
    }

    /// <summary>
    /// Shares add up to 1, so where every category has a range, the largest is what the others leave.
    /// </summary>
    private static IEnumerable<Split> FreeShares(IEnumerable<Split> dimension)
    {
        var remainder = dimension.All(HasRange) ? dimension.MaxBy(split => split.Share) : null;
        return dimension.Where(split => HasRange(split) && split != remainder);
    }

    private static bool HasRange(Split split) => Low(split) < High(split);

    private static double Low(Split split) => split.Low ?? split.Share;

    private static double High(Split split) => split.High ?? split.Share;

    /// <summary>A corner's number has a bit for each drawn share, set where that share is at its high end.</summary>
    private static bool IsHigh(int corner, int share) => (corner >> share) % 2 == 1;

    private static double WeightOf(int corner, List<double> point)
    {
        var weight = 1.0;
        for (var share = 0; share < point.Count; share++)
            weight *= IsHigh(corner, share) ? point[share] : 1 - point[share];
        return weight;
    }

    /// <summary>
    /// A dimension with some shares moved. The other categories make up the difference in proportion.
    /// </summary>
    private static IEnumerable<Split> Rebalanced(IEnumerable<Split> dimension, List<(Split Split, double Share)> moved)
    {
        var set = moved
            .Where(move => dimension.Contains(move.Split))
            .ToDictionary(move => move.Split, move => move.Share);
        var rest = dimension.Where(split => !set.ContainsKey(split)).ToList();
        var left = 1 - set.Values.Sum();
        var had = rest.Sum(split => split.Share);
        return dimension.Select(split => split.WithShare(ShareOf(split)));

        double ShareOf(Split split)
        {
            if (set.TryGetValue(split, out var share))
                return share;
            return had > 0 ? split.Share * left / had : left / rest.Count;
        }
    }

    private InputEffect EffectOf(Split split)
    {
        var atLow = ChangeAt(split, Low(split))[^1];
        var atHigh = ChangeAt(split, High(split))[^1];
        return new(split.Input, split, Low(split), High(split), atLow, atHigh);
    }

    private double[] ChangeAt(Split split, double share) => Change([(split, share)]);

    private double[] ChangeAtCorner(int corner) =>
        Change([.. drawn.Select((split, index) => (split, IsHigh(corner, index) ? High(split) : Low(split)))]);

    private double[] Change(List<(Split Split, double Share)> moved) =>
        [.. Closing(moved).Zip(centre, (after, before) => after - before)];

    /// <summary>The closing families of each region, and then their total, with some shares moved.</summary>
    private double[] Closing(List<(Split Split, double Share)> moved)
    {
        var splits = Splitting.Dimensions(alone.Splits).SelectMany(dimension => Rebalanced(dimension, moved));
        var again = ComponentMethod.Estimate(alone with { Splits = [.. splits] }, estimate.Period, new());
        return [.. estimate.RegionsAndTotal.Select(region => again.Families(estimate.LastYear, region))];
    }
}
