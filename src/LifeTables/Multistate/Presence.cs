using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>
/// What a birth does to the tally: the chances that the child counts at the horizon only, at the other age only, or at
/// both. Counts stop at the top parity. With two counts, a tally is the horizon's count plus (top + 1) times the other.
/// </summary>
internal readonly record struct Presence(
    Probability AtHorizonOnly,
    Probability AtOtherOnly = default,
    Probability AtBoth = default
)
{
    public const int Outcomes = 4;

    /// <summary>The fewest children leave and come back that the two probabilities allow.</summary>
    public static Presence Joint(Probability atHorizon, Probability atOther) =>
        new(
            AtHorizonOnly: new(Math.Max(0, atHorizon.Value - atOther.Value)),
            AtOtherOnly: new(Math.Max(0, atOther.Value - atHorizon.Value)),
            AtBoth: new(Math.Min(atHorizon.Value, atOther.Value))
        );

    /// <summary>Outcome 0 is a child that never counts. Its bits are the horizon's count and the other.</summary>
    public double Chance(int outcome) =>
        outcome switch
        {
            0 => 1 - AtHorizonOnly.Value - AtOtherOnly.Value - AtBoth.Value,
            1 => AtHorizonOnly.Value,
            2 => AtOtherOnly.Value,
            _ => AtBoth.Value,
        };

    public static int After(int tally, int outcome, int top)
    {
        var counts = top + 1;
        var atHorizon = Math.Min((tally % counts) + (outcome & 1), top);
        var atOther = Math.Min((tally / counts) + (outcome >> 1), top);
        return atHorizon + (counts * atOther);
    }
}
