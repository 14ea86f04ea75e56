using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// The methods that have tables of their own: the 1979 components, headship rates, and a survey's count.
/// </summary>
internal static class DirectMethods
{
    private const string HeadsFile = "family_heads.csv";

    public static MethodResult Components(Basis basis)
    {
        var runs = basis.Totals.Components;
        return runs.Obstacle(basis.Period) is { } obstacle
            ? MethodResult.Stopped(obstacle)
            : Of(runs.Over(basis.Period)!);
    }

    public static MethodResult Of(ComponentEstimate estimate) =>
        new()
        {
            Figures = YearlyFigures.Of(estimate.Period.Postcensal, year =>
                [.. estimate.Regions.Select(region => estimate.Families(year, region))]
            ),
            Total = year => estimate.Families(year),
            Used = new InputUse().Add(Input.ComponentTables, estimate.Period.Flows),
        };

    public static MethodResult Headship(Basis basis, bool extrapolated)
    {
        if (basis.Totals.Headship is not { } headship || !headship.HasRates(basis.Year))
            return MethodResult.Stopped(Obstacles.Lacks(Names.Few(LackedForRates(basis)), [basis.Year]));

        var years = basis.Period.Postcensal.Where(headship.HasPopulation).ToList();
        if (years.Count == 0 && basis.Period.Length > 0)
            return MethodResult.Stopped(Obstacles.Lacks(PopulationByAge.File, basis.Period.Postcensal));

        var earlier = extrapolated ? headship.RatesBefore(basis.Year) : null;
        if (extrapolated && earlier is null)
        {
            var uncounted = headship.YearsOfHeads.Where(year => year < basis.Year).Order().TakeLast(1).ToList();
            return MethodResult.Stopped(
                uncounted.Count > 0
                    ? Obstacles.Lacks(PopulationByAge.File, uncounted)
                    : Messages.Totals.NeedsEarlierHeads(HeadsFile)
            );
        }

        Findings findings = new();
        var regions = basis.Totals.Regions;
        var figures = YearlyFigures.Of(years, year =>
            [.. regions.Select(region => headship.Families(new(region), basis.Year, year, earlier, findings))]
        );
        if (findings.Faults is [var first, ..] faults)
            return MethodResult.Stopped(first.AsDoubt()) with { Faults = faults };

        int[] rateYears = earlier is { } before ? [before, basis.Year] : [basis.Year];
        return new()
        {
            Figures = figures,
            Used = new InputUse().Add(Input.Heads, rateYears).Add(Input.Population, [.. rateYears, .. years]),
        };
    }

    public static MethodResult Survey(Basis basis, Method weight, IEnumerable<int> wanted)
    {
        var surveys = basis.Totals.Surveys;
        var rosters = wanted.Intersect(surveys.Years).ToList();
        if (rosters.Count == 0 && basis.Period.Length > 0)
            return MethodResult.Stopped(Obstacles.Lacks("survey/YEAR.csv", wanted));

        var counts = YearlyFigures.Of(rosters, year => surveys.Count(year, basis.Unit, weight));
        var years = rosters.FindAll(counts.IsComplete);
        if (years.Count == 0 && rosters.Count > 0)
        {
            return MethodResult.Stopped(Messages.Totals.NeedsSampleEverywhere);
        }

        return new()
        {
            Figures = YearlyFigures.Of(years, year => counts[year]),
            Used = new InputUse().Add(Input.Surveys, years),
        };
    }

    /// <summary>Of the two tables that give headship rates, those that do not have the census year.</summary>
    private static IEnumerable<string> LackedForRates(Basis basis)
    {
        var headship = basis.Totals.Headship;
        if (headship?.YearsOfHeads.Contains(basis.Year) != true)
            yield return HeadsFile;
        if (!(headship?.HasPopulation(basis.Year) ?? basis.Population.Has(basis.Year)))
            yield return PopulationByAge.File;
    }
}
