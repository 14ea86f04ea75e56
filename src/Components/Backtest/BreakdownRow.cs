namespace FamilyEstimates.Components;

/// <summary>One category of the breakdown in a year and region, beside what a census and the survey say of it. NaN is not known.</summary>
internal sealed record BreakdownRow(int Year, string Region, BreakdownCategory Category, double Families, double Share, double Census, double CensusShare, double SurveyShare)
{
    public Closure Closure => new(Region, Families, Census);

    public static List<BreakdownRow> Of(
        ComponentEstimate estimate, FamilyBreakdown breakdown, IEnumerable<int> years, IReadOnlyList<FamilyAgeCount> ages, Func<int, string, BreakdownCategory, double> surveyShare)
    {
        List<BreakdownRow> rows = [];
        foreach (var year in years)
        {
            var census = estimate.Model.Context.Inputs.Censuses.Where(count => count.Year == year).ToList();
            var counted = FamilyBreakdown.Counted(census, ages.Where(count => count.Year == year));
            var totals = estimate.Model.Context.Inputs.FamiliesAt(year);
            if (totals.Count > 0) totals[Domain.Regions.Total] = totals.Values.Sum();
            rows.AddRange(
                from region in estimate.RegionsAndTotal
                from category in breakdown.Categories
                let families = breakdown[year, region, category]
                let known = totals.ContainsKey(region) ? counted(region, category) : double.NaN
                select new BreakdownRow(year, region, category, families, families / estimate.Families(year, region), known, known / totals.GetValueOrDefault(region), surveyShare(year, region, category)));
        }

        return rows;
    }
}
