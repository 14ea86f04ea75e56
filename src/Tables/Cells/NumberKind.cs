using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>What a column's numbers may be.</summary>
internal sealed record NumberKind(Phrase Expected, double Least, double Most, bool IsCount = false)
{
    /// <summary>Far above any count of people, and far enough below overflow for sums and squares.</summary>
    private const double Huge = 1e15;

    public static NumberKind Count { get; } = new(Messages.Cell.Count, 0, Huge, IsCount: true);

    public static NumberKind Weight { get; } = new(Messages.Cell.Weight, 0, Huge);

    public static NumberKind Probability { get; } = new(Messages.Cell.Probability, 0, 1);

    public static NumberKind NetProbability { get; } = new(Messages.Cell.NetProbability, -1, 1);

    public static NumberKind Any { get; } = new(Messages.Cell.Number, -Huge, Huge);

    public bool Allows(double value) => value >= Least && value <= Most;

    public Phrase ExpectedInPlaceOf(double value) =>
        Most == 1 && value is > 1 and <= 100 ? Messages.Cell.LooksLikePercentage(Expected) : Expected;
}
