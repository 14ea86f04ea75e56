using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>Keeps, of a download's totals, subtotals and parts, the finest rows that count everyone once.</summary>
internal sealed class Partition(string file, Findings findings)
{
    public List<ImportedRow> Of(ImportedTable table)
    {
        var rows = table.Rows.GroupBy(row => (row.Year, row.Region, row.Detail)).SelectMany(Finest).ToList();
        if (rows.Exists(row => row.Value < 0) && rows.Exists(row => row.Persons.Age != AgeGroup.All))
        {
            findings.Doubt(Messages.Import.NegativeAgesAddedUp);
            rows = OverAllAges(rows);
        }

        if (rows.Find(row => row.Value < 0) is { } negative)
            findings.Doubt(Messages.Import.NegativeCount(file, negative.Line, negative.Region, negative.Year));
        return WithoutNation(rows);
    }

    private static List<ImportedRow> OverAllAges(List<ImportedRow> rows)
    {
        var groups = rows.GroupBy(row => (row.Year, row.Region, row.Detail, row.Persons.Sex, row.Persons.Status));
        return [.. groups.Select(ages => Sum([.. ages], AgeGroup.All))];
    }

    private static IEnumerable<ImportedRow> NarrowestFirst(IEnumerable<ImportedRow> rows) =>
        rows.OrderBy(row => int.PopCount((int)row.Persons.Sex))
            .ThenBy(row => int.PopCount((int)row.Persons.Status))
            .ThenBy(row => row.Persons.Age.To)
            .ThenByDescending(row => row.Persons.Age.From);

    private static void AddToYoungest(List<ImportedRow> parts, ImportedRow newborn)
    {
        var youngest = parts.FindIndex(part => IsYoungestGroupOf(newborn.Persons, part.Persons));
        if (youngest >= 0)
            parts[youngest] = Sum([parts[youngest], newborn], parts[youngest].Persons.Age);
    }

    private static bool IsYoungestGroupOf(PersonGroup newborn, PersonGroup group) =>
        group.Age is { From: 0, IsOpen: false } && group with { Age = newborn.Age } == newborn;

    private static ImportedRow Sum(List<ImportedRow> rows, AgeGroup age) =>
        rows[0] with
        {
            Persons = rows[0].Persons with { Age = age },
            Value = ExactSum.Of(rows, row => row.Value),
            Symbol = (rows.Find(row => double.IsNaN(row.Value)) ?? rows[0]).Symbol,
        };

    /// <summary>Canada's rows are checked against the regions' and left out, unless they stand alone.</summary>
    private List<ImportedRow> WithoutNation(List<ImportedRow> rows)
    {
        var isNation = rows.ToLookup(row => row.Region == StudyRow.Nation || row.Detail == StudyRow.Nation);
        if (!isNation[false].Any())
            return rows;
        var regional = isNation[false].ToLookup(row => (row.Year, row.Detail));
        var national = isNation[true].Where(row => row.Region == StudyRow.Nation);
        foreach (var nation in national.GroupBy(row => (row.Year, row.Detail)))
            Check(Sum([.. nation], AgeGroup.All), regional[nation.Key].Where(row => !double.IsNaN(row.Value)));
        return [.. isNation[false]];
    }

    private List<ImportedRow> Finest(IEnumerable<ImportedRow> cell)
    {
        var isNewborn = cell.ToLookup(row => row.IsNewborn);
        List<ImportedRow> parts = [];
        foreach (var row in NarrowestFirst(isNewborn[false]))
        {
            if (parts.Find(part => part.Persons == row.Persons) is { } twin)
            {
                var found = Messages.Download.SecondCell(twin.Line);
                findings.Refuse(new(file, row.Line), null, found, Messages.Download.KeepOneCell);
            }

            if (!parts.Exists(part => part.Persons.Overlaps(row.Persons)))
                parts.Add(row);
        }

        foreach (var newborn in isNewborn[true])
            AddToYoungest(parts, newborn);
        foreach (var total in isNewborn[false].Where(row => row.Persons.Age == AgeGroup.All && !parts.Contains(row)))
            Check(total, parts.Where(part => total.Persons.Contains(part.Persons)));
        return parts;
    }

    private void Check(ImportedRow total, IEnumerable<ImportedRow> parts)
    {
        var sum = ExactSum.Of(parts, part => part.Value);
        if (!StatedTotal.Disagree(total.Value, sum))
            return;
        findings.Doubt(Messages.Import.TotalUnlikeParts(file, total.Line, total.Region, total.Year, total.Value, sum));
    }
}
