using System.Runtime.CompilerServices;

namespace FamilyEstimates.Domain;

/// <summary>Guards the properties of public records. Each gives its value back, or throws and names the property.</summary>
internal static class Require
{
    public static double Count(double value, [CallerMemberName] string name = "") =>
        That(Domain.Count.Allows(value), value, "a finite number of 0 or more", name);

    public static double? Count(double? value, [CallerMemberName] string name = "") =>
        value is { } given ? Count(given, name) : null;

    public static double Probability(double value, [CallerMemberName] string name = "") =>
        That(Domain.Probability.Allows(value), value, "a probability or share from 0 to 1", name);

    public static double? Probability(double? value, [CallerMemberName] string name = "") =>
        value is { } given ? Probability(given, name) : null;

    public static string Name(string value, [CallerMemberName] string name = "")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(value, name);
        return value;
    }

    public static string? NameOrNull(string? value, [CallerMemberName] string name = "") =>
        value is null ? null : Name(value, name);

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum => That(Enum.IsDefined(value), value, "one of the named values", name);

    public static T Given<T>(T value, [CallerMemberName] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

    public static IReadOnlyList<T> Rows<T>(IReadOnlyList<T> rows, [CallerMemberName] string name = "")
        where T : class
    {
        foreach (var row in Given(rows, name))
            Given(row, name);
        return rows;
    }

    public static T That<T>(bool holds, T value, string expected, [CallerMemberName] string name = "") =>
        holds ? value : throw OutOfRange(name, value, expected);

    private static ArgumentOutOfRangeException OutOfRange(string name, object? value, string expected) =>
        new(name, value, $"Expected {expected}.");
}
