using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Moves of family allowance accounts between regions, by census year or by calendar year.</summary>
internal sealed record TransferTable(List<AllowanceTransfer> Transfers, bool ByCalendarYear);

/// <summary>Reads a study's counts of events.</summary>
internal sealed class EventTables(RegionNames regions, CensusYears? period, ReadOptions options)
{
    private static readonly CellType<Direction> Directions = CellTypes.Coded("direction", Enum.GetValues<Direction>());

    private enum Direction
    {
        Immigration,
        Emigration,
    }

    /// <summary>The rows of transfers that have been read.</summary>
    public List<DatedRow> Dated { get; } = [];

    public EventTable Events(InputFile file, bool hasChildren = false) =>
        Read(file, hasChildren, hasDirection: false)[0];

    /// <summary>The immigrants, and then the emigrants.</summary>
    public EventTable[] Migration(InputFile file) => Read(file, hasChildren: false, hasDirection: true);

    public TransferTable Transfers(InputFile file)
    {
        using var table = TableFile.Open(file, options, YearColumn.Names, "origin", "destination", "count");
        var (year, yearType, byCalendarYear) = YearColumn.Of(table);
        var origin = table.Required("origin");
        var destination = table.Required("destination");
        var count = table.Required("count");
        UniqueRows<Route> unique = new(table, NameList.Of("year", "origin", "destination"));
        var rows = unique.Read(() =>
        {
            var when = table.Value(year, yearType);
            var from = regions.Read(table, origin);
            var to = regions.Read(table, destination);
            var accounts = table.Number(count, NumberKind.Count);
            if (when is not null && from is not null && to is not null)
                unique.Add(new(when.Value, from, to), accounts);
        });

        var moves = rows.FindAll(row => !row.Key.IsTotal);
        foreach (var (total, value, source) in rows.Where(row => row.Key.IsTotal))
        {
            var sum = moves.Where(row => total.Contains(row.Key)).Sum(row => row.Value);
            StatedTotal.Check(source, count.Name, value, sum, options.Findings);
        }

        Dated.AddRange(moves.Select(row => DatedRow.OfFlow(row.Key.Year, byCalendarYear, row.Source)));
        return new(moves.ConvertAll(row => row.Key.Transfer(row.Value)), byCalendarYear);
    }

    /// <summary>Accounts with no year are those of the study's census.</summary>
    public List<AllowanceAccounts> Accounts(InputFile file, int censusYear)
    {
        using var table = TableFile.Open(file, options, "region", "count");
        var year = table.Optional("year");
        var region = table.Required("region");
        var count = table.Required("count");
        UniqueRows<(int Year, string Region)> unique = new(table, "region");
        var rows = unique.Read(() =>
        {
            var when = table.ValueOr(year, CellTypes.Year, censusYear);
            var where = regions.Read(table, region);
            var accounts = table.Number(count, NumberKind.Count);
            if (when is not null && where is not null)
                unique.Add((when.Value, where), accounts);
        });
        var counts = rows.ConvertAll(row => new EventCount(
            row.Key.Year,
            row.Key.Region,
            PersonGroup.Everyone,
            new Unchecked(row.Value)
        )
        {
            Source = row.Source,
        });

        // The nation's accounts alone say nothing of any region's.
        var isNational = WithoutNation(counts, options).ToLookup(row => row.Region is null);
        foreach (var nation in isNational[true])
            options.Findings.Inputs.LeaveOut(nation.Source, Reasons.Total);
        return
        [
            .. isNational[false].Select(row => new AllowanceAccounts(row.Year, row.Region!, new Unchecked(row.Count))),
        ];
    }

    /// <summary>
    /// Checks the rows of "Canada" against the regions' rows and leaves them out. Alone in a year, they await shares by
    /// region.
    /// </summary>
    public static List<EventCount> WithoutNation(List<EventCount> rows, ReadOptions options)
    {
        var kept = rows.FindAll(row => row.Region != Regions.Total);
        var regional = kept.ToLookup(row => row.Year);
        foreach (var nation in rows.Where(row => row.Region == Regions.Total).GroupBy(row => row.Year))
        {
            if (regional.Contains(nation.Key))
                CheckNation(nation, regional[nation.Key], options.Findings);
            else
                kept.AddRange(nation.Select(row => row with { Region = null }));
        }

        return kept;
    }

