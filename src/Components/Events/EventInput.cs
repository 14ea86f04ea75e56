using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A kind of event: the name by which splits refer to its table, and its name in messages.</summary>
internal sealed record EventInput(string Table, Phrase Events)
{
    public static EventInput Marriages { get; } = new("marriages", Messages.Events.Marriages);

    public static EventInput Divorces { get; } = new("divorces", Messages.Events.Divorces);

    public static EventInput Deaths { get; } = new("deaths", Messages.Events.Deaths);

    public static EventInput Immigration { get; } = new("international_migration", Messages.Events.Immigration);

    public static EventInput Emigration { get; } = new(Immigration.Table, Messages.Events.Emigration);

    public static IReadOnlyList<string> Tables { get; } =
    [Marriages.Table, Divorces.Table, Deaths.Table, Immigration.Table];
}
