namespace FamilyEstimates.Domain;

/// <summary>The chance of an event, or a share of a group.</summary>
internal readonly record struct Probability
{
    /// <exception cref="ArgumentOutOfRangeException">It is not a probability from 0 to 1.</exception>
    public Probability(double value) =>
        Value = Allows(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "Expected a probability from 0 to 1.");

    public double Value { get; }

    public Probability Complement => new(1 - Value);

    public static bool Allows(double value) => value is >= 0 and <= 1;
}
