using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// A path of multipliers for some rates: 1 before its first year, straight between its years, and level after the last.
/// </summary>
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

    internal bool Covers(RateKind kind, int age, string status, string? to, int parity) =>
        kind == Kind
        && Ages.Contains(AgeGroup.Of(Math.Max(age, 0)))
        && (Status is null || Status == status)
        && (To is null || To == to)
        && (Parity is null || Parity == parity);

    internal double FactorIn(int year)
    {
        if (Path.All(point => point.Year > year))
            return 1;
        return new Polyline(Path.Select(point => ((double)point.Year, point.Factor))).At(year);
    }
}
