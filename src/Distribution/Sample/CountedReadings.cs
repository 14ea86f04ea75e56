using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Distribution;

/// <summary>How a household that can be read in several ways is counted.</summary>
internal enum Counting
{
    /// <summary>Wholly by its best reading.</summary>
    Best,

    /// <summary>By each reading, in proportion to its probability.</summary>
    Expected,
}

/// <summary>A household under one of its readings, and the fraction of it that is counted so.</summary>
internal readonly record struct CountedReading(RecodedHousehold Household, double Fraction);

/// <summary>Splits a household among its readings.</summary>
internal static class CountedReadings
{
    /// <summary>
    /// Assumed: a reading less than this times as likely as the best is left out. It would move no figure, and yet could
    /// make a cell of its own that others must be hidden to protect.
    /// </summary>
    public const double LeastOdds = 0.01;

    /// <summary>The readings to count, best first, with fractions that add up to 1.</summary>
    public static CountedReading[] Of(RecodedHousehold household, Counting counting)
    {
        if (counting == Counting.Best || household.Possibilities is not [var best, _, ..])
            return [new(household, 1)];
        var least = LeastOdds * best.Plausibility;
        var likely = household.Possibilities.Where(reading => reading.Plausibility >= least).ToList();
        var whole = likely.Sum(reading => reading.Plausibility);
        return [.. likely.Select(reading => new CountedReading(household.As(reading), reading.Plausibility / whole))];
    }
}
