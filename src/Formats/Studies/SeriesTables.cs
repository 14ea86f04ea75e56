using FamilyEstimates.Components;
using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Reads series as offices publish them: totals of events, and indicators. A cell with no figure is a gap.
/// </summary>
internal sealed class SeriesTables(RegionNames regions, ReadOptions options)
{
    private static readonly CellType<EventKind> Kinds = CellTypes.Coded("event", Enum.GetValues<EventKind>());
    private static readonly NumberKind Balance = NumberKind.Any with { IsCount = true };
    private static readonly NumberKind Positive = NumberKind.Weight with
    {
        Expected = Messages.Field.AboveZero,
        Least = double.Epsilon,
    };

    /// <summary>The rows that have been read.</summary>
    public List<DatedRow> Dated { get; } = [];

    public List<EventTotal> Events(InputFile file)
    {
        using var table = TableFile.Open(file, options, YearColumn.Names, "region", "event", "count");
        var year = table.Optional("year");
        var calendarYear = table.Optional("calendar_year");
        var region = table.Required("region");
        var count = table.Required("count");
        CachedCell<EventKind> kinds = new(table.Required("event"), Kinds, default);

        UniqueRows<EventKey> unique = new(table, NameList.Of("year", "region", "event"));
        var rows = unique.Read(() =>
        {
            var hasCalendarYear = !Symbols.IsMissing(table.Text(calendarYear));
            var byCalendarYear = year is null || (hasCalendarYear && Symbols.IsMissing(table.Text(year)));
            if (!byCalendarYear && hasCalendarYear)
                table.Refuse(calendarYear!, Messages.Field.OneYearOnEachRow);
            var when = byCalendarYear
                ? table.Value(calendarYear!, CellTypes.Year)
                : table.Value(year!, CellTypes.FlowYear);
            var where = regions.Read(table, region);
            var kind = kinds.Read(table);
            var mayBeNegative = kind is null || EventTotals.IsBalance(kind.Value);
            var events = Figure(table, count, mayBeNegative ? Balance : NumberKind.Count);
            if (when is not null && where is not null && kind is not null)
                unique.Add(new(when.Value, byCalendarYear, where, kind.Value), events);
        });

        foreach (var (key, events, source) in rows)
            Account(DatedRow.OfFlow(key.Year, key.ByCalendarYear, source), key.Region, events);
        DoubtNational(file, rows.Select(row => (row.Key.Kind.Code(), row.Key.Region)));
        var regional = rows.Where(row => row.Key.Region != Regions.Total);
        var byNation = regional.ToLookup(row => row.Key with { Region = Regions.Total }, row => row.Value);
        foreach (var (nation, total, source) in rows.Where(row => byNation.Contains(row.Key)))
            StatedTotal.Compare(source, total, byNation[nation].Sum(), options.Findings);
        return [.. regional.Select(row => row.Key.Total(row.Value))];
    }

    public ILookup<string, RegionalFigure> Indicators(InputFile file)
    {
        using var table = TableFile.Open(file, options, "year", "region", "indicator", "value");
        var year = table.Required("year");
        var region = table.Required("region");
        var indicator = table.Required("indicator");
        var value = table.Required("value");

        var keyColumns = NameList.Of("year", "region", "indicator");
        UniqueRows<(int Year, string Region, string Name)> unique = new(table, keyColumns);
        var rows = unique.Read(() =>
        {
            var when = table.Value(year, CellTypes.Year);
            var where = regions.Read(table, region);
            var name = table.Name(indicator);
            var figure = Figure(table, value, Positive);
            if (when is not null && where is not null && name is not null)
                unique.Add((when.Value, where, name), figure);
        });

        foreach (var (key, figure, source) in rows)
            Account(new(key.Year, key.Year, source), key.Region, figure);
        DoubtNational(file, rows.Select(row => (row.Key.Name, row.Key.Region)));
        var regional = rows.Where(row => row.Key.Region != Regions.Total);
        return regional.ToLookup(
            row => row.Key.Name,
            row => new RegionalFigure(row.Key.Year, row.Key.Region, row.Value)
        );
    }

    private static double Figure(TableReader table, Column column, NumberKind kind) =>
        table.IsBlank(column) || Symbols.Meaning(table.Text(column)) is not null
            ? double.NaN
            : table.Number(column, kind);

    private void Account(DatedRow row, string region, double figure)
    {
        Dated.Add(row);
        if (double.IsNaN(figure))
            options.Findings.Inputs.LeaveOut(row.Source, Reasons.MissingValue);
        else if (region == Regions.Total)
            options.Findings.Inputs.LeaveOut(row.Source, Reasons.National);
    }

    /// <summary>The nation's rows are never added to the regions'. Alone, they can serve for nothing.</summary>
    private void DoubtNational(InputFile file, IEnumerable<(string Series, string Region)> rows)
    {
        var byRegion = rows.ToLookup(row => row.Region == Regions.Total, row => row.Series);
        foreach (var series in byRegion[true].Except(byRegion[false]))
        {
            options.Findings.Doubt(Messages.Study.SeriesOnlyNational(file.Name, series));
        }
    }

    private readonly record struct EventKey(int Year, bool ByCalendarYear, string Region, EventKind Kind)
    {
        public EventTotal Total(double events) => new(Kind, ByCalendarYear, new(Year, Region, events));
    }
}
