using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Totals of events by region, in years that run from the reference date.</summary>
internal sealed class EventTotals
{
    public const string File = "events.csv";

    private readonly SortedDictionary<EventKind, YearlyFigures> byKind = [];

    public EventTotals(
        IEnumerable<EventTotal> rows,
        IReadOnlyList<string> regions,
        ReferenceDate date,
        int firstCensus,
        Findings findings
    )
    {
        foreach (var kind in rows.GroupBy(row => row.Kind))
        {
            var byCalendar = kind.ToLookup(row => row.ByCalendarYear, row => row.Figure);
            var own = YearlyFigures.Of(regions, byCalendar[false]);
            var calendar = YearlyFigures.Of(regions, byCalendar[true]);
            foreach (var given in new[] { own, calendar })
            {
                EventGaps.Fill(kind.Key, given, regions, firstCensus, findings);
                if (!IsBalance(kind.Key))
                    DoubtSlips(kind.Key, given, regions, findings);
            }

            byKind[kind.Key] = Joined(own, calendar, date, regions.Count);
        }

        Given = [.. byKind.Keys];
        NetMovesWithin(regions.Count);
    }

    /// <summary>The kinds that the study gives.</summary>
    public IReadOnlyList<EventKind> Given { get; }

    public YearlyFigures this[EventKind kind] => byKind[kind];

    public static bool IsBalance(EventKind kind) => kind >= EventKind.NaturalIncrease;

    /// <summary>The given kinds that a kind in use stands for.</summary>
    public IEnumerable<EventKind> Behind(EventKind kind) =>
        Given.Contains(kind) ? [kind] : [EventKind.InMigrants, EventKind.OutMigrants];

    /// <summary>Whether every region has a kind in a year of flow.</summary>
    public bool Has(EventKind kind, int year) => byKind.TryGetValue(kind, out var series) && series.IsComplete(year);

    /// <summary>
    /// Of the kinds that pass a test, those that count nobody twice. The more telling of two is kept.
    /// </summary>
    public List<EventKind> WithoutOverlap(Func<EventKind, bool> isAvailable)
    {
        var kinds = byKind.Keys.Where(isAvailable).Except([EventKind.InMigrants, EventKind.OutMigrants]).ToList();
        Prefer(EventKind.Deaths, over: [EventKind.Widowings, EventKind.NaturalIncrease]);
        Prefer(EventKind.NaturalIncrease, over: [EventKind.Births, EventKind.Widowings]);
        Prefer(EventKind.NetEmigration, over: [EventKind.Emigrants]);
        if (kinds.Contains(EventKind.NetInternalMigration))
            Prefer(EventKind.Immigrants, over: [EventKind.NetMigration]);
        Prefer(
            EventKind.NetMigration,
            over:
            [
                EventKind.Immigrants,
                EventKind.Emigrants,
                EventKind.NetEmigration,
                EventKind.NetInternalMigration,
                EventKind.NetNonPermanentResidents,
            ]
        );
        return kinds;

        void Prefer(EventKind kept, EventKind[] over)
        {
            if (kinds.Contains(kept))
                kinds.RemoveAll(over.Contains);
        }
    }

    /// <summary>Each region's events over some years, all of which must have them.</summary>
    public double[] Sum(EventKind kind, IReadOnlyList<int> years)
    {
        var sums = new double[byKind[kind][years[0]].Length];
        foreach (var year in years)
            Vectors.Add(sums, byKind[kind][year]);
        return sums;
    }

    /// <summary>A year that is given from the reference date stands over one converted from calendar years.</summary>
    private static YearlyFigures Joined(YearlyFigures own, YearlyFigures calendar, ReferenceDate date, int regions)
    {
        var convertible = calendar.Years.Where(year => date.CalendarYears(year).All(part => calendar.Has(part.Year)));
        return YearlyFigures.Of(own.Years.Union(convertible), year =>
            [.. Enumerable.Range(0, regions).Select(region => Events(year, region))]
        );

        double Events(int year, int region)
        {
            var given = own.At(year, region);
            if (!double.IsNaN(given))
                return given;
            return date.CalendarYears(year).Sum(part => part.Share * calendar.At(part.Year, region));
        }
    }

    private static void DoubtSlips(
        EventKind kind,
        YearlyFigures given,
        IReadOnlyList<string> regions,
        Findings findings
    )
    {
        foreach (var (position, region) in regions.Index())
        {
            var series = given
                .Years.Select(year => (Year: year, Count: given[year][position]))
                .Where(year => double.IsFinite(year.Count))
                .ToList();
            if (series.Exists(year => year.Count >= SeriesCheck.NotNilByChance))
                SeriesCheck.Doubt(File, kind.Code(), new(region), series, findings);
        }
    }

    /// <summary>Moves in less moves out give the net figure, in the years for which none is given.</summary>
    private void NetMovesWithin(int regions)
    {
        if (!byKind.TryGetValue(EventKind.InMigrants, out var arrivals))
            return;
        foreach (var year in arrivals.Years)
        {
            var hasBothWays = Has(EventKind.InMigrants, year) && Has(EventKind.OutMigrants, year);
            if (!hasBothWays || Has(EventKind.NetInternalMigration, year))
                continue;
            var net = new double[regions];
            Vectors.Add(net, arrivals[year]);
            Vectors.Add(net, byKind[EventKind.OutMigrants][year], times: -1);
            byKind.TryAdd(EventKind.NetInternalMigration, new());
            byKind[EventKind.NetInternalMigration][year] = net;
        }
    }
}
