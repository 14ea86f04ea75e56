namespace FamilyEstimates.LifeTables;

/// <summary>One year in the life of the women of a cohort and status.</summary>
internal readonly record struct LexisStep(int Year, int Age, int Status);

/// <summary>
/// The years, ages, statuses and parities of a reconstruction. The last age and the top parity are open-ended.
/// </summary>
internal sealed record LexisFrame(int FirstYear, int LastYear, int LastAge, int TopParity, List<string> Statuses)
{
    /// <summary>The years of flow. The last one ends at the second census.</summary>
    public IEnumerable<int> Years => Enumerable.Range(FirstYear, LastYear - FirstYear);

    public IEnumerable<int> Ages => Enumerable.Range(0, LastAge + 1);

    /// <summary>Ages at the start of a year, with -1 for those born in it.</summary>
    public IEnumerable<int> Cohorts => Ages.Prepend(-1);

    public IEnumerable<int> StatusIndexes => Enumerable.Range(0, Statuses.Count);

    public IEnumerable<int> Parities => Enumerable.Range(0, TopParity + 1);

    public static LexisFrame Of(ObservedPopulation observed)
    {
        var censuses = observed.Censuses;
        return new(
            FirstYear: censuses.Min(cell => cell.Year),
            LastYear: censuses.Max(cell => cell.Year),
            LastAge: censuses.Max(cell => cell.Age),
            TopParity: censuses.Max(cell => cell.Parity),
            [.. observed.Statuses]
        );
    }

    public int Older(int age, int years = 1) => Math.Min(age + years, LastAge);

    /// <summary>Adds up cells by parity.</summary>
    public LexisGrid Grid(IEnumerable<LexisCell> cells) =>
        Grid(cells, TopParity + 1, cell => Math.Min(cell.Parity, TopParity));

    public LexisGrid Grid(IEnumerable<LexisCell> cells, int width, Func<LexisCell, int> detail)
    {
        LexisGrid grid = new(this, width);
        foreach (var cell in cells.Where(cell => cell.Year >= FirstYear && cell.Year <= LastYear))
            grid[cell.Year, Math.Min(cell.Age, LastAge), Statuses.IndexOf(cell.Status), detail(cell)] += cell.Value;
        return grid;
    }

    /// <summary>Every year of flow, cohort and status.</summary>
    public IEnumerable<LexisStep> Steps() =>
        from year in Years
        from age in Cohorts
        from status in StatusIndexes
        select new LexisStep(year, age, status);

    public IEnumerable<LexisCell> Cells(LexisGrid grid, IEnumerable<int> years) =>
        from year in years
        from age in Cohorts
        from status in StatusIndexes
        from parity in Enumerable.Range(0, grid.Width)
        select new LexisCell(year, age, Statuses[status], parity, grid[year, age, status, parity]);

    /// <summary>
    /// The cells of a flow that are not zero, and its last cell in each year, so that no year or top parity goes
    /// unlisted.
    /// </summary>
    public List<LexisCell> Listed(LexisGrid grid) =>
        [.. Cells(grid, Years).Where(cell => cell.Value > 0 || IsLast(cell))];

    private bool IsLast(LexisCell cell) =>
        cell.Age == LastAge && cell.Status == Statuses[^1] && cell.Parity == TopParity;
}
