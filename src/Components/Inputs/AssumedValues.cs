using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The assumed shares and age profiles of <c>reference-data/assumptions.csv</c>, with any that a study sets in their
/// place.
/// </summary>
internal sealed class AssumedValues(IReadOnlyList<AssumedValue> values)
{
    private readonly ILookup<string, AssumedValue> byName = values.ToLookup(value => value.Name);

    public IReadOnlyList<AssumedValue> All => values;

    public double this[string name] => byName[name].First().Value;

    /// <summary>A profile at each single age: straight lines between its points, and level beyond them.</summary>
    public double[] Profile(string name, int oldest)
    {
        Polyline line = new(byName[name].Select(point => ((double)point.Age!.Value, point.Value)));
        return [.. Enumerable.Range(0, oldest + 1).Select(age => line.At(age))];
    }
}

internal sealed record AssumedValue(string Name, int? Age, double Value, string Source);
