namespace FamilyEstimates.Distribution;

/// <summary>The tables of one kind of unit, and whether their totals are known without the survey.</summary>
internal sealed record UnitTables(UnitSample Sample, IReadOnlyList<ReleaseTable> Tables, bool HasOwnTotals);

/// <summary>What a reader is told of a cell.</summary>
internal enum Standing
{
    /// <summary>Known without the survey, so that hiding it is no use.</summary>
    Known,
    Published,

    /// <summary>Hidden for its quality. No harm is done if it can be worked out.</summary>
    Unreliable,
    Confidential,
}

/// <summary>
/// All the direct tables of a survey side by side: a row for each region and a last for the nation, and a column for
/// each category, each unit's total and each margin of the raking. A region's cell is a sum over the kinds of household
/// sampled anywhere, so every relation between cells holds without being listed.
/// </summary>
internal sealed class LinkedTables
{
    /// <summary>Scales are whole numbers of billionths, so that the arithmetic is exact.</summary>
    private const double ScaleUnit = 1e9;

    private readonly List<Column> columns = [];
    private readonly Dictionary<UnitSample, List<int>[]> columnsOfProfile = [];
    private readonly List<UnitTables> units;

    /// <param name="units">Each with at least one direct table.</param>
    /// <param name="households">The sample's kinds of household.</param>
    /// <param name="regionOf">The tables' name for a region of the roster.</param>
    public LinkedTables(List<UnitTables> units, HouseholdKinds households, Func<string, string> regionOf)
    {
        this.units = units;
        var names = units[0].Tables[0].Source.Regions;
        Nation = names.Count - 1;
        var positions = names.Take(Nation).Index().ToDictionary(region => region.Item, region => region.Index);
        for (var unit = 0; unit < units.Count; unit++)
            AddColumns(unit);

        Basis = new(KindsToVary(households), Columns);

        long[][] alike = [.. positions.Select(_ => units.Select(_ => 1L).ToArray())];
        var scales = units.ConvertAll(unit => Scales(unit, RegionOf));
        long[][] scaled = [.. alike.Select((_, region) => scales.Select(scale => scale[region]).ToArray())];
        Readings = Array.TrueForAll(scaled, region => region.Distinct().Count() == 1) ? [alike] : [alike, scaled];

        int RegionOf(Profile profile) => positions[regionOf(profile.Region)];
    }

    /// <summary>The nation's row, and so the number of regions.</summary>
    public int Nation { get; }

    public int Columns => columns.Count;

    /// <summary>
    /// What a region's units count for in the nation's, by region and unit. One reader takes all units to be weighted
    /// alike, and another knows how each was scaled to its total. Each can work out cells that the other cannot.
    /// </summary>
    public IReadOnlyList<long[][]> Readings { get; }

    public IEnumerable<(int Row, int Column)> Cells =>
        from row in Enumerable.Range(0, Nation + 1)
        from column in Enumerable.Range(0, Columns)
        select (row, column);

    public KindBasis Basis { get; }

    /// <summary>A region with no sample has a total of zero, so its hidden cells are no cover.</summary>
    public bool IsSampled(int region) =>
        units.Exists(unit => unit.Tables[0].Source.Cells[region].Any(cell => cell.SampleSize > 0));

    public int UnitOf(int column) => columns[column].Unit;

    public bool IsTotal(int column) => columns[column].IsTotal;

    public Standing StandingOf(int row, int column)
    {
        var (_, tables, category, isKnown, _) = columns[column];
        if (isKnown)
            return Standing.Known;
        var standing = Standing.Confidential;
        foreach (var table in tables)
        {
            var cell = table.Cells[row][category];
            if (cell.Figure is not null)
                return Standing.Published;
            if (cell.Quality != Quality.Confidential)
                standing = Standing.Unreliable;
        }

        return standing;
    }

    public int SampleSize(int row, int column)
    {
        var (unit, tables, category, _, isTotal) = columns[column];
        if (isTotal || tables.Count == 0)
            return units[unit].Tables[0].Source.Cells[row].Sum(cell => cell.SampleSize);
        return tables[0].Source.Cells[row][category].SampleSize;
    }

    public void Hide(int row, int column, Quality quality)
    {
        foreach (var table in columns[column].Tables)
            table.Hide(row, columns[column].Category, quality);
    }

    /// <summary>
    /// A relation that only rival readings break still holds nearly, so they must not pass for cover. Fewer kinds can only
    /// show more relations, and a rival is taken only where a category has no best reading in it.
    /// </summary>
    private List<int[]> KindsToVary(HouseholdKinds households)
    {
        var best = households.Best.Select(ColumnsOf).ToList();
        if (households.Rivals.Count == 0)
            return best;
        var reached = best.SelectMany(kind => kind).ToHashSet();
        return [.. best, .. households.Rivals.Select(ColumnsOf).Where(kind => !reached.IsSupersetOf(kind))];
    }

    private int[] ColumnsOf(HouseholdUnit[] household)
    {
        List<int> all = [];
        foreach (var member in household)
        {
            if (columnsOfProfile.TryGetValue(member.Units, out var ofProfile))
                all.AddRange(ofProfile[member.Profile]);
        }

        return [.. all];
    }

    private long[] Scales(UnitTables unit, Func<Profile, int> regionOf)
    {
        var weights = new double[Nation];
        foreach (var profile in unit.Sample.Profiles)
            weights[regionOf(profile)] += profile.Weight;
        var totals = unit.Tables[0].Source.Cells.Select(row => row.Sum(cell => cell.Estimate));
        var scales = weights.Zip(totals, (weight, total) => Math.Round(ScaleUnit * total / weight));
        return [.. scales.Select(scale => (long)(scale is >= 1 and < 1e18 ? scale : ScaleUnit))];
    }

    private void AddColumns(int unit)
    {
        var (sample, tables, hasOwnTotals) = units[unit];
        List<int>[] ofProfile = [.. sample.Profiles.Select(_ => new List<int> { columns.Count })];
        columnsOfProfile[sample] = ofProfile;
        columns.Add(new(unit, tables, ^1, hasOwnTotals, IsTotal: true));
        foreach (var table in tables)
            AddCategories(table.Source.Characteristics, table);
        foreach (var margin in sample.Names.Where(Raking.IsMargin))
            AddCategories([margin], null);

        void AddCategories(IReadOnlyList<string> characteristics, ReleaseTable? table)
        {
            var classes = sample.ClassifiedBy(characteristics);
            for (var profile = 0; profile < ofProfile.Length; profile++)
                ofProfile[profile].Add(columns.Count + classes.OfProfile[profile]);
            foreach (var parts in classes.Categories)
            {
                var place = table?.Source.CategoryParts.TakeWhile(other => !other.SequenceEqual(parts)).Count() ?? 0;
                columns.Add(new(unit, table is null ? [] : [table], place, IsKnown: table is null, IsTotal: false));
            }
        }
    }

    /// <summary>A unit's total stands in all its tables, a category in one, and a margin of the raking in none.</summary>
    private sealed record Column(
        int Unit,
        IReadOnlyList<ReleaseTable> Tables,
        Index Category,
        bool IsKnown,
        bool IsTotal
    );
}
