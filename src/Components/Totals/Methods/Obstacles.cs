using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The reasons that several methods give for not running.</summary>
internal static class Obstacles
{
    /// <summary>Null if a method's figures reach a year.</summary>
    public static Phrase? OfStoppingShort(MethodResult result, int year) =>
        result.Figures.Has(year) ? null : Messages.Totals.InputsStopShort(year);

    /// <summary>Null if the base census, and some year to be estimated, have a population.</summary>
    public static Phrase? OfPopulation(Basis basis)
    {
        if (OfCounts(basis) is { } obstacle)
            return obstacle;
        if (!basis.Population.Has(basis.Year))
            return Lacks(PopulationByAge.File, [basis.Year]);
        var hasLater = basis.Period.Length == 0 || basis.YearsWithPopulation.Count > 0;
        return hasLater ? null : Lacks(PopulationByAge.File, basis.Period.Postcensal);
    }

    /// <summary>Null unless a census has a count of 0, from which no growth can be measured.</summary>
    public static Phrase? OfCounts(Basis basis)
    {
        foreach (var year in basis.Censuses.Years)
        {
            var empty = Array.IndexOf(basis.Censuses[year], 0);
            if (empty >= 0)
                return Messages.Totals.NeedsCountAboveZero(basis.Totals.Regions[empty], year);
        }

        return null;
    }

    public static Phrase Lacks(string file, IEnumerable<int> years) =>
        Messages.Totals.NeedsFileForYears(file, Names.Years(years));
}
