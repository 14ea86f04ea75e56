namespace FamilyEstimates.Components;

/// <summary>The part of a difference that is due to some changes, taken together, for each figure.</summary>
internal sealed record AttributedPart(IReadOnlyList<int> Changes, double[] Parts);

/// <summary>
/// Splits the difference between two results among the changes that separate them, so that the parts add up. Changes interact,
/// so each gets its mean effect over the orders in which they could have been made: Shapley's value.
/// </summary>
/// <param name="changes">How many changes there are.</param>
/// <param name="resultWith">The figures with some of the changes made, or null if that mixture cannot be run.</param>
internal sealed class Attribution(int changes, Func<IReadOnlySet<int>, double[]?> resultWith)
{
    /// <summary>Every order of more changes than this needs too many runs, so one order and its reverse stand for them.</summary>
    public const int MostInAllOrders = 5;

    private readonly Dictionary<string, double[]?> results = [];

    public List<AttributedPart> Parts()
    {
        var all = Enumerable.Range(0, changes).ToList();
        var orders = changes <= MostInAllOrders ? Orders(all) : [all, [.. Enumerable.Reverse(all)]];
        if (orders.Exists(order => Enumerable.Range(1, changes).Any(made => Result(order[..made]) is null)))
            return InOneOrder(all);
        return all.ConvertAll(change =>
        {
            var steps = orders.ConvertAll(order => Step(order[..order.IndexOf(change)], [change]));
            return new AttributedPart(
                [change],
                [.. steps[0].Select((_, figure) => steps.Average(step => step[figure]))]
            );
        });
    }

    private static List<List<int>> Orders(List<int> items) =>
        items.Count <= 1
            ? [items]
            :
            [
                .. items.SelectMany(first =>
                    Orders([.. items.Except([first])]).Select(rest => rest.Prepend(first).ToList())
                ),
            ];

    /// <summary>Some changes only work together, such as a region renamed in every table. Each step takes the fewest that can be run.</summary>
    private List<AttributedPart> InOneOrder(List<int> left)
    {
        List<AttributedPart> parts = [];
        for (List<int> made = []; left.Count > 0; left = [.. left.Except(made)])
        {
            var next = left.Select(one => new List<int> { one })
                .FirstOrDefault(step => Result([.. made, .. step]) is not null)
                ?? [.. left];
            foreach (
                var spare in next.ToList()
                    .Where(spare => next.Count > 1 && Result([.. made, .. next.Except([spare])]) is not null)
            )
            {
                next.Remove(spare);
            }

            parts.Add(new(next, Step(made, next)));
            made = [.. made, .. next];
        }

        return parts;
    }

    private double[] Step(List<int> made, List<int> next) =>
        [.. Result([.. made, .. next])!.Zip(Result(made)!, (after, before) => after - before)];

    private double[]? Result(List<int> made)
    {
        var key = string.Join(',', made.Order());
        return results.TryGetValue(key, out var known) ? known : results[key] = resultWith(made.ToHashSet());
    }
}
