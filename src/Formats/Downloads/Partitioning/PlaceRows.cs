using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>
/// The rows of one year and place, reduced to the finest that count everyone once. A total gives way to its parts only
/// where they account for it.
/// </summary>
internal sealed class PlaceRows
{
    private static readonly Covers<ImportedRow> Covers = new(row => row.Persons);

    private readonly List<ImportedRow> figures;
    private readonly List<ImportedRow> blanks;
    private readonly PersonGroup exposed;

    /// <param name="rows">Totals, subtotals and parts, no two of the same persons.</param>
    /// <param name="exposed">Those whom the table's event can befall.</param>
    public PlaceRows(List<ImportedRow> rows, PersonGroup exposed)
    {
        this.exposed = exposed;
        figures = rows.FindAll(row => !double.IsNaN(row.Value));
        blanks = rows.FindAll(row => double.IsNaN(row.Value));

        var widest = Covers.Widest(figures);
        var gaps = Covers.Finest(blanks.Where(blank => !widest.Exists(row => row.Persons.Overlaps(blank.Persons))));
        Parts = [.. widest.SelectMany(Divided), .. gaps];
        List<ImportedRow> reached = [.. widest, .. gaps];
        Uncounted = rows.FindAll(row => !FillsExposed(reached, row.Persons));
    }

    /// <summary>The rows to keep. One with no figure is kept only where no other counts its persons.</summary>
    public List<ImportedRow> Parts { get; }

    /// <summary>The rows with persons whom no row that is kept counts.</summary>
    public List<ImportedRow> Uncounted { get; }

    /// <summary>The totals that are kept in place of their parts.</summary>
    public List<ImportedRow> Undivided { get; } = [];

    /// <summary>The parts with no figure, inside those totals.</summary>
    public List<ImportedRow> Withheld { get; } = [];

    /// <summary>The rows that are a total less its other parts.</summary>
    public List<ImportedRow> Remainders { get; } = [];

    private static bool IsInside(ImportedRow part, ImportedRow whole) =>
        whole.Persons.Contains(part.Persons) && whole.Persons != part.Persons;

    private static double Sum(List<ImportedRow> rows) => ExactSum.Of(rows, row => row.Value);

    private List<ImportedRow> Divided(ImportedRow whole)
    {
        var inside = figures.FindAll(row => IsInside(row, whole));
        var ways = inside.Count == 0 ? [] : Covers.Ways(inside).Where(way => way.Count > 0);
        var parts = ways.FirstOrDefault(way => AccountFor(way, whole))
            ?? ways.Select(way => WithRemainder(way, whole)).FirstOrDefault(way => way is not null);
        if (parts is not null)
            return [.. parts.SelectMany(Divided)];

        var withheld = blanks.FindAll(row => IsInside(row, whole));
        Withheld.AddRange(withheld);
        if (inside.Count > 0 || withheld.Count > 0)
            Undivided.Add(whole);
        return [whole];
    }

    /// <summary>Parts that leave out some groups still account for a total if those groups hold no one.</summary>
    private bool AccountFor(List<ImportedRow> parts, ImportedRow whole)
    {
        const double LastBits = 1e-12;
        var sum = Sum(parts);
        return Covers.Fills(parts, whole.Persons)
            || Math.Abs(whole.Value - sum) <= LastBits * Math.Abs(sum)
            || (FillsExposed(parts, whole.Persons) && !StatedTotal.Disagree(whole.Value, sum));
    }

    private bool FillsExposed(List<ImportedRow> parts, PersonGroup whole) =>
        Covers.Fills(parts, Groups.Common(whole, exposed) ?? whole);

    /// <summary>A figure that the publisher withholds is never worked out.</summary>
    private List<ImportedRow>? WithRemainder(List<ImportedRow> parts, ImportedRow whole)
    {
        if (Groups.Rest(whole.Persons, parts.ConvertAll(part => part.Persons)) is not { } rest)
            return null;
        var count = whole.Value - Sum(parts);
        if (count < 0 || !rest.Overlaps(exposed) || blanks.Exists(blank => blank.Persons == rest))
            return null;

        var mark = QualityMarks.Worst(parts.Append(whole).Select(row => row.Symbol));
        var remainder = whole with { Persons = rest, Value = count, Symbol = mark };
        Remainders.Add(remainder);
        return [.. parts, remainder];
    }
}