    /// <summary>A total that cuts through a regional group cannot be checked.</summary>
    private static void CheckNation(IEnumerable<EventCount> nation, IEnumerable<EventCount> regional, Findings findings)
    {
        var parts = PartsAndTotals.PartsByPlace(regional, findings);
        foreach (var total in nation)
        {
            findings.Inputs.LeaveOut(total.Source, Reasons.Total);
            if (parts.Exists(part => !total.Contains(part) && total.Overlaps(part)))
                continue;
            var sum = ExactSum.Of(parts.Where(total.Contains), part => part.Count);
            StatedTotal.Check(total.Source, "count", total.Count, sum, findings);
        }
    }

    private EventTable[] Read(InputFile file, bool hasChildren, bool hasDirection)
    {
        string[] required = hasDirection ? [YearColumn.Names, "count", "direction"] : [YearColumn.Names, "count"];
        using var table = TableFile.Open(file, options, required);
        var byCalendarYear = YearColumn.Of(table).ByCalendarYear;
        var byDirection = Counts(table, hasChildren, hasDirection);
        return [.. Enum.GetValues<Direction>().Select(TableOf)];

        EventTable TableOf(Direction direction) =>
            new(file.Name, WithoutNation([.. byDirection[direction]], options), byCalendarYear);
    }

    private ILookup<Direction, EventCount> Counts(TableReader table, bool hasChildren, bool hasDirection)
    {
        var (year, yearType, byCalendarYear) = YearColumn.Of(table);
        var region = table.Optional("region");
        var count = table.Required("count");
        PersonColumns persons = new(table);
        var children = hasChildren ? table.Optional("dependent_children") : null;
        var direction = hasDirection ? table.Required("direction") : null;
        var wholeCountry = regions.All.Count == 1 ? regions.All.First() : null;
        HashSet<int> incomplete = [];

        UniqueRows<EventKey> unique = new(table, Messages.Field.YearRegionAndGroup);
        var isIncomplete = unique.Read(ReadRow).ToLookup(row => incomplete.Contains(row.Key.Year));
        options.Findings.Inputs.LeaveOut(isIncomplete[true].Select(row => row.Source), Reasons.IncompleteYear);
        return isIncomplete[false].ToLookup(row => row.Key.Direction, row => row.Key.Count(row.Value, row.Source));

        void ReadRow()
        {
            // A published series has gaps. One outside the study's years is no fault, but its year can then serve
            // for nothing.
            var isGap = Symbols.Meaning(table.Text(count)) is not null;
            if (isGap && yearType.Parse(table.Text(year)) is { } gapYear && IsOutsideStudy(gapYear, byCalendarYear))
            {
                incomplete.Add(gapYear);
                table.LeaveOut(Reasons.MissingValue);
                return;
            }

            var where = region is null ? wholeCountry : regions.Read(table, region);
            var when = table.Value(year, yearType);
            var who = persons.Read();
            var dependants = table.ValueOr(children, CellTypes.Children, DependentChildren.All);
            var way = table.ValueOr(direction, Directions, Direction.Immigration);
            var events = table.Number(count, NumberKind.Count);
            var isPlaced = region is null || where is not null;
            if (isPlaced && when is not null && who is not null && dependants is not null && way is not null)
                unique.Add(new(when.Value, where, who.Value, dependants.Value, way.Value), events);
        }
    }

    private bool IsOutsideStudy(int year, bool byCalendarYear) =>
        period is { } years && !years.Needed(byCalendarYear).Contains(year);

    private readonly record struct EventKey(
        int Year,
        string? Region,
        PersonGroup Persons,
        DependentChildren Children,
        Direction Direction
    )
    {
        public EventCount Count(double events, SourceRow source) =>
            new(Year, Region, Persons, new Unchecked(events)) { Children = Children, Source = source };
    }

    /// <summary>A year's moves from one region to another. Either end may be all regions.</summary>
    private readonly record struct Route(int Year, string Origin, string Destination)
    {
        public bool IsTotal => Origin == Regions.Total || Destination == Regions.Total;

        public bool Contains(Route part) =>
            part.Year == Year
            && (Origin == Regions.Total || Origin == part.Origin)
            && (Destination == Regions.Total || Destination == part.Destination);

        public AllowanceTransfer Transfer(double accounts) => new(Year, Origin, Destination, new Unchecked(accounts));
    }
}
