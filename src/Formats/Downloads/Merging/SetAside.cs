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
    private readonly ILookup<string?, StudyRow> byReason;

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

    public StudyTable Used => table with { Rows = [.. byReason[null]] };

    public StudyTable Unused => table with { Rows = [.. Reasons.SelectMany(reason => reason)] };

    public IEnumerable<string> Notes =>
        Reasons.Select(rows =>
            $"{table.FileName} leaves out {rows.Count():N0} row(s) {rows.Key}: "
            + $"{MemberLabels.Listed(rows.Select(row => row.Region))}. They are in {Folder}/{table.FileName}."
        );

    /// <summary>The regions of rows that stay although the census lacks them.</summary>
    public IEnumerable<string> Strangers =>
        byReason[null].Where(row => !table.IsByOrigin && !IsKnown(row)).Select(row => row.Region);

    private IEnumerable<IGrouping<string?, StudyRow>> Reasons => byReason.Where(rows => rows.Key is not null);

    private bool IsKnown(StudyRow row) => regions is null || regions.Find(row.Region) is not null;

    private string RegionOf(StudyRow row) => regions?.Find(row.Region) ?? row.Region;

    private string? ReasonAgainst(StudyRow row)
    {
        if (!IsKnown(row))
            return "of places that the census lacks";
        if (row.IsNation && regional.Contains((row.Year, row.Event)))
            return "that are the total of the regions";
        if (table.IsCensus && RegionOf(row) == Regions.Total)
            return "of a census that has no regions";
        if (
            CountedBy.TryGetValue(row.Event, out var others)
            && others.All(other => present.Contains((row.Year, RegionOf(row), other)))
        )
        {
            return $"of {row.Event}, already counted in {string.Join(" and ", others)}";
        }

        return null;
    }
}
