using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>A path of multipliers for some rates: 1 before its first year, straight between its years, and level after the last.</summary>
public sealed record RateChange(RateKind Kind, IReadOnlyList<(int Year, double Factor)> Path)
{
    /// <summary>The ages that it applies to.</summary>
    public AgeGroup Ages { get; init; } = AgeGroup.All;

    /// <summary>The status that it applies to. Null is all.</summary>
    public string? Status { get; init; }

    /// <summary>For transitions, the status entered. Null is all.</summary>
    public string? To { get; init; }

    /// <summary>The parity that it applies to. Null is all.</summary>
    public int? Parity { get; init; }

    /// <summary>What a year's changes multiply a rate by, given its table and parity.</summary>
    internal static Func<RateKind, Rate, int, double>? In(int year, IReadOnlyList<RateChange> changes)
    {
        var factors = changes
            .Select(change => (Change: change, Factor: change.FactorIn(year)))
            .Where(one => one.Factor != 1)
            .ToList();
        return factors.Count == 0
            ? null
            : (kind, rate, parity) =>
                factors.Aggregate(1.0, (all, one) => one.Change.Covers(kind, rate, parity) ? all * one.Factor : all);
    }

    private bool Covers(RateKind kind, Rate rate, int parity) =>
        kind == Kind
        && Ages.Contains(AgeGroup.Of(Math.Max(rate.Age, 0)))
        && (Status ?? rate.Status) == rate.Status
        && (To ?? rate.To) == rate.To
        && (Parity ?? parity) == parity;

    private double FactorIn(int year) =>
        Path.Any(point => point.Year <= year)
            ? new Polyline(Path.Select(point => ((double)point.Year, point.Factor))).At(year)
            : 1;
}
