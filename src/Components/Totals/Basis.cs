using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>What a method may know when it carries one census forward. No later census is within its reach.</summary>
internal sealed class Basis(CountedUnit unit, YearlyFigures censuses, CensusYears period, PublishedTotals totals)
{
    public CountedUnit Unit => unit;

    public CensusYears Period => period;

    public int Year => period.Census;

    /// <summary>The base census and those before it.</summary>
    public YearlyFigures Censuses { get; } = censuses.Until(period.Census);

    public double[] Counts => Censuses[Year];

    public PublishedTotals Totals => totals;

    public PopulationByAge Population => totals.Population;

    public AssumedValues Assumed => totals.Assumed;

    public int RegionCount => totals.Regions.Count;

    /// <summary>Economic families take the assumptions of census families.</summary>
    public string AssumedAs => unit == CountedUnit.Households ? "households" : "families";

    /// <summary>The postcensal years that have a population.</summary>
    public List<int> YearsWithPopulation => [.. period.Postcensal.Where(Population.Has)];

    /// <summary>
    /// The earlier intervals between the censuses that pass a test, oldest first, each as its own basis.
    /// </summary>
    public List<Basis> Earlier(Func<int, bool> canServe)
    {
        var years = Censuses.Years.Where(canServe).ToList();
        return
        [
            .. years.Zip(years.Skip(1), (from, to) =>
                new Basis(unit, Censuses, period with { Census = from, Last = to }, totals)
            ),
        ];
    }

    /// <summary>The span from the base census to a year.</summary>
    public CensusYears Until(int year) => period with { Last = year };
}
