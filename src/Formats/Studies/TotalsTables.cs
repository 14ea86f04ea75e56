using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>A study's censuses of every unit, its population, and the series that add evidence to them.</summary>
internal sealed class TotalsTables
{
    private readonly StudyFiles files;
    private readonly Findings findings;

    public TotalsTables(
        StudyFiles files,
        StudySettings settings,
        ReadOptions options,
        RegionNames regions,
        IEnumerable<CensusCount> families
    )
    {
        this.files = files;
        findings = options.Findings;
        SeriesTables series = new(regions, options);
        Events = Optional("events", series.Events) ?? [];
        Indicators = Optional("indicators", series.Indicators);
        SeriesRows = series.Dated;
        Population = Optional("population", file => ReadPopulation(file, settings, options, regions));
        var heads = Optional("family_heads", file => StockTable.Read(file, regions, options));
        Headship = heads is null ? null : new(Population ?? new(PopulationByAge.File, []), heads);

        Censuses[CountedUnit.Families] = OfAllTypes(families);
        DoubtScale(heads);
        foreach (var unit in new[] { CountedUnit.Households, CountedUnit.EconomicFamilies })
        {
            var counts = Optional($"census_{unit.Code()}", file =>
                CensusTable.ReadOthers(file, unit, regions, options)
            );
            if (counts is not null)
                Censuses[unit] = counts;
        }
    }

    public SortedDictionary<CountedUnit, List<RegionalFigure>> Censuses { get; } = [];

    /// <summary>The rows of the events and the indicators.</summary>
    public IReadOnlyList<DatedRow> SeriesRows { get; }

    public EventTable? Population { get; }

    public HeadshipMethod? Headship { get; }

    public IReadOnlyList<EventTotal> Events { get; }

    public ILookup<string, RegionalFigure>? Indicators { get; }

    private static List<RegionalFigure> OfAllTypes(IEnumerable<CensusCount> families)
    {
        var totals =
            from count in families
            group count by (count.Year, count.Region) into place
            select new RegionalFigure(place.Key.Year, place.Key.Region, ExactSum.Of(place, type => type.Families));
        return [.. totals];
    }

    private void DoubtScale(EventTable? heads)
    {
        var families = Censuses[CountedUnit.Families].Select(count => (count.Year, count.Value));
        var census = ("census_families.csv", UsualRatio.Yearly(families));
        foreach (var kind in Events.GroupBy(row => row.Kind).Where(kind => !EventTotals.IsBalance(kind.Key)))
        {
            var byYears = kind.GroupBy(row => row.ByCalendarYear, row => (row.Figure.Year, row.Figure.Value));
            UsualRatio.OfEvents.Check(
                ($"{EventTotals.File} ({kind.Key.Code()})", byYears.Max(UsualRatio.Yearly)),
                census,
                findings
            );
        }

        if (heads is not null)
        {
            UsualRatio.OfLikeCounts.Check(
                (heads.File, UsualRatio.Yearly(heads.Rows.Select(row => (row.Year, row.Count)))),
                census,
                findings
            );
        }
    }

    /// <summary>
    /// A population that only the rivals of the component method would use cannot stop a study of that method.
    /// </summary>
    private EventTable? ReadPopulation(InputFile file, StudySettings settings, ReadOptions options, RegionNames regions)
    {
        if (!settings.NeedsComponents || files["family_heads"] is not null)
            return StockTable.Read(file, regions, options);
        return findings.Spare(() => StockTable.Read(file, regions, options));
    }

    private T? Optional<T>(string table, Func<InputFile, T?> read)
        where T : class => files[table] is { } file ? findings.Collect(() => read(file)) : null;
}
