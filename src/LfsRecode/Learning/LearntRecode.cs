namespace FamilyEstimates.LfsRecode;

/// <summary>The odds fitted to some known households, with their score on households left out of the fit.</summary>
/// <param name="Odds">Fitted to all the households.</param>
/// <param name="Start">The odds that the fit started from.</param>
/// <param name="Households">For each parameter, the households whose readings turn on it.</param>
/// <param name="Before">The score of the starting odds.</param>
/// <param name="After">Each household's outcome under odds fitted without its fifth of the households.</param>
internal sealed record LearntRecode(
    RecodeOdds Odds,
    RecodeOdds Start,
    IReadOnlyDictionary<OddsKey, int> Households,
    RecodeScore Before,
    RecodeScore After
)
{
    public const int Folds = 5;

    public static LearntRecode From(IReadOnlyList<KnownHousehold> known, FamilyDefinition definition, RecodeOdds start)
    {
        OddsFit fit = new(known, start);
        var folds = Enumerable.Range(0, Folds).AsParallel().AsOrdered();
        RecodeScore after = new([.. folds.SelectMany(LeftOut)]);
        var before = RecodeScore.Of(known, new(new(definition), start));
        return new(after.Calibrate(fit.Odds), start, fit.Households(), before, after);

        IEnumerable<Outcome> LeftOut(int fold)
        {
            var odds = fit.OddsFrom(household => household.Lot % Folds != fold);
            var leftOut = known.Where(household => household.Lot % Folds == fold);
            return RecodeScore.Of(leftOut, new(new(definition), odds)).Outcomes;
        }
    }
}
