using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>
/// An event table made ready for use: totals removed, splits applied, gaps refused, and years running from the
/// reference date.
/// </summary>
internal sealed class EventSeries
{
    private const int MostRegionsNamed = 12;

    private readonly EventTable table;
    private readonly Phrase events;
    private readonly FlowContext context;
    private readonly ILookup<(int Year, string? Region), EventCount> rows;

    public EventSeries(EventTable table, EventInput input, FlowContext context)
    {
        this.table = table;
        this.context = context;
        events = input.Events;
        rows = Splitting
            .Apply(input.Table, PartsInPeriod(), context.Inputs.Splits, Findings)
            .OrderBy(row => row.Persons.SortKey)
            .ThenBy(row => row.Children)
            .ToLookup(row => (row.Year, row.Region));

        RequireEveryRegion();
        foreach (var region in context.Regions)
        {
            SeriesCheck.Doubt(table.File, events, region, Counts(region, _ => true), Findings);
            var rowsByYear = NeededYears.Select(year => Rows(year, region).ToList()).ToList();
            SeriesCheck.DoubtAbsentRows(table.File, region, rowsByYear, Findings);
        }
    }

    private Findings Findings => context.Findings;

    private IEnumerable<int> NeededYears => context.Years.Needed(table.ByCalendarYear);

    /// <summary>The events of the twelve months from the reference date of a year.</summary>
    public IEnumerable<EventCount> In(int year, Region region)
    {
        if (!table.ByCalendarYear)
            return Rows(year, region);
        var parts = context.Years.Parts(year, byCalendarYear: true);
        return parts.SelectMany(part => Rows(part.Year, region).Select(row => row.WithCount(row.Count * part.Share)));
    }

    /// <summary>
    /// Rows of a kind that some years or regions have are a gap where they are missing. If none has any, the flow is
    /// nil.
    /// </summary>
    public void RequireWhereKnown(Func<EventCount, bool> kind, Phrase name)
    {
        var eventsOfKind = Messages.Events.OfKind(events, name);
        if (rows.Any(cell => cell.Any(kind)))
        {
            Require(kind, name);
            foreach (var region in context.Regions)
                DoubtSeriesOf(kind, eventsOfKind, region);
        }
        else if (rows.Count > 0)
        {
            Findings.Doubt(Messages.Events.NoneAtAll(table.File, eventsOfKind));
        }
    }

    /// <summary>Refuses each year and region that has rows, but none of a kind that the method needs.</summary>
    public void Require(Func<EventCount, bool> kind, Phrase name) =>
        RefuseGaps(Messages.Events.OfKind(events, name), cell => cell.Any() && !cell.Any(kind));

    private static bool CanOverlap(List<EventCount> rows)
    {
        var cells = rows.DistinctBy(row => (row.Persons, row.Children)).ToList();
        return cells.Index().Any(cell => cells.Take(cell.Index).Any(cell.Item.Overlaps));
    }

    private static Phrase Named(List<Region> regions)
    {
        var first = string.Join(", ", regions.Take(MostRegionsNamed));
        var more = regions.Count - MostRegionsNamed;
        return more > 0 ? Messages.Events.AndMore(first, more) : first;
    }

    private IEnumerable<EventCount> Rows(int year, Region region) => rows[(year, region.Name)];

    private List<EventCount> PartsInPeriod()
    {
        var needed = NeededYears.ToHashSet();
        var given = table.Rows.Where(row => needed.Contains(row.Year)).ToList();
        if (!CanOverlap(given))
            return given;
        var places = given.GroupBy(row => (row.Year, row.Region));
        return [.. places.SelectMany(place => PartsAndTotals.Parts([.. place], Findings))];
    }

    private void RequireEveryRegion()
    {
        if (rows.FirstOrDefault(cell => cell.Key.Region is null) is { } national)
        {
            Findings.Refuse(
                national.First().Source,
                "region",
                Messages.Events.NoRegion,
                Messages.Events.RegionOrShares
            );
        }
        else
        {
            RefuseGaps(events, cell => !cell.Any());
        }
    }

    private void RefuseGaps(Phrase lacking, Func<IEnumerable<EventCount>, bool> isGap)
    {
        foreach (var year in NeededYears)
        {
            var missing = context.Regions.Where(region => isGap(Rows(year, region))).ToList();
            if (missing.Count == 0)
                continue;
            var found = Messages.Events.NoneInYear(lacking, year, Named(missing));
            Findings.Refuse(new(table.File), CensusYears.ColumnName(table.ByCalendarYear), found, ExpectedYears());
        }
    }

    private Phrase ExpectedYears()
    {
        var years = context.Years;
        var drawsOnTwo = table.ByCalendarYear && years.Date.MonthsBefore > 0;
        var last = drawsOnTwo ? years.Last : years.Last - 1;
        if (last == years.Census)
            return Messages.Events.EveryRegionIn(last);
        return drawsOnTwo
            ? Messages.Events.EveryCalendarYear(years.Census, last)
            : Messages.Events.EveryYear(years.Census, last);
    }

    /// <summary>The other rows can hide a zero or a jump in those that move families.</summary>
    private void DoubtSeriesOf(Func<EventCount, bool> kind, Phrase eventsOfKind, Region region)
    {
        var counts = Counts(region, kind);
        var isSizeable = counts.Exists(year => year.Count >= SeriesCheck.NotNilByChance);
        if (isSizeable && !counts.SequenceEqual(Counts(region, _ => true)))
            SeriesCheck.Doubt(table.File, eventsOfKind, region, counts, Findings);
    }

    private List<(int Year, double Count)> Counts(Region region, Func<EventCount, bool> kind)
    {
        var years = NeededYears.Where(year => Rows(year, region).Any(kind));
        return [.. years.Select(year => (year, Rows(year, region).Where(kind).Sum(row => row.Count)))];
    }
}
