using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>The reasons that several methods give for not running.</summary>
internal static class Obstacles
{
    public static Phrase NoEarlierCensus { get; } =
        new(
            $"It needs an earlier census, with its population.",
            $"Il lui faut un recensement antérieur, avec sa population."
        );

    /// <summary>Null if a method's figures reach a year.</summary>
    public static Phrase? OfStoppingShort(MethodResult result, int year) =>
        result.Figures.Has(year)
            ? null
            : new($"Its inputs do not reach {year}.", $"Ses données n'atteignent pas {year}.");

    public static Phrase Of(Fault fault) =>
        new($"{fault}", $"{fault.Source.File} est incomplet ou ne lui convient pas.");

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
            if (Array.IndexOf(basis.Censuses[year], 0) is not (>= 0 and var empty))
                continue;
            var region = basis.Totals.Regions[empty];
            return new(
                $"It needs a count above 0 for {region} in {year}.",
                $"Il lui faut un effectif supérieur à 0 pour {region} en {year}."
            );
        }

        return null;
    }

    public static Phrase Lacks(string file, IEnumerable<int> years)
    {
        var named = Names.Years(years);
        return new($"It needs {file} for {named}.", $"Il lui faut {file} pour {named}.");
    }
}
