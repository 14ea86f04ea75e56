using FamilyEstimates.Domain;

namespace FamilyEstimates.LifeTables;

/// <summary>Says what a projection assumes, adjusts and leaves out.</summary>
internal sealed class ProjectionNotes(ProjectionResults results)
{
    private readonly ProjectionInputs inputs = results.Inputs;
    private readonly FamilyProjection baseline = results.Baseline;

    private int BaseYear => baseline.Years[0];

    private bool HasFamilies => baseline.Families.Count > 0;

    public IEnumerable<Phrase> All() =>
        [
            Messages.Base.Size(inputs.Population.Where(row => row.Year == BaseYear).Sum(row => row.Women), BaseYear),
            .. OfAges("population.csv", inputs.Population),
            .. OfAges("immigration.csv", inputs.Immigration),
            .. inputs.AssumesBase ? OfAssumedBase() : [],
            .. HasFamilies ? OfFamilies() : [],
            .. OfHold(),
            .. OfStatedFigures(),
            .. results.Alignment?.Notes() ?? [],
            .. HasFamilies ? OfHeadship() : [],
        ];

    /// <summary>One year has one factor, and the factors of several may be the same to the decimals shown.</summary>
    private static Phrase FertilityAdjusted(double least, double most) =>
        Math.Round(least, 3) == Math.Round(most, 3)
            ? Messages.Official.FertilityAdjustedBy(least)
            : Messages.Official.FertilityAdjusted(least, most);

    private IEnumerable<Phrase> OfAges(string file, IReadOnlyList<WomenCount> rows)
    {
        var lastAge = baseline.Schedule.LastAge;
        if (rows.Any(AgeSpread.IsClosedGroup))
            yield return Messages.Base.GroupsSpread(file);
        if (rows.Where(row => AgeSpread.IsOpenBelow(row, lastAge)).Min(row => (int?)row.Age) is { } open)
            yield return Messages.Base.OpenGroupSpread(file, open, lastAge);
        if (rows.Any(row => row.Age > lastAge && row.Women > 0))
            yield return Messages.Base.OldestGathered(file, lastAge);
    }

    private IEnumerable<Phrase> OfAssumedBase()
    {
        var isOfBase = inputs.Population.ToLookup(row => row.Year == BaseYear);
        var ofBase = Lacking(isOfBase[true]);
        if (HasFamilies && isOfBase[true].Any(MayHaveUnknownChildren))
            ofBase.Add(Messages.Base.Children);
        if (HasFamilies && inputs.Fathers is not null)
            ofBase.Add(Messages.Base.MenWithCustody);
        yield return ofBase.Count > 0
            ? Messages.Base.Assumed(BaseYear, Phrase.Join(", ", ofBase))
            : Messages.Base.NothingAssumed(BaseYear);
        if (HasFamilies && MothersBeyondTable() is > 0 and var mothers)
            yield return Messages.Base.MothersBeyondTable(mothers);
        if (Lacking(isOfBase[false]) is [_, ..] ofLater)
            yield return Messages.Base.LaterAssumed(Phrase.Join(", ", ofLater));
        if (Lacking(inputs.Immigration) is [_, ..] ofImmigrants)
            yield return Messages.Base.ImmigrantsAssumed(Phrase.Join(", ", ofImmigrants));
    }

    private List<Phrase> Lacking(IEnumerable<WomenCount> rows)
    {
        List<Phrase> lacking = [];
        if (rows.Any(row => row.LacksStatus))
            lacking.Add(Messages.Base.Status);
        if (rows.Any(row => row.LacksParity))
            lacking.Add(Messages.Base.Parity);
        else if (rows.Any(row => row.IsParityOpen && row.Parity < baseline.Schedule.TopParity))
            lacking.Add(Messages.Base.HigherParities);
        return lacking;
    }

    private bool MayHaveUnknownChildren(WomenCount row) =>
        !ChildrenPass.KnowsChildren(row.LacksParity ? row with { Parity = baseline.Schedule.TopParity } : row);

    /// <summary>The mothers of an age and parity that the rates lead no woman to, whose children cannot be assumed.</summary>
    private double MothersBeyondTable()
    {
        var table = baseline.OfWomen.WomenIn(BaseYear - 1);
        var beyond =
            from cohort in baseline.OfWomen.Censuses[BaseYear].Others.Index()
            from parity in Enumerable.Range(1, baseline.Schedule.TopParity)
            where !table[cohort.Index][parity, 0].ContainsAnyExcept(0)
            select cohort.Item[parity, 0].ToArray().Sum();
        return beyond.Sum();
    }

    private IEnumerable<Phrase> OfFamilies()
    {
        var firstWithFamilies = baseline.Families[0].Year;
        if (firstWithFamilies > BaseYear)
            yield return Messages.Projection.FamiliesStart(firstWithFamilies);
        yield return Messages.Projection.ChildrenCountUntil(baseline.Schedule.ChildAges, baseline.Schedule.TopParity);
        if (inputs.Fathers is { } fathers)
            yield return Messages.Projection.CustodyAssumed(fathers.CustodyAtDeath, fathers.CustodyAtSeparation);
        else if (results.Alignment?.CarriesFathers != true)
            yield return Messages.Projection.FathersLeftOut;
        if (inputs.Fathers is not null && !baseline.HasAllFathers(firstWithFamilies))
            yield return Messages.Projection.EarlierFathersLeftOut(firstWithFamilies + baseline.Schedule.ChildAges);
        if (inputs.Immigration.Any(MayHaveUnknownChildren))
            yield return Messages.Projection.ImmigrantChildrenAssumed;
    }

    private IEnumerable<Phrase> OfHold()
    {
        if (results.Hold is not { } hold)
            yield break;
        var year = Math.Min(hold.Years[^1], baseline.Years[^1]);
        var held = baseline.OfWomen.Women[year].Sum(women => women.Total);
        yield return Messages.Official.Held(hold.File, year, held, hold.ByRatesAlone[year].Sum(women => women.Total));
        var fertility = hold
            .Adjustment.Fertility.Where(factor => factor.Key < year)
            .Select(factor => factor.Value)
            .ToList();
        if (fertility.Exists(factor => factor != 1))
            yield return FertilityAdjusted(fertility.Min(), fertility.Max());
        if (results.Scenarios.Count > 1)
            yield return Messages.Official.ScenariosTakeSame;
    }

    private IEnumerable<Phrase> OfStatedFigures() =>
        from factor in results.Solved
        group factor by (factor.Scenario, factor.Measure) into path
        let last = path.Last()
        select last.Measure == PeriodMeasure.LifeExpectancy
            ? Messages.Scenario.LifeExpectancyMet(last.Scenario, last.Stated, last.Year, last.Otherwise, last.Factor)
            : Messages.Scenario.FertilityMet(last.Scenario, last.Stated, last.Year, last.Otherwise, last.Factor);

    private IEnumerable<Phrase> OfHeadship()
    {
        if (inputs.AssumesBase)
            yield return Messages.Alignment.HeadshipOfAssumedBase;
        if (results.HeadshipBorrowsFathers)
            yield return Messages.Alignment.HeadshipBorrowsFathers(results.HeadshipYear);
        var held = baseline.OfWomen.Women[results.HeadshipYear];
        var unrated = baseline
            .OfWomen.Women[baseline.Years[^1]]
            .Where((_, age) => held[age].Total == 0 && AgeGroup.Adults.Contains(AgeGroup.Of(age)))
            .Sum(women => women.Total);
        if (unrated >= 1)
            yield return Messages.Alignment.HeadshipLacksAges(unrated, baseline.Years[^1], results.HeadshipYear);
    }
}
