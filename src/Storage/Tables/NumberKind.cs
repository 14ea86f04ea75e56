namespace FamilyEstimates.Storage;

/// <summary>What a column's numbers may be.</summary>
internal sealed record NumberKind(string Expected, double Least, double Most, bool IsCount = false)
{
    /// <summary>Far above any count of people, and far enough below overflow for sums and squares.</summary>
    private const double Huge = 1e15;

    public static NumberKind Count { get; } = new("a count of 0 or more", 0, Huge, IsCount: true);

    public static NumberKind Weight { get; } = new("a weight of 0 or more", 0, Huge);

    public static NumberKind Probability { get; } = new("a probability from 0 to 1", 0, 1);

    public static NumberKind NetProbability { get; } = new("a net probability from -1 to 1", -1, 1);

    public static NumberKind Any { get; } = new("a number", -Huge, Huge);

    public string ExpectedInPlaceOf(double value) => Most == 1 && value is > 1 and <= 100 ? $"{Expected}; this looks like a percentage, so divide it by 100" : Expected;
}
