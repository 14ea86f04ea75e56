using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.LfsRecode;

/// <summary>Guards for the public records of a survey. Each gives back its value, or throws.</summary>
internal static class Require
{
    public static T Given<T>(T value, [CallerMemberName] string property = "")
        where T : class
    {
        ArgumentNullException.ThrowIfNull(value, property);
        return value;
    }

    public static string NotBlank(string value, [CallerMemberName] string property = "")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(value, property);
        return value;
    }

    public static T Defined<T>(T value, [CallerMemberName] string property = "")
        where T : struct, Enum => That(Enum.IsDefined(value), value, "one of the named values", property);

    /// <summary>A weight that is not stated passes: it is a fault only for the job that needs it.</summary>
    public static double? Weight(double? value, [CallerMemberName] string property = "") =>
        That(value is not { } weight || Count.Allows(weight), value, "a finite weight of 0 or more", property);

    public static T That<T>(bool holds, T value, string expected, [CallerMemberName] string property = "")
    {
        if (!holds)
            throw OutOfRange(property, value, expected);
        return value;
    }

    private static ArgumentOutOfRangeException OutOfRange(string property, object? value, string expected) =>
        new(property, value, $"Expected {expected}.");
}
