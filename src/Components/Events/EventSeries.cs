namespace FamilyEstimates.Components;

/// <summary>An event table made ready for use: totals removed, splits applied, gaps refused, and years running from the reference date.</summary>
internal sealed class EventSeries
{
    private readonly EventTable table;
    private readonly string events;
    private readonly CensusYears years;
    private readonly ILookup<(int Year, string? Region), EventCount> rows;

    public EventSeries(EventTable table, string input, string events, FlowContext context)
    {
        this.table = table;
        this.events = events;
        years = context.Years;
        var needed = context.Years.Needed(table.ByCalendarYear).ToHashSet();
        var given = table.Rows.Where(row => needed.Contains(row.Year)).ToList();
        var parts = CanOverlap(given)
            ?
            [
                .. given
                    .GroupBy(row => (row.Year, row.Region))
                    .SelectMany(cell => PartsAndTotals.Parts([.. cell], context.Findings)),
            ]
            : given;
        rows = Splitting
            .Apply(input, parts, context.Inputs.Splits, context.Findings)
            .OrderBy(row => row.Persons.SortKey)
            .ThenBy(row => row.Children)
            .ToLookup(row => (row.Year, row.Region));

        if (rows.FirstOrDefault(cell => cell.Key.Region is null) is { } national)
        {
            context.Findings.Refuse(
                national.First().Source,
                "region",
                "no region",
                "a region for each count, or shares by region in splits.csv"
            );
        }
        else
        {
            Require(_ => true, "", context);
        }
        foreach (var region in context.Regions)
        {
            SeriesCheck.Doubt(table.File, events, region, Counts(region, _ => true, context), context.Findings);
            SeriesCheck.DoubtAbsentRows(
                table.File,
                region,
                [.. needed.Order().Select(year => rows[(year, region)].ToList())],
                context.Findings
            );
        }
    }

    /// <summary>The events of the twelve months from the reference date of a year.</summary>
    public IEnumerable<EventCount> In(int year, string region) =>
        table.ByCalendarYear
            ? years
                .Parts(year, true)
                .SelectMany(part =>
                    rows[(part.Year, region)].Select(row => row with { Count = row.Count * part.Share })
                )
            : rows[(year, region)];

    /// <summary>Rows of a kind that some years or regions have are a gap where they are missing. If none has any, the flow is nil.</summary>
    public void RequireWhereKnown(Func<EventCount, bool> kind, string name, FlowContext context)
    {
        if (rows.Any(cell => cell.Any(kind)))
        {
            Require(kind, $" of {name}", context);
            foreach (var region in context.Regions)
            {
                // The other rows can hide a zero or a jump in those that move families.
                var counts = Counts(region, kind, context);
                if (
                    counts.Exists(year => year.Count >= SeriesCheck.NotNilByChance)
                    && !counts.SequenceEqual(Counts(region, _ => true, context))
                )
                {
                    SeriesCheck.Doubt(table.File, $"{events} of {name}", region, counts, context.Findings);
                }
            }
        }
        else if (rows.Count > 0)
        {
            context.Findings.Doubt(
                $"{table.File} has no {events} of {name} at all, so that flow is zero.",
                $"{table.File} n'a aucune ligne du type qui touche les familles ({events}) : ce flux est nul."
            );
        }
    }

    /// <summary>Refuses each year and region that has rows, but none of a kind that the method needs.</summary>
    public void Require(Func<EventCount, bool> kind, string name, FlowContext context)
    {
        foreach (var year in context.Years.Needed(table.ByCalendarYear))
        {
            var missing = context
                .Regions.Where(region =>
                    (name == "" || rows.Contains((year, region))) && !rows[(year, region)].Any(kind)
                )
                .ToList();
            if (missing.Count == 0)
                continue;
            var where =
                missing.Count > 12
                    ? $"{string.Join(", ", missing[..12])} and {missing.Count - 12} more"
                    : string.Join(", ", missing);
            context.Findings.Refuse(
                new(table.File),
                CensusYears.ColumnName(table.ByCalendarYear),
                $"no {events}{name} for {year} in {where}",
                table.ByCalendarYear && years.Date.MonthsBefore > 0
                    ? $"every region in each calendar year from {context.Years.Census} to {context.Years.Last}, since a census year draws on two"
                    : $"every region in each year from {context.Years.Census} to {context.Years.Last - 1}; write 0 if there were none"
            );
        }
    }

    private static bool CanOverlap(List<EventCount> rows)
    {
        var cells = rows.DistinctBy(row => (row.Persons, row.Children)).ToList();
        return cells.Index().Any(cell => cells.Take(cell.Index).Any(cell.Item.Overlaps));
    }

    private List<(int Year, double Count)> Counts(string region, Func<EventCount, bool> kind, FlowContext context) =>
        [
            .. context
                .Years.Needed(table.ByCalendarYear)
                .Where(year => rows[(year, region)].Any(kind))
                .Select(year => (year, rows[(year, region)].Where(kind).Sum(row => row.Count))),
        ];
}
