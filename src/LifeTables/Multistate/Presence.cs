namespace FamilyEstimates.LifeTables;

/// <summary>
/// What a birth does to the tally: the chances that the child counts at the horizon only, at the other age only, or at both.
/// Counts stop at the top parity. With two counts, a tally is the horizon's count plus (top + 1) times the other.
/// </summary>
internal readonly record struct Presence(double AtHorizonOnly, double AtOtherOnly = 0, double AtBoth = 0)
{
    /// <summary>The fewest children leave and come back that the two probabilities allow.</summary>
    public static Presence Joint(double atHorizon, double atOther) =>
        new(Math.Max(0, atHorizon - atOther), Math.Max(0, atOther - atHorizon), Math.Min(atHorizon, atOther));

    /// <summary>Outcome 0 is a child that never counts. Its bits are the horizon's count and the other.</summary>
    public double Chance(int outcome) =>
        outcome switch
        {
            0 => 1 - AtHorizonOnly - AtOtherOnly - AtBoth,
            1 => AtHorizonOnly,
            2 => AtOtherOnly,
            _ => AtBoth,
        };

    public static int After(int tally, int outcome, int top) =>
        Math.Min((tally % (top + 1)) + (outcome & 1), top)
        + ((top + 1) * Math.Min((tally / (top + 1)) + (outcome >> 1), top));
}
