namespace FamilyEstimates.Components;

/// <summary>The part of a difference that is due to some changes, taken together, for each figure.</summary>
internal sealed record AttributedPart(IReadOnlyList<int> Changes, double[] Parts);

/// <summary>
/// Splits the difference between two results among the changes that separate them, so that the parts add up. Changes
/// interact, so each gets its mean effect over the orders in which they could have been made: Shapley's value.
/// </summary>
/// <param name="changes">How many changes there are.</param>
/// <param name="resultWith">The figures with some of the changes made, or null if that mixture cannot be run.</param>
internal sealed class Attribution(int changes, Func<IReadOnlySet<int>, double[]?> resultWith)
{
    /// <summary>
    /// Every order of more changes than this needs too many runs, so one order and its reverse stand for them.
    /// </summary>
    public const int MostInAllOrders = 5;

    private readonly Dictionary<string, double[]?> results = [];

    public List<AttributedPart> Parts()
    {
        var all = Enumerable.Range(0, changes).ToList();
        var orders = changes <= MostInAllOrders ? Orders(all) : [all, [.. Enumerable.Reverse(all)]];
        if (!orders.TrueForAll(CanRunEveryStep))
            return InOneOrder(all);
        return all.ConvertAll(change => MeanEffect(change, orders));
    }

    private static List<List<int>> Orders(List<int> items)
    {
        if (items.Count <= 1)
            return [items];
        List<List<int>> orders = [];
        foreach (var first in items)
        {
            foreach (var rest in Orders([.. items.Except([first])]))
                orders.Add([first, .. rest]);
        }

        return orders;
    }

    private bool CanRunEveryStep(List<int> order) => Enumerable.Range(1, changes).All(made => CanRun(order[..made]));

    private AttributedPart MeanEffect(int change, List<List<int>> orders)
    {
        var steps = orders.ConvertAll(order => Step(order[..order.IndexOf(change)], [change]));
        var means = steps[0].Select((_, figure) => steps.Average(step => step[figure]));
        return new([change], [.. means]);
    }

    /// <summary>Some changes only work together, such as a region renamed in every table.</summary>
    private List<AttributedPart> InOneOrder(List<int> left)
    {
        List<AttributedPart> parts = [];
        List<int> made = [];
        while (left.Count > 0)
        {
            var next = FewestThatRun(made, left);
            parts.Add(new(next, Step(made, next)));
            made.AddRange(next);
            left = [.. left.Except(next)];
        }

        return parts;
    }

    private List<int> FewestThatRun(List<int> made, List<int> left)
    {
        foreach (var change in left)
        {
            if (CanRun([.. made, change]))
                return [change];
        }

        List<int> together = [.. left];
        foreach (var spare in left)
        {
            if (together.Count > 1 && CanRun([.. made, .. together.Except([spare])]))
                together.Remove(spare);
        }

        return together;
    }

    private double[] Step(List<int> made, List<int> next) =>
        [.. Result([.. made, .. next])!.Zip(Result(made)!, (after, before) => after - before)];

    private bool CanRun(List<int> made) => Result(made) is not null;

    private double[]? Result(List<int> made)
    {
        var key = string.Join(',', made.Order());
        if (!results.ContainsKey(key))
            results[key] = resultWith(made.ToHashSet());
        return results[key];
    }
}
