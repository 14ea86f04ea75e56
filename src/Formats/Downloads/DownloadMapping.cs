using FamilyEstimates.Domain;
using static FamilyEstimates.Formats.MemberLabels;

namespace FamilyEstimates.Formats;

/// <summary>
/// Works out what a download counts and what its dimensions are, and turns its cells into rows of study tables.
/// </summary>
internal sealed class DownloadMapping
{
    private readonly Download download;
    private readonly ImportChoices choices;
    private readonly Findings findings;
    private readonly List<DownloadCell> cells;
    private readonly List<List<string>> members;
    private readonly PersonDimensions persons;
    private readonly int destination;
    private readonly int measured;

    public DownloadMapping(Download download, ImportChoices choices, Findings findings)
    {
        this.download = download;
        this.choices = choices;
        this.findings = findings;
        cells = choices.CellsOf(download);
        members = MembersOf(download, cells);
        persons = new(members);
        destination = members.FindIndex(all => all.TrueForAll(IsEndOfMove));
        measured = members.FindIndex(all => all.Exists(member => Named(member) is not null));
    }

    private bool IsOfMoves => destination >= 0;

    public List<ImportedTable> Tables()
    {
        var byKind = CellsByKind();
        var kinds = Wanted(byKind.Select(same => same.Key).OfType<Counted>());
        var margins = kinds.Count > 0 ? Margins() : [];
        findings.ThrowIfFaulty();

        var byName = kinds.Select(kind => TableOf(kind, byKind[kind], margins)).GroupBy(table => table.Name);
        return [.. byName.Select(same => same.First() with { Rows = [.. same.SelectMany(table => table.Rows)] })];
    }

    private static string? DirectionOf(Counted kind) =>
        kind switch
        {
            Counted.Immigration => "immigration",
            Counted.Emigration or Counted.NetEmigration => "emigration",
            _ => null,
        };

    private static ImportedRow OfSex(ImportedRow row, Sexes sex) =>
        row with
        {
            Persons = row.Persons with { Sex = sex },
        };

    private ILookup<Counted?, DownloadCell> CellsByKind()
    {
        if (!IsOfMoves && measured >= 0)
            return cells.ToLookup(cell => Named(cell.Members[measured]));
        var kind = IsOfMoves ? Counted.InterprovincialMigrants : choices.Counted ?? Named(download.Product ?? "");
        return cells.ToLookup(_ => kind);
    }

    /// <summary>Net emigration counts the emigrants too, and is preferred.</summary>
    private List<Counted> Wanted(IEnumerable<Counted> present)
    {
        var kinds = present.Where(kind => IsOfMoves || choices.Counted is null || choices.Counted == kind).ToList();
        if (kinds.Contains(Counted.NetEmigration))
            kinds.Remove(Counted.Emigration);
        return kinds;
    }

    /// <summary>The total of each dimension that is not understood.</summary>
    private Dictionary<int, string?> Margins() =>
        Enumerable
            .Range(0, members.Count)
            .Except([.. persons.Indexes, destination, measured])
            .Where(i => members[i].Count > 1)
            .ToDictionary(i => i, i => download.TotalOf(download.Dimensions[i], members[i], findings));

    private ImportedTable TableOf(Counted kind, IEnumerable<DownloadCell> counted, Dictionary<int, string?> margins)
    {
        var byCalendarYear = counted.All(cell => CellTypes.Year.Parse(cell.Period) is not null);
        var atMargins = counted.Where(cell => margins.All(margin => cell.Members[margin.Key] == margin.Value));
        return new(kind, byCalendarYear, [.. atMargins.SelectMany(cell => RowsOf(cell, kind))]);
    }

    private IEnumerable<ImportedRow> RowsOf(DownloadCell cell, Counted kind)
    {
        if (CellTypes.FlowYear.Parse(cell.Period) is not { } year)
            throw download.WrongPeriod(cell, Messages.Download.AnnualPeriod);

        var region = choices.RegionOf(cell.Geography, findings);
        var detail = IsOfMoves ? choices.RegionOf(cell.Members[destination], findings) : DirectionOf(kind);
        var isInStudy = choices.Keeps(year) && region is not null && (detail is not null || !IsOfMoves);
        if (!isInStudy || persons.PersonsOf(cell) is not { } group)
            return [];

        var isNewborn = persons.IsNewborn(cell, group);
        ImportedRow row = new(year, region!, detail, group, cell.Value, cell.Symbol, cell.Line, isNewborn);

        // A study counts the persons who marry, two for each marriage.
        var countsCouples =
            kind == Counted.Marriages && !persons.HasSex && !cell.Unit.StartsWith("Person", StringComparison.Ordinal);
        return countsCouples ? [OfSex(row, Sexes.Male), OfSex(row, Sexes.Female)] : [row];
    }
}
