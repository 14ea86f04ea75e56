namespace FamilyEstimates.Components;

/// <summary>The assumed shares and age profiles of <c>reference-data/assumptions.csv</c>, with any that a study sets in their place.</summary>
internal sealed class AssumedValues(IReadOnlyList<AssumedValue> values)
{
    private readonly ILookup<string, AssumedValue> byName = values.ToLookup(value => value.Name);

    public IReadOnlyList<AssumedValue> All => values;

    public double this[string name] => byName[name].First().Value;

    /// <summary>A profile at each single age: straight lines between its points, and level beyond them.</summary>
    public double[] Profile(string name, int oldest)
    {
        var points = byName[name].Select(point => (Age: point.Age!.Value, point.Value)).Order().ToList();
        return [.. Enumerable.Range(0, oldest + 1).Select(age => points.FindIndex(point => point.Age >= age) switch
        {
            0 => points[0].Value,
            < 0 => points[^1].Value,
            var next => double.Lerp(points[next - 1].Value, points[next].Value, (double)(age - points[next - 1].Age) / (points[next].Age - points[next - 1].Age)),
        })];
    }
}

internal sealed record AssumedValue(string Name, int? Age, double Value, string Source);
