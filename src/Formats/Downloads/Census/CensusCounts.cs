using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Turns a census download into a study's counts of families, households and economic families.</summary>
internal sealed class CensusCounts(Download download, ImportChoices choices, Findings findings, List<Phrase> notes)
{
    /// <summary>
    /// Random rounding moves a figure by less than 5, and a total and its three types are four figures.
    /// </summary>
    private const double WidestRoundingGap = 20;

    private static readonly string[] Types = [.. Enum.GetValues<FamilyType>().Select(type => type.Code())];

    private static readonly Dictionary<Counted, string> Totals = new()
    {
        [Counted.CensusFamilies] = CensusLabels.Families,
        [Counted.CensusHouseholds] = "households",
        [Counted.CensusEconomicFamilies] = "economic_families",
    };

    private readonly List<string> adjusted = [];
    private readonly List<Phrase> untyped = [];

    /// <summary>Whether the download is read here, and not as a table of persons or events.</summary>
    public static bool Takes(Download download, ImportChoices choices) =>
        download.Shape != DownloadShape.Table
        || choices.Counted is Counted.CensusHouseholds or Counted.CensusEconomicFamilies;

    public List<StudyTable> Tables(List<DownloadCell> cells)
    {
        var tables = download.Shape == DownloadShape.CensusProfile ? OfProfile(cells) : OfTable(cells);
        findings.ThrowIfFaulty();
        if (adjusted.Count > 0)
        {
            notes.Add(Messages.Import.CouplesTakeUpRounding(MemberLabels.Listed(adjusted)));
        }

        if (untyped.Count > 0)
        {
            notes.Add(Messages.Import.TotalWithoutTypes(MemberLabels.Listed(untyped)));
        }

        return tables.FindAll(table => table.Rows.Count > 0);
    }

    private List<StudyTable> OfProfile(List<DownloadCell> cells)
    {
        var figures = cells.ConvertAll(cell => new CensusCell(cell.Members[0], cell));
        var units = Totals.Keys.Where(unit => (choices.Counted ?? unit) == unit);
        return [.. units.Select(unit => Table(unit, figures))];
    }

    private List<StudyTable> OfTable(List<DownloadCell> cells)
    {
        var counted = choices.Counted ?? MemberLabels.Named(download.Product ?? "");
        if (counted is not { } unit || !Totals.TryGetValue(unit, out var total))
            return [];
        return [Table(unit, new CensusMargins(download, findings).Of(cells, total))];
    }

    private StudyTable Table(Counted unit, List<CensusCell> figures)
    {
        var places = figures.GroupBy(figure => (Year: YearOf(figure.Cell), figure.Cell.Geography));
        List<StudyRow> rows = [];
        foreach (var place in places.Where(place => choices.Keeps(place.Key.Year)))
        {
            if (choices.RegionOf(place.Key.Geography, findings) is not { } region)
                continue;
            StudyRow blank = new(place.Key.Year, region, double.NaN) { Source = download.Source };
            rows.AddRange(RowsOf(unit, blank, place.ToLookup(figure => figure.Counted, figure => figure.Cell)));
        }

        return new(unit.Code(), [.. rows.GroupBy(row => row.Year).SelectMany(WithoutNation)]);
    }

    private List<StudyRow> RowsOf(Counted unit, StudyRow blank, ILookup<string, DownloadCell> cells)
    {
        var totals = cells[Totals[unit]].ToList();
        if (unit == Counted.CensusFamilies && totals.Count == 0)
            totals = [.. CouplesAndLoneParents(cells)];
        var published = totals.FindAll(cell => !double.IsNaN(cell.Value));
        if (published.Count == 0)
        {
            if (totals is [var withheld, ..])
                NoteWithheld(unit, blank, withheld);
            return [];
        }

        var whole = blank with { Figure = published[0].Value, Symbol = published[0].Symbol, Line = published[0].Line };
        return unit == Counted.CensusFamilies ? ByType(whole, published, cells) : [whole];
    }

    /// <summary>The total of a table that was downloaded without it.</summary>
    private static IEnumerable<DownloadCell> CouplesAndLoneParents(ILookup<string, DownloadCell> cells)
    {
        string[] parts = cells.Contains(CensusLabels.LoneParents)
            ? [CensusLabels.Couples, CensusLabels.LoneParents]
            : Types;
        if (!parts.All(cells.Contains))
            return [];
        var figures = parts.Select(part => cells[part].First()).ToList();
        var sum = figures.Sum(figure => figure.Value);
        var symbol = double.IsNaN(sum) ? ".." : QualityMarks.Worst(figures.Select(figure => figure.Symbol));
        return [figures[0] with { Value = sum, Symbol = symbol }];
    }

    /// <summary>A profile gives its total twice, rounded apart. The one nearer to the types is taken.</summary>
    private List<StudyRow> ByType(StudyRow whole, List<DownloadCell> totals, ILookup<string, DownloadCell> cells)
    {
        var types = Types.ToDictionary(type => type, type => cells[type].FirstOrDefault()?.Value ?? double.NaN);
        var sum = types.Values.Sum();
        if (double.IsNaN(sum))
        {
            if (Types.Any(cells.Contains))
                untyped.Add(Messages.Import.RegionInYear(whole.Region, whole.Year));
            return [whole];
        }

        var gap = totals.Select(total => total.Value - sum).MinBy(Math.Abs);
        if (Math.Abs(gap) > WidestRoundingGap || types[CensusLabels.Couples] + gap < 0)
        {
            SourceRow place = new(download.File, whole.Line);
            findings.Doubt(Messages.Import.TypesUnlikeTotal(place, whole.Region, whole.Figure, sum));
            return [whole];
        }

        types[CensusLabels.Couples] += gap;
        if (gap != 0 && !whole.IsNation)
            adjusted.Add($"{whole.Region} {gap:+0;-0}");
        return [.. Types.Select(OfType)];

        StudyRow OfType(string type) =>
            whole.With("family_type", type) with
            {
                Figure = types[type],
                Symbol = cells[type].First().Symbol,
            };
    }

    /// <summary>Canada is a region only where it stands alone.</summary>
    private static IEnumerable<StudyRow> WithoutNation(IEnumerable<StudyRow> census)
    {
        var isNation = census.ToLookup(row => row.IsNation);
        return isNation[false].Any() ? isNation[false] : isNation[true];
    }

    private void NoteWithheld(Counted unit, StudyRow row, DownloadCell cell) =>
        findings.Doubt(Messages.Import.CountWithheld(unit.Code(), row.Region, row.Year, Symbols.Meaning(cell.Symbol)));

    private int YearOf(DownloadCell cell) =>
        CellTypes.Year.Parse(cell.Period) ?? throw download.WrongPeriod(cell, Messages.Download.CensusYear);
}
