namespace FamilyEstimates.Domain;

/// <summary>Events for each year lived at risk of them. Unlike a probability, it may pass 1.</summary>
internal readonly record struct YearlyRate
{
    /// <exception cref="ArgumentOutOfRangeException">It is not a finite rate of 0 or more.</exception>
    public YearlyRate(double value) =>
        Value = Allows(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Expected a finite rate of 0 or more.");

    public double Value { get; }

    public static bool Allows(double value) => value >= 0 && double.IsFinite(value);
}
