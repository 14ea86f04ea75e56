using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The guards that only the component method's records need, beside those of <see cref="Require"/>.</summary>
internal static class RequireInput
{
    public static double NetProbability(double value, [CallerMemberName] string name = "") =>
        Require.That(value is >= -1 and <= 1, value, "a probability from 0 to 1, or a net one from -1 to 1", name);

    /// <summary>A row may hold a net probability, which is right for marriages alone.</summary>
    public static ProbabilityTable? NoNetProbability(ProbabilityTable? table, [CallerMemberName] string name = "")
    {
        if (table is null)
            return null;
        if (Require.Rows(table.Rows, name).FirstOrDefault(row => row.Probability < 0) is { } negative)
            Require.Probability(negative.Probability, name);
        return table;
    }

    public static string SplitInput(string value, [CallerMemberName] string name = "") =>
        Require.That(EventInput.Tables.Contains(value), value, "the name of a table of events", name);

    public static PersonGroup Persons(PersonGroup value, [CallerMemberName] string name = "")
    {
        Require.That(Sexes.All.HasFlag(value.Sex), value.Sex, "a defined sex", name);
        Status(value.Status, name);
        return value;
    }

    public static MaritalStatuses Status(MaritalStatuses value, [CallerMemberName] string name = "") =>
        Require.That(MaritalStatuses.All.HasFlag(value), value, "a defined marital status", name);

    public static DependentChildren Children(DependentChildren value, [CallerMemberName] string name = "") =>
        Require.That(value != 0 && DependentChildren.All.HasFlag(value), value, "a defined number of children", name);

    public static FamilyType? Type(FamilyType? value, [CallerMemberName] string name = "") =>
        value is { } type ? Require.Defined(type, name) : null;
}
