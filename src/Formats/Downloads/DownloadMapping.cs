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
    private readonly ChosenCounts counts;
    private readonly Findings findings;
    private readonly List<DownloadCell> cells;
    private readonly List<List<string>> members;
    private readonly PersonDimensions persons;
    private readonly int destination;
    private readonly int measured;

    public DownloadMapping(Download download, ImportChoices choices, ChosenCounts counts, Findings findings)
    {
        this.download = download;
        this.choices = choices;
        this.findings = findings;
        this.counts = counts;
        cells = counts.Cells;
        members = counts.Members;
        persons = counts.Persons;
        destination = members.FindIndex(all => all.Count > 0 && all.TrueForAll(IsEndOfMove));
        measured = members.FindIndex(all => all.Exists(member => Says(member) is not null));
    }

    /// <summary>The member at which each dimension that a study has no column for is taken.</summary>
    public List<Phrase> Notes { get; } = [];

    private bool IsOfMoves => destination >= 0;

    public List<ImportedTable> Tables()
    {
        var byKind = CellsByKind();
        var kinds = Wanted(byKind.Select(same => same.Key).OfType<Counted>());
        if (kinds.Count == 0)
            return [];
        if (byKind[kinds[0]].FirstOrDefault(cell => Measures.YearOf(cell.Period) is null) is { } notYearly)
            throw download.WrongPeriod(notYearly, Messages.Download.AnnualPeriod);
        if (counts.PartOfYear() is { } partOfYear)
            throw download.NotYearly(partOfYear);
        var margins = Margins();
        findings.ThrowIfFaulty();
        NoteOtherDimensions();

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
        OtherDimensions()
            .Where(i => members[i].Count > 1)
            .ToDictionary(i => i, i => download.TotalOf(download.Dimensions[i], members[i], findings));

    private IEnumerable<int> OtherDimensions() =>
        Enumerable.Range(0, members.Count).Except([.. persons.Indexes, destination, measured]);

    private void NoteOtherDimensions()
    {
        foreach (var i in OtherDimensions())
        {
            var parts = members[i].FindAll(member => !IsTotal(member));
            if (members[i].Count > 1)
                Notes.Add(Messages.Import.DimensionAtTotal(download.Dimensions[i], Listed(parts)));
            else if (parts is [var only] && !IsOfKind(only, CellTypes.Sex))
                Notes.Add(Messages.Import.MemberTakenForWhole(Fault.Quote(only), download.Dimensions[i]));
        }
    }

    private ImportedTable TableOf(Counted kind, IEnumerable<DownloadCell> counted, Dictionary<int, string?> margins)
    {
        var byCalendarYear = counted.All(cell => CellTypes.Year.Parse(cell.Period) is not null);
        var atMargins = counted.Where(cell => margins.All(margin => cell.Members[margin.Key] == margin.Value));
        var countsSpouses =
            kind is Counted.Marriages or Counted.Divorces && Measures.CountsSpouses(download, counted.First(), persons);
        var rows = atMargins.Select(cell => RowOf(cell, kind)).OfType<ImportedRow>();

        // A study counts the persons who marry, two for each marriage.
        if (kind == Counted.Marriages && !countsSpouses)
            rows = rows.SelectMany(row => new[] { OfSex(row, Sexes.Male), OfSex(row, Sexes.Female) });
        return new(kind, byCalendarYear, [.. rows]) { CountsSpouses = countsSpouses };
    }

    private ImportedRow? RowOf(DownloadCell cell, Counted kind)
    {
        if (Measures.YearOf(cell.Period) is not { } year)
            throw download.WrongPeriod(cell, Messages.Download.AnnualPeriod);

        var region = choices.RegionOf(cell.Geography, findings);
        var detail = IsOfMoves ? choices.RegionOf(cell.Members[destination], findings) : DirectionOf(kind);
        var isInStudy = choices.Keeps(year) && region is not null && (detail is not null || !IsOfMoves);
        if (!isInStudy || persons.PersonsOf(cell) is not { } group)
            return null;

        var isNewborn = persons.IsNewborn(cell, group);
        return new(year, region!, detail, group, cell.Value, cell.Symbol, cell.Line, isNewborn)
        {
            HoldsNewborn = persons.HoldsNewborn(cell),
        };
    }
}
