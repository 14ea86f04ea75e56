namespace FamilyEstimates.LfsRecode;

/// <summary>How one known household fared under the rules.</summary>
/// <param name="IsRight">Whether the best guess makes the true families.</param>
/// <param name="IsSent">Whether it went to review.</param>
/// <param name="IsOffered">Whether the truth is among the readings that a reviewer would see.</param>
/// <param name="Probability">The probability given to the best guess.</param>
/// <param name="Footing">What the guess rests on.</param>
internal readonly record struct Outcome(bool IsRight, bool IsSent, bool IsOffered, double Probability, Footing Footing);

/// <summary>The households whose probabilities lie in one range, and how often they were right.</summary>
internal sealed record ProbabilityBand(double From, double To, int Households, double Expected, double Right);

/// <summary>The recode's score on households whose families are known. Shares are of households, unweighted.</summary>
internal sealed class RecodeScore(IReadOnlyList<Outcome> outcomes)
{
    /// <summary>A reliability moves from its starting value as if that had been seen in this many households.</summary>
    private const double HouseholdsOfPrior = 200;

    private static readonly double[] BandEnds = [0, 0.5, 0.7, 0.8, 0.9, 0.97, 0.995, 1];

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    public int Households => outcomes.Count;

    public double Right => Share(outcomes, one => one.IsRight);

    public double Sent => Share(outcomes, one => one.IsSent);

    public double WrongAndNotSent => Share(outcomes, one => !one.IsRight && !one.IsSent);

    /// <summary>Of the review cases, those whose readings hold the truth.</summary>
    public double Offered => Share([.. outcomes.Where(one => one.IsSent)], one => one.IsOffered);

    public IEnumerable<ProbabilityBand> Bands =>
        from one in outcomes
        group one by Array.FindLastIndex(BandEnds, BandEnds.Length - 2, end => end <= one.Probability) into band
        orderby band.Key
        select new ProbabilityBand(
            BandEnds[band.Key],
            BandEnds[band.Key + 1],
            band.Count(),
            band.Average(one => one.Probability),
            Share([.. band], one => one.IsRight)
        );

    /// <summary>Scores the households that have one truth.</summary>
    public static RecodeScore Of(IEnumerable<KnownHousehold> known, Recoder recoder) =>
        new([.. known.Where(one => one.Truths.Count == 1).Select(one => OutcomeOf(one, recoder))]);

    /// <summary>The odds with each reliability moved so that probabilities like these add up to the households that are right.</summary>
    public RecodeOdds Calibrate(RecodeOdds odds)
    {
        Dictionary<OddsKey, double> values = new(odds.Values);
        foreach (var footing in outcomes.GroupBy(one => one.Footing))
        {
            var before = odds.Reliability(footing.Key);
            var right = footing.Count(one => one.IsRight) + (HouseholdsOfPrior * before);
            var expected = (footing.Sum(one => one.Probability) / before) + HouseholdsOfPrior;
            values[OddsKey.Of(footing.Key)] = Math.Clamp(Math.Round(right / expected, 4), 0.0001, 1);
        }

        return new(values);
    }

    private static Outcome OutcomeOf(KnownHousehold known, Recoder recoder)
    {
        var recoded = recoder.Recode(known.Household);
        var isOffered = recoded.Readings.Any(reading => known.Allows(reading.Placements));
        var isSent = recoded.Status == RecodeStatus.Review;
        return new(known.Allows(recoded.Placements), isSent, isOffered, recoded.Probability, recoded.Footing);
    }

    private static double Share(IReadOnlyList<Outcome> among, Func<Outcome, bool> isSo) =>
        (double)among.Count(isSo) / among.Count;
}
