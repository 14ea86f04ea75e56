using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The checks of the public records. Each gives its value back, or throws an argument exception.</summary>
internal static class Require
{
    public static double Count(double value, [CallerMemberName] string name = "") =>
        Check(value, Domain.Count.Allows(value), "a finite count of 0 or more", name);

    public static double Probability(double value, [CallerMemberName] string name = "") =>
        Check(value, Domain.Probability.Allows(value), "a probability or share from 0 to 1", name);

    public static double? Probability(double? value, [CallerMemberName] string name = "") =>
        value is { } given ? Probability(given, name) : null;

    public static double NetProbability(double value, [CallerMemberName] string name = "") =>
        Check(value, value is >= -1 and <= 1, "a probability from 0 to 1, or a net one from -1 to 1", name);

    /// <summary>A row may hold a net probability, which is right for marriages alone.</summary>
    public static ProbabilityTable? NoNetProbability(ProbabilityTable? table, [CallerMemberName] string name = "")
    {
        if (table is null)
            return null;
        if (Rows(table.Rows, name).FirstOrDefault(row => row.Probability < 0) is { } negative)
            Probability(negative.Probability, name);
        return table;
    }

    public static string Name(string value, [CallerMemberName] string name = "")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(value, name);
        return value;
    }

    public static string? NameOrNull(string? value, [CallerMemberName] string name = "") =>
        value is null ? null : Name(value, name);

    public static string SplitInput(string value, [CallerMemberName] string name = "") =>
        Check(value, EventInput.Tables.Contains(value), "the name of a table of events", name);

    public static PersonGroup Persons(PersonGroup value, [CallerMemberName] string name = "")
    {
        Check(value.Sex, Sexes.All.HasFlag(value.Sex), "a defined sex", name);
        Status(value.Status, name);
        return value;
    }

    public static MaritalStatuses Status(MaritalStatuses value, [CallerMemberName] string name = "") =>
        Check(value, MaritalStatuses.All.HasFlag(value), "a defined marital status", name);

    public static DependentChildren Children(DependentChildren value, [CallerMemberName] string name = "") =>
        Check(value, value != 0 && DependentChildren.All.HasFlag(value), "a defined number of children", name);

    public static FamilyType? Type(FamilyType? value, [CallerMemberName] string name = "") =>
        Check(value, value is null || Enum.IsDefined(value.Value), "a defined family type", name);

    public static T Given<T>(T value, [CallerMemberName] string name = "")
        where T : class
    {
        ArgumentNullException.ThrowIfNull(value, name);
        return value;
    }

    public static IReadOnlyList<T> Rows<T>(IReadOnlyList<T> rows, [CallerMemberName] string name = "")
        where T : class
    {
        foreach (var row in Given(rows, name))
            Given(row, name);
        return rows;
    }

    private static T Check<T>(T value, bool isAllowed, string expected, string name)
    {
        if (!isAllowed)
            throw new ArgumentOutOfRangeException(name, value, $"Expected {expected}.");
        return value;
    }
}
