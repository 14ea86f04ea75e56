using FamilyEstimates.Domain;
using FamilyEstimates.Tables;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>
/// Takes from a download each region's yearly total of every event that it counts. What cannot give a total is named
/// in a note, and stops nothing: the download's other tables do not depend on it.
/// </summary>
internal sealed class DownloadedEvents
{
    private readonly Download download;
    private readonly ImportChoices choices;
    private readonly ChosenCounts counts;
    private readonly Findings findings;
    private readonly List<DownloadCell> cells;
    private readonly List<List<string>> members;
    private readonly PersonDimensions persons;
    private readonly int measured;

    public DownloadedEvents(Download download, ImportChoices choices, ChosenCounts counts, Findings findings)
    {
        this.download = download;
        this.choices = choices;
        this.findings = findings;
        this.counts = counts;
        cells = counts.Cells;
        members = counts.Members;
        persons = counts.Persons;
        measured = members.FindIndex(all => all.Exists(member => EventNamed(member) is not null));
    }

    public List<Phrase> Notes { get; } = [];

    public StudyTable Table()
    {
        var destination = members.FindIndex(all => all.Count > 0 && all.TrueForAll(IsEndOfMove));
        var counted = destination >= 0 ? cells : cells.FindAll(cell => EventOf(cell) is not null);
        if (counted.Count == 0 || !IsAnnual(counted) || MarginOf(counted, destination) is not { } margin)
            return new("events", []);

        var totals = destination >= 0 ? Moves(margin, destination) : Totals(margin);
        NoteUnusedMembers(counted);
        return new("events", RowsOf(totals));
    }

    private static string? EventNamed(string member) => EventOf(Named(member)) ?? Vocabulary.Code("component", member);

    private static string? EventOf(Counted? counted) =>
        counted switch
        {
            Counted.Deaths or Counted.Divorces or Counted.Marriages or Counted.NetEmigration => counted.Value.Code(),
            Counted.Immigration => "immigrants",
            Counted.Emigration => "emigrants",
            _ => null,
        };

    private string? EventOf(DownloadCell cell)
    {
        if (measured < 0)
            return EventOf(choices.Counted ?? Named(download.Product ?? ""));
        var named = EventNamed(cell.Members[measured]);
        return choices.Counted is null || EventOf(choices.Counted) == named ? named : null;
    }

    private bool IsAnnual(List<DownloadCell> counted)
    {
        var other = counted.Find(cell => Measures.YearOf(cell.Period) is null)?.Period ?? counts.PartOfYear();
        if (other is null)
            return true;
        Notes.Add(Messages.Import.EventsNotAnnual(Fault.Quote(other)));
        return false;
    }

    /// <summary>
    /// The cells at the total of each dimension that is not understood, or null if one has no total.
    /// </summary>
    private List<DownloadCell>? MarginOf(List<DownloadCell> counted, int destination)
    {
        foreach (var i in Enumerable.Range(0, members.Count).Except([.. persons.Indexes, measured, destination]))
        {
            var dimension = download.Dimensions[i];
            if (members[i].FindAll(IsTotal) is [var total])
            {
                counted = counted.FindAll(cell => cell.Members[i] == total);
                if (members[i].Count > 1)
                    Notes.Add(Messages.Import.DimensionAtTotal(dimension, Listed(members[i].Except([total]))));
            }
            else if (members[i] is [var only])
            {
                Notes.Add(Messages.Import.MemberTakenForWhole(Fault.Quote(only), dimension));
            }
            else
            {
                Notes.Add(Messages.Import.EventsHaveNoTotal(dimension));
                return null;
            }
        }

        return counted;
    }

    private List<DownloadedEvent> Totals(List<DownloadCell> counted)
    {
        List<DownloadedEvent> totals = [];
        foreach (var same in counted.GroupBy(cell => (cell.Period, cell.Geography, Event: EventOf(cell)!)))
        {
            var name = same.Key.Event;
            var total = persons.Total(same, name);
            var countsSpouses = name is "marriages" or "divorces" && Measures.CountsSpouses(download, total, persons);
            totals.Add(new(total, name, countsSpouses ? total.Value / 2 : total.Value));
        }

        return totals;
    }

    private List<DownloadedEvent> Moves(List<DownloadCell> counted, int destination)
    {
        var moves = counted
            .GroupBy(cell => (cell.Period, cell.Geography, Destination: cell.Members[destination]))
            .Select(same => new Move(persons.Total(same, "moves"), same.Key.Destination));
        return MigrantTotals.Of([.. moves], Notes);
    }

    private List<StudyRow> RowsOf(List<DownloadedEvent> totals)
    {
        var source = download.Source;
        List<StudyRow> rows = [];
        foreach (var (cell, name, count) in totals)
        {
            var year = CellTypes.FlowYear.Parse(cell.Period)!.Value;
            if (!choices.Keeps(year) || choices.RegionOf(cell.Geography, findings) is not { } region)
                continue;
            StudyRow row = new(year, region, count)
            {
                IsCalendarYear = CellTypes.Year.Parse(cell.Period) is not null,
                Symbol = cell.Symbol,
                Source = source,
                Line = cell.Line,
            };
            rows.Add(row.With("event", name));
        }

        var lacking = rows.FindAll(row => double.IsNaN(row.Figure));
        if (lacking is [var first, ..])
        {
            var regions = Listed(lacking.Select(row => row.Region));
            Notes.Add(Messages.Import.IncompleteTotals(lacking.Count, regions, first.Event, first.Year));
        }

        return rows.FindAll(row => !double.IsNaN(row.Figure));
    }

    private void NoteUnusedMembers(List<DownloadCell> counted)
    {
        if (measured < 0)
            return;
        var unused = download
            .Cells.Select(cell => cell.Members[measured])
            .Except(counted.Select(cell => cell.Members[measured]))
            .ToList();
        if (unused.Count > 0)
            Notes.Add(Messages.Import.UnusedMembers(Listed(unused)));
    }
}
