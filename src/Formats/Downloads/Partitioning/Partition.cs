using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>Keeps, of a download's totals, subtotals and parts, the finest rows that count everyone once.</summary>
internal sealed class Partition(string file, Findings findings)
{
    private readonly List<(ImportedRow Total, double Gap)> smallGaps = [];

    /// <summary>Where totals were kept in place of their parts, and where a part was worked out.</summary>
    public List<Phrase> Notes { get; } = [];

    public List<ImportedRow> Of(ImportedTable table)
    {
        smallGaps.Clear();
        var exposed = Groups.ExposedTo(table.Name);
        var places = table
            .Rows.GroupBy(row => (row.Year, row.Region, row.Detail))
            .Select(place => Finest([.. place], exposed))
            .ToList();
        Explain($"{table.Name}.csv", places);

        var rows = places.SelectMany(place => place.Parts).ToList();
        if (rows.Exists(row => row.Value < 0) && rows.Exists(row => row.Persons.Age != AgeGroup.All))
        {
            findings.Doubt(Messages.Import.NegativeAgesAddedUp);
            rows = OverAllAges(rows);
        }

        if (rows.Find(row => row.Value < 0) is { } negative)
            findings.Doubt(Messages.Import.NegativeCount(file, negative.Line, negative.Region, negative.Year));
        return WithoutNation(rows, canAwaitShares: !table.IsStock && table.Counted != Counted.InterprovincialMigrants);
    }

    private static List<ImportedRow> OverAllAges(List<ImportedRow> rows)
    {
        var groups = rows.GroupBy(row => (row.Year, row.Region, row.Detail, row.Persons.Sex, row.Persons.Status));
        return [.. groups.Select(ages => Sum([.. ages], AgeGroup.All))];
    }

    /// <summary>Those born during the year are in "all ages" and "-1 to 14 years", but not in "0 to 4 years".</summary>
    private static List<ImportedRow> WithNewbornInYoungest(List<ImportedRow> rows)
    {
        var newborn = rows.FindAll(row => row.IsNewborn);
        return [.. rows.Where(row => !row.IsNewborn).Select(WithItsNewborn)];

        ImportedRow WithItsNewborn(ImportedRow row) =>
            !row.HoldsNewborn && newborn.Find(born => IsYoungestGroupOf(born.Persons, row.Persons)) is { } own
                ? Sum([row, own], row.Persons.Age)
                : row;
    }

    private static bool IsYoungestGroupOf(PersonGroup newborn, PersonGroup group) =>
        group.Age is { From: 0, IsOpen: false } && group with { Age = newborn.Age } == newborn;

    private static ImportedRow Sum(List<ImportedRow> rows, AgeGroup age) =>
        rows[0] with
        {
            Persons = rows[0].Persons with { Age = age },
            Value = ExactSum.Of(rows, row => row.Value),
            Symbol = rows.Find(row => double.IsNaN(row.Value))?.Symbol
                ?? QualityMarks.Worst(rows.Select(row => row.Symbol)),
        };

    private static Phrase Describe(ImportedRow row) =>
        Messages.Import.GroupInPlace(row.Persons.ToString(), row.Region, row.Year, row.Line);

    /// <summary>
    /// Canada's rows are checked against the regions' and left out. They stay if they stand alone, and as events in a
    /// year when no region has a figure.
    /// </summary>
    private List<ImportedRow> WithoutNation(List<ImportedRow> rows, bool canAwaitShares)
    {
        var isNation = rows.ToLookup(row => row.Region == StudyRow.Nation || row.Detail == StudyRow.Nation);
        if (!isNation[false].Any())
            return rows;
        var kept = isNation[false].ToList();
        var regional = kept.Where(row => !double.IsNaN(row.Value)).ToLookup(row => (row.Year, row.Detail));
        var national = isNation[true].Where(row => row.Region == StudyRow.Nation);
        foreach (var nation in national.GroupBy(row => (row.Year, row.Detail)))
        {
            var total = Sum([.. nation], AgeGroup.All);
            if (canAwaitShares && !regional.Contains(nation.Key) && !double.IsNaN(total.Value))
            {
                kept.RemoveAll(row => (row.Year, row.Detail) == nation.Key);
                kept.AddRange(nation);
                findings.Doubt(Messages.Import.NationAlone(file, total.Line, total.Year));
            }
            else
            {
                Check(total, regional[nation.Key]);
            }
        }

        return kept;
    }

    private PlaceRows Finest(List<ImportedRow> given, PersonGroup exposed)
    {
        RefuseTwins(given);
        var rows = WithNewbornInYoungest([.. given.DistinctBy(row => (row.Persons, row.IsNewborn))]);
        PlaceRows place = new(rows, exposed);
        var lostNewborn = given.Where(row => row.IsNewborn && !rows.Exists(all => all.Persons.Overlaps(row.Persons)));
        place.Uncounted.AddRange(lostNewborn);

        foreach (var total in rows)
        {
            var parts = place.Parts.FindAll(part => part.Persons.Overlaps(total.Persons));
            if (parts.Count > 0 && parts.TrueForAll(part => total.Persons.Contains(part.Persons)))
                CheckInPlace(total, parts);
        }

        return place;
    }

    private void RefuseTwins(List<ImportedRow> rows)
    {
        foreach (var same in rows.GroupBy(row => (row.Persons, row.IsNewborn)))
        {
            foreach (var twin in same.Skip(1))
            {
                var found = Messages.Download.SecondCell(same.First().Line);
                findings.Refuse(new(file, twin.Line), null, found, Messages.Download.KeepOneCell);
            }
        }
    }

    private void Explain(string table, List<PlaceRows> places)
    {
        if (All(place => place.Undivided) is [var total, ..] totals)
            Notes.Add(Messages.Import.TotalsKept(table, totals.Count, Describe(total)));
        foreach (var same in All(place => place.Withheld).GroupBy(row => row.Symbol))
            Notes.Add(Messages.Import.PartsWithoutFigure(table, same.Count(), Symbols.Meaning(same.Key)));
        if (All(place => place.Remainders) is [var remainder, ..] remainders)
            Notes.Add(Messages.Import.RemaindersDerived(table, remainders.Count, Describe(remainder)));
        if (All(place => place.Uncounted) is [var lost, ..] uncounted)
            findings.Doubt(Messages.Import.GroupsUncounted(table, uncounted.Count, Describe(lost)));
        if (smallGaps.Count > 0)
        {
            var (widest, gap) = smallGaps.MaxBy(small => small.Gap);
            Notes.Add(Messages.Import.PartsNearTotals(table, smallGaps.Count, gap, Describe(widest)));
        }

        List<ImportedRow> All(Func<PlaceRows, List<ImportedRow>> rowsOf) => [.. places.SelectMany(rowsOf)];
    }

    private void CheckInPlace(ImportedRow total, List<ImportedRow> parts)
    {
        Check(total, parts);
        var sum = ExactSum.Of(parts, part => part.Value);
        var gap = Math.Round(Math.Abs(total.Value - sum));
        if (gap > 0 && !StatedTotal.Disagree(total.Value, sum))
            smallGaps.Add((total, gap));
    }

    private void Check(ImportedRow total, IEnumerable<ImportedRow> parts)
    {
        var sum = ExactSum.Of(parts, part => part.Value);
        if (!StatedTotal.Disagree(total.Value, sum))
            return;
        findings.Doubt(Messages.Import.TotalUnlikeParts(file, total.Line, total.Region, total.Year, total.Value, sum));
    }
}
