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
        UniqueRows<(int Year, string Origin, string Destination)> unique = new(table, "year, origin and destination");
        var rows = unique.Read(() =>
        {
            var cells = (
                table.Value(year, yearType),
                regions.Read(table, origin),
                regions.Read(table, destination),
                table.Number(count, NumberKind.Count)
            );
            if (cells is ({ } when, { } from, { } to, var accounts))
                unique.Add((when, from, to), accounts);
        });

        var isTotal = rows.ToLookup(row => row.Key.Origin == Regions.Total || row.Key.Destination == Regions.Total);
        foreach (var (total, value, source) in isTotal[true])
        {
            var parts = isTotal[false]
                .Where(row =>
                    row.Key.Year == total.Year
                    && (total.Origin == Regions.Total || total.Origin == row.Key.Origin)
                    && (total.Destination == Regions.Total || total.Destination == row.Key.Destination)
                );
            StatedTotal.Check(source, count.Name, value, parts.Sum(row => row.Value), options.Findings);
        }

        return new(
            [
                .. isTotal[false]
                    .Select(row => new AllowanceTransfer(
                        row.Key.Year,
                        row.Key.Origin,
                        row.Key.Destination,
                        new Unchecked(row.Value)
                    )),
            ],
            byCalendarYear
        );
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
            if (
                (
                    table.ValueOr(year, CellTypes.Year, censusYear),
                    regions.Read(table, region),
                    table.Number(count, NumberKind.Count)
                ) is
                ({ } when, { } where, var accounts)
            )
            {
                unique.Add((when, where), accounts);
            }
        });
        return WithoutNation(
                rows.ConvertAll(row => new EventCount(
                    row.Key.Year,
                    row.Key.Region,
                    PersonGroup.Everyone,
                    new Unchecked(row.Value)
                )
                {
                    Source = row.Source,
                }),
                options
            )
            .ConvertAll(row => new AllowanceAccounts(row.Year, row.Region!, new Unchecked(row.Count)));
    }

    private EventTable[] Read(InputFile file, bool hasChildren, bool hasDirection)
    {
        using var table = TableFile.Open(
            file,
            options,
            [YearColumn.Names, "count", .. hasDirection ? ["direction"] : Array.Empty<string>()]
        );
        var (year, yearType, byCalendarYear) = YearColumn.Of(table);
        var region = table.Optional("region");
        var count = table.Required("count");
        PersonColumns persons = new(table);
        var children = hasChildren ? table.Optional("dependent_children") : null;
        var direction = hasDirection ? table.Required("direction") : null;
        var wholeCountry = regions.All.Count == 1 ? regions.All.First() : null;
        HashSet<int> incomplete = new();

        UniqueRows<(
            int Year,
            string? Region,
            PersonGroup Persons,
            DependentChildren Children,
            Direction Direction
        )> unique = new(table, "year, region and group");
        var rows = unique
            .Read(() =>
            {
                // A published series has gaps. One outside the study's years is no fault, but its year can then serve for nothing.
                if (
                    Symbols.Meaning(table.Text(count)) is not null
                    && yearType.Parse(table.Text(year)) is { } other
                    && period is { } years
                    && !years.Needed(byCalendarYear).Contains(other)
                )
                {
                    incomplete.Add(other);
                    return;
                }

                var where = region is null ? wholeCountry : regions.Read(table, region);
                var cells = (
                    table.Value(year, yearType),
                    persons.Read(),
                    table.ValueOr(children, CellTypes.Children, DependentChildren.All),
                    table.ValueOr(direction, Directions, Direction.Immigration),
                    table.Number(count, NumberKind.Count)
                );
                if (
                    (region is null || where is not null)
                    && cells is ({ } when, { } who, { } dependants, { } way, var events)
                )
                {
                    unique.Add((when, where, who, dependants, way), events);
                }
            })
            .Where(row => !incomplete.Contains(row.Key.Year))
            .ToLookup(
                row => row.Key.Direction,
                row => new EventCount(row.Key.Year, row.Key.Region, row.Key.Persons, new Unchecked(row.Value))
                {
                    Children = row.Key.Children,
                    Source = row.Source,
                }
            );
        return
        [
            .. Enum.GetValues<Direction>()
                .Select(way => new EventTable(file.Name, WithoutNation([.. rows[way]], options), byCalendarYear)),
        ];
    }

    /// <summary>Checks the rows of "Canada" against the regions' rows and leaves them out. Alone in a year, they await shares by region.</summary>
    public static List<EventCount> WithoutNation(List<EventCount> rows, ReadOptions options)
    {
        var regional = rows.Where(row => row.Region != Regions.Total).ToLookup(row => row.Year);
        List<EventCount> kept = [.. rows.Where(row => row.Region != Regions.Total)];
        foreach (var nation in rows.Where(row => row.Region == Regions.Total).GroupBy(row => row.Year))
        {
            if (!regional.Contains(nation.Key))
            {
                kept.AddRange(nation.Select(row => row with { Region = null }));
                continue;
            }

            var parts = PartsAndTotals.PartsByPlace(regional[nation.Key], options.Findings);
            foreach (
                var total in nation.Where(total =>
                    parts.TrueForAll(part => total.Contains(part) || !total.Overlaps(part))
                )
            )
            {
                StatedTotal.Check(
                    total.Source,
                    "count",
                    total.Count,
                    ExactSum.Of(parts.Where(total.Contains), part => part.Count),
                    options.Findings
                );
            }
        }

        return kept;
    }
}
