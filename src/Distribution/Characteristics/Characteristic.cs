using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>A way to sort units into categories, each unit into exactly one.</summary>
internal class Characteristic(string name, params IReadOnlyList<string> order)
{
    public const string Unknown = "unknown";
    public const string None = "none";

    public string Name => name;

    /// <summary>Whether it has a table without being asked for.</summary>
    public bool IsAlwaysTabulated { get; init; } = true;

    /// <summary>The categories that the labels seen end up in, in the order of a table.</summary>
    public virtual List<(string Label, string Category)> Arrange(IEnumerable<string> labels)
    {
        var ordered = labels.Distinct().OrderBy(Rank).ThenBy(label => label, NaturalOrder.Instance);
        return [.. ordered.Select(label => (label, label))];
    }

    private int Rank(string label) =>
        label switch
        {
            None => -1,
            Unknown => int.MaxValue,
            _ => order.ToList().IndexOf(label),
        };
}
