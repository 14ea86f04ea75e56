using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>An input of a study: a table, or one series of a table.</summary>
internal sealed record Input(string Table, string? Series = null)
{
    public static Input Population { get; } = new("population");

    public static Input Heads { get; } = new("family_heads");

    public static Input ComponentTables { get; } = new("component_tables");

    public static Input Surveys { get; } = new("surveys");

    public static Input Censuses(CountedUnit unit) => new($"census_{unit.Code()}");

    public static Input Event(EventKind kind) => new("events", kind.Code());

    public static Input Indicator(string name) => new("indicators", name);
}

/// <summary>The years of each input that a method drew on.</summary>
internal sealed class InputUse
{
    private readonly Dictionary<Input, SortedSet<int>> yearsUsed = [];

    public IReadOnlyCollection<int> this[Input input] => yearsUsed.GetValueOrDefault(input) ?? [];

    public InputUse Add(Input input, params IEnumerable<int> years)
    {
        yearsUsed.TryAdd(input, []);
        yearsUsed[input].UnionWith(years);
        return this;
    }
}
