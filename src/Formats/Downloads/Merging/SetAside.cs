using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>
/// Parts a table's imported rows into those that the study can use and those that it cannot. The second wait in a
/// folder of their own, so that the order of the downloads does not matter. A user's own rows always stay.
/// </summary>
internal sealed class SetAside
{
    public const string Folder = "set_aside";

    /// <summary>Each event that others count as well, with those others.</summary>
    private static readonly Dictionary<string, string[]> CountedBy = new()
    {
        ["emigrants"] = ["net_emigration"],
        ["natural_increase"] = ["births", "deaths"],
        ["net_internal_migration"] = ["in_migrants", "out_migrants"],
    };

    private readonly StudyTable table;
    private readonly RegionNames? regions;
    private readonly HashSet<(int Year, string Event)> regional;
    private readonly HashSet<(int Year, string Region, string Event)> present;
    private readonly ILookup<Reason?, StudyRow> byReason;

    /// <param name="table">Every row, in use or not.</param>
    /// <param name="regions">The regions of the study's census, if it has one yet.</param>
    public SetAside(StudyTable table, RegionNames? regions)
    {
        this.table = table;
        this.regions = regions;
        regional = [.. table.Rows.Where(row => !row.IsNation && IsKnown(row)).Select(row => (row.Year, row.Event))];
        present = [.. table.Rows.Select(row => (row.Year, RegionOf(row), row.Event))];
        byReason = table.Rows.ToLookup(row => row.IsImported && !table.IsByOrigin ? ReasonAgainst(row) : null);
    }

    private enum Ground
    {
        UnknownPlace,
        TotalOfRegions,
        NationalCensus,
        CountedTwice,
    }

    public StudyTable Used => table with { Rows = [.. byReason[null]] };

    public StudyTable Unused => table with { Rows = [.. Reasons.SelectMany(reason => reason)] };

    public IEnumerable<Phrase> Notes => Reasons.Select(NoteOn);

    /// <summary>The regions of rows that stay although the census lacks them.</summary>
    public IEnumerable<string> Strangers =>
        byReason[null].Where(row => !table.IsByOrigin && !IsKnown(row)).Select(row => row.Region);

    private IEnumerable<IGrouping<Reason?, StudyRow>> Reasons => byReason.Where(rows => rows.Key is not null);

    private bool IsKnown(StudyRow row) => regions is null || regions.Find(row.Region) is not null;

    private string RegionOf(StudyRow row) => regions?.Find(row.Region) ?? row.Region;

    private Phrase NoteOn(IGrouping<Reason?, StudyRow> rows)
    {
        var places = MemberLabels.Listed(rows.Select(row => row.Region));
        return Messages.Import.RowsSetAside(table.FileName, rows.Count(), rows.Key, places, Folder);
    }

    private Reason? ReasonAgainst(StudyRow row)
    {
        if (!IsKnown(row))
            return new(Ground.UnknownPlace);
        if (row.IsNation && regional.Contains((row.Year, row.Event)))
            return new(Ground.TotalOfRegions);
        if (table.IsCensus && RegionOf(row) == Regions.Total)
            return new(Ground.NationalCensus);
        return IsCountedByOthers(row) ? new(Ground.CountedTwice, row.Event) : null;
    }

    private bool IsCountedByOthers(StudyRow row) =>
        CountedBy.TryGetValue(row.Event, out var others)
        && others.All(other => present.Contains((row.Year, RegionOf(row), other)));

    private readonly record struct Reason(Ground Ground, string Event = "") : IWorded
    {
        public Phrase Words =>
            Ground switch
            {
                Ground.UnknownPlace => Messages.Import.OfUnknownPlaces,
                Ground.TotalOfRegions => Messages.Import.OfTotalOfRegions,
                Ground.NationalCensus => Messages.Import.OfNationalCensus,
                _ => Messages.Import.OfEventCountedTwice(Event, NameList.Of(CountedBy[Event])),
            };
    }
}
