using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>A named series of points. Without a line, it shows as markers alone.</summary>
internal sealed record Curve(Phrase Name, IReadOnlyList<(double X, double Y)> Points, bool HasLine = true)
{
    /// <summary>Whether the points are the corners of steps. They get no markers, and an undefined one leaves a gap.</summary>
    public bool IsStepped { get; init; }

    /// <summary>A point for each item.</summary>
    public static Curve Of<T>(Phrase name, IEnumerable<T> items, Func<T, double> x, Func<T, double> y) =>
        new(name, [.. items.Select(item => (x(item), y(item)))]);

    /// <summary>A point for each year, at the sum of its items.</summary>
    public static Curve OfYearlySums<T>(Phrase name, IEnumerable<T> items, Func<T, int> year, Func<T, double> value) =>
        Of(name, items.GroupBy(year), ofYear => ofYear.Key, ofYear => ofYear.Sum(value));
}
