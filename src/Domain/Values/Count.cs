namespace FamilyEstimates.Domain;

/// <summary>A number of persons, families or events. A weighted or expected one need not be whole.</summary>
internal readonly record struct Count
{
    /// <exception cref="ArgumentOutOfRangeException">It is not a finite count of 0 or more.</exception>
    public Count(double value) =>
        Value = Allows(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Expected a finite count of 0 or more.");

    public double Value { get; }

    public static Count operator +(Count one, Count other) => new(one.Value + other.Value);

    /// <summary>Those of a count to whom something happens.</summary>
    public static Count operator *(Count count, Probability probability) => new(count.Value * probability.Value);

    public static bool Allows(double value) => value >= 0 && double.IsFinite(value);
}
