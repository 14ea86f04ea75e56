using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>A year's estimate as first made, and as revised once the next census is known.</summary>
public sealed record IntercensalEstimate(int Year, string Region, double Postcensal, double Intercensal);

/// <summary>The intercensal revision.</summary>
public static class Intercensal
{
    /// <summary>
    /// Takes the error of closure off the estimates linearly in time, so that the series meets both censuses.
    /// </summary>
    /// <param name="estimate">An estimate that ends at the later census.</param>
    /// <param name="census">That census's families in each region.</param>
    /// <exception cref="ArgumentException">The census lacks a region, or has a figure that is no count.</exception>
    public static IReadOnlyList<IntercensalEstimate> Revise(
        ComponentEstimate estimate,
        IReadOnlyDictionary<string, double> census
    )
    {
        ArgumentNullException.ThrowIfNull(estimate);
        ArgumentNullException.ThrowIfNull(census);
        ArgumentOutOfRangeException.ThrowIfEqual(estimate.LastYear, estimate.CensusYear);
        foreach (var (region, families) in census)
        {
            Require.Name(region, nameof(census));
            Require.Count(families, nameof(census));
        }

        if (estimate.Regions.FirstOrDefault(region => !census.ContainsKey(region)) is { } absent)
            throw new ArgumentException($"The census has no count for {absent}.", nameof(census));
        return Revise([.. estimate.Years], estimate.Regions, estimate.Families, census);
    }

    internal static List<IntercensalEstimate> Revise(
        IReadOnlyList<int> years,
        IReadOnlyList<string> regions,
        Func<int, string, double> estimate,
        IReadOnlyDictionary<string, double> census
    )
    {
        var first = years[0];
        var last = years[^1];
        var total = Domain.ExactSum.Of(regions, region => census[region]);
        return
        [
            .. years.SelectMany(year => regions.Append(Domain.Regions.Total).Select(region => Revised(year, region))),
        ];

        IntercensalEstimate Revised(int year, string region)
        {
            var counted = region == Domain.Regions.Total ? total : census[region];
            var postcensal = estimate(year, region);
            var elapsed = (double)(year - first) / (last - first);
            var error = estimate(last, region) - counted;
            return new(year, region, postcensal, year == last ? counted : postcensal - (elapsed * error));
        }
    }
}
