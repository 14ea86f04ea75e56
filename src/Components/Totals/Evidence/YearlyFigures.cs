namespace FamilyEstimates.Components;

/// <summary>
/// A figure for each of a study's regions, in their order, in some years. NaN is a figure that is not known.
/// </summary>
internal sealed class YearlyFigures
{
    private readonly SortedList<int, double[]> byYear = [];

    public IList<int> Years => byYear.Keys;

    public double[] this[int year]
    {
        get => byYear[year];
        set => byYear[year] = value;
    }

    public static YearlyFigures Of(IEnumerable<int> years, Func<int, double[]> figuresIn)
    {
        YearlyFigures figures = new();
        foreach (var year in years)
            figures[year] = figuresIn(year);
        return figures;
    }

    /// <summary>Sets rows against the regions. Rows of any other region are left out.</summary>
    public static YearlyFigures Of(IReadOnlyList<string> regions, IEnumerable<RegionalFigure> rows)
    {
        var positions = regions.Index().ToDictionary(region => region.Item, region => region.Index);
        YearlyFigures figures = new();
        foreach (var row in rows)
        {
            if (!positions.TryGetValue(row.Region, out var position))
                continue;
            if (!figures.Has(row.Year))
                figures[row.Year] = [.. regions.Select(_ => double.NaN)];
            figures[row.Year][position] = row.Value;
        }

        return figures;
    }

    public bool Has(int year) => byYear.ContainsKey(year);

    /// <summary>Whether every region has a figure in a year.</summary>
    public bool IsComplete(int year) => Has(year) && Array.TrueForAll(this[year], double.IsFinite);

    public double At(int year, int region) => byYear.TryGetValue(year, out var figures) ? figures[region] : double.NaN;

    public YearlyFigures Until(int last) => Of(Years.Where(year => year <= last), year => this[year]);
}

/// <summary>One figure of a series.</summary>
internal readonly record struct RegionalFigure(int Year, string Region, double Value);
