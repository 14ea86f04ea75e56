using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The methods that hold the census's ratio of families to persons, or carry its last change forward.
/// </summary>
internal static class RatioMethods
{
    public static MethodResult PerPerson(Basis basis)
    {
        if (Obstacles.OfPopulation(basis) is { } obstacle)
            return MethodResult.Stopped(obstacle);
        var youngest = basis.Population.Youngest;
        if (youngest > 0)
        {
            return MethodResult.Stopped(Messages.Totals.NeedsAllAges(PopulationByAge.File, youngest));
        }

        var persons = basis.Population.Totals(basis.Year);
        return Grown(basis, year => Logs.Ratios(basis.Population.Totals(year), persons));
    }

    public static MethodResult PerAdult(Basis basis)
    {
        if (AdultsObstacle(basis) is { } obstacle)
            return MethodResult.Stopped(obstacle);
        return Grown(basis, year => AdultGrowth(basis, year));
    }

    /// <summary>
    /// Repeats the last interval's yearly change in families per adult: half the region's own, and half the nation's.
    /// </summary>
    public static MethodResult Drift(Basis basis)
    {
        if (AdultsObstacle(basis) is { } obstacle)
            return MethodResult.Stopped(obstacle);
        if (basis.Earlier(year => basis.Population.Has(year) && HasAdults(basis, year)) is not [.., var before])
            return MethodResult.Stopped(Messages.Totals.NeedsEarlierCensus);

        var perAdult = Logs.Grown(before.Counts, AdultGrowth(before, basis.Year));
        var own = Logs.Ratios(basis.Counts, perAdult);
        var nation = Math.Log(basis.Counts.Sum() / perAdult.Sum());
        var yearly = Array.ConvertAll(own, change => (change + nation) / 2 / before.Period.Length);
        var result = Grown(basis, year =>
        {
            var growth = AdultGrowth(basis, year);
            Vectors.Add(growth, yearly, times: year - basis.Year);
            return growth;
        });
        result.Used.Add(Input.Population, before.Year).Add(Input.Censuses(basis.Unit), before.Year);
        return result;
    }

    private static MethodResult Grown(Basis basis, Func<int, double[]> growthUntil) =>
        new()
        {
            Figures = YearlyFigures.Of(basis.YearsWithPopulation, year => Logs.Grown(basis.Counts, growthUntil(year))),
            Used = new InputUse().Add(Input.Population, [basis.Year, .. basis.YearsWithPopulation]),
        };

    private static AgeSchedule Adults(Basis basis) => AgeSchedule.Counting(AgeGroup.Adults, basis.Assumed);

    private static double[] AdultGrowth(Basis basis, int year) =>
        Logs.Of(basis.Population.Growth(basis.Year, year, Adults(basis)));

    private static bool HasAdults(Basis basis, int year) =>
        basis.Population.HasAges(year) || basis.Population.Youngest > 0;

    private static Phrase? AdultsObstacle(Basis basis)
    {
        if (Obstacles.OfPopulation(basis) is { } obstacle)
            return obstacle;
        if (basis.YearsWithPopulation.Append(basis.Year).All(year => HasAdults(basis, year)))
            return null;
        return Messages.Totals.NeedsAgeGroups(PopulationByAge.File);
    }
}
