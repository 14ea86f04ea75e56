using System.Runtime.CompilerServices;
using FamilyEstimates.Domain;

namespace FamilyEstimates.EventHistory;

/// <summary>
/// The guards that only the records of event history need, beside those of <see cref="Require"/>.
/// </summary>
internal static class RequireSpell
{
    public static double Time(double value, [CallerMemberName] string name = "") =>
        Require.That(double.IsFinite(value), value, "a finite time", name);

    public static double? OptionalTime(double? value, [CallerMemberName] string name = "") =>
        value is { } time ? Time(time, name) : null;

    /// <summary>The end of something that may never end.</summary>
    public static double End(double value, [CallerMemberName] string name = "") =>
        Require.That(value > double.NegativeInfinity, value, "a time, or positive infinity for no end", name);

    public static double AmountIfKnown(double value, [CallerMemberName] string name = "") =>
        double.IsNaN(value) ? value : Require.Count(value, name);

    public static double ShareIfKnown(double value, [CallerMemberName] string name = "") =>
        Require.That(double.IsNaN(value) || Probability.Allows(value), value, "a share from 0 to 1", name);

    public static double Width(double value, [CallerMemberName] string name = "") =>
        Require.That(value is not < 0, value, "a width of 0 or more", name);

    public static double ConfidenceLevel(double value, [CallerMemberName] string name = "") =>
        Require.That(value is > 0 and < 1, value, "a level strictly between 0 and 1", name);

    public static double? OptionalScale(double? value, [CallerMemberName] string name = "") =>
        Require.That(value is null or (> 0 and < double.PositiveInfinity), value, "a finite number above 0", name);

    public static IReadOnlyList<double> Durations(IReadOnlyList<double> values, [CallerMemberName] string name = "") =>
        Each(values, Count.Allows, "finite durations of 0 or more", name);

    /// <summary>
    /// Bounds of intervals. Whether they increase, and may be infinite, is for the analysis to judge.
    /// </summary>
    public static IReadOnlyList<double> Breaks(IReadOnlyList<double> values, [CallerMemberName] string name = "") =>
        Each(values, value => !double.IsNaN(value), "times", name);

    private static IReadOnlyList<double> Each(
        IReadOnlyList<double> values,
        Func<double, bool> allows,
        string expected,
        string name
    )
    {
        foreach (var value in Require.Given(values, name))
            Require.That(allows(value), value, expected, name);
        return values;
    }
}
