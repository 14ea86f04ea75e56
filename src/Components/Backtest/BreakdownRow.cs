using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// One category of the breakdown in a year and region, beside what others say of it. NaN is not known.
/// </summary>
internal sealed record BreakdownRow(int Year, string Region, BreakdownCategory Category, double Families, double Share)
{
    /// <summary>The count of that year's census.</summary>
    public required double Census { get; init; }

    public required double CensusShare { get; init; }

    public required double SurveyShare { get; init; }

    /// <summary>The rival that does nothing: the share at the census that the breakdown starts from.</summary>
    public required double KeptShare { get; init; }

    public Closure Closure => new(Region, new Unchecked(Families), new Unchecked(Census));

    /// <summary>The rows of the year of a census, or of a year that has none.</summary>
    public static IEnumerable<BreakdownRow> Of(
        TotalsEstimate totals,
        FamilyBreakdown breakdown,
        CensusDetail census,
        Func<string, BreakdownCategory, double> surveyShare
    )
    {
        foreach (var region in totals.RegionsAndTotal)
        {
            Region place = new(region);
            var all = totals.Count(census.Year, region);
            foreach (var category in breakdown.Categories)
            {
                var families = breakdown[census.Year, region, category];
                yield return new(census.Year, region, category, families, families / all)
                {
                    Census = census.Families(place, category),
                    CensusShare = census.Share(place, category),
                    SurveyShare = surveyShare(region, category),
                    KeptShare = breakdown.Census.Share(place, category),
                };
            }
        }
    }

    /// <summary>
    /// The share of families that some shares put in the wrong category: half the sum of their errors.
    /// </summary>
    public static double Misallocated(IEnumerable<BreakdownRow> rows, Func<BreakdownRow, double> share) =>
        rows.Sum(row => Math.Abs(share(row) - row.CensusShare)) / 2;
}
