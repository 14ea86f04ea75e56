namespace FamilyEstimates.Components;

/// <summary>A year's estimate as first made, and as revised once the next census is known.</summary>
public sealed record IntercensalEstimate(int Year, string Region, double Postcensal, double Intercensal);

/// <summary>The intercensal revision.</summary>
public static class Intercensal
{
    /// <summary>Takes the error of closure off the estimates linearly in time, so that the series meets both censuses.</summary>
    /// <param name="estimate">An estimate that ends at the later census.</param>
    /// <param name="census">That census's families in each region.</param>
    public static IReadOnlyList<IntercensalEstimate> Revise(ComponentEstimate estimate, IReadOnlyDictionary<string, double> census)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(estimate.LastYear, estimate.CensusYear);
        var total = Domain.ExactSum.Of(estimate.Regions, region => census[region]);
        return
        [
            .. from year in estimate.Years
               from region in estimate.RegionsAndTotal
               let counted = region == Domain.Regions.Total ? total : census[region]
               let elapsed = (double)(year - estimate.CensusYear) / (estimate.LastYear - estimate.CensusYear)
               let postcensal = estimate.Families(year, region)
               select new IntercensalEstimate(year, region, postcensal,
                   year == estimate.LastYear ? counted : postcensal - (elapsed * (estimate.Families(estimate.LastYear, region) - counted))),
        ];
    }
}
