using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// A row of a table of events and exposure. Its labels start with its age, and are null where it says "total".
/// </summary>
internal sealed record ExposureCell(string?[] Labels, AgeGroup? Ages, double Events, SourceRow Source);

/// <summary>Sees that a table of events and exposure counts everyone once, and in the expected units.</summary>
internal sealed class ExposureCells
{
    /// <summary>Assumed: over a whole table, few events recur more often than this in a unit of time.</summary>
    private const double HighestRate = 3;

    private readonly List<ExposureCell> cells;
    private readonly int[] detailed;

    /// <param name="cells">The rows.</param>
    /// <param name="mayBeFigures">The places among the labels of the columns that the model does not use.</param>
    public ExposureCells(List<ExposureCell> cells, IEnumerable<int> mayBeFigures)
    {
        this.cells = cells;
        var labels = Enumerable.Range(0, cells.Count == 0 ? 0 : cells[0].Labels.Length);
        detailed = [.. labels.Where(label => cells.Exists(cell => cell.Labels[label] is not null))];
        detailed = [.. detailed.Except(mayBeFigures.Where(HoldsFigures))];
    }

    public static void DoubtUnits(string file, double events, double exposure, Findings findings)
    {
        if (events > HighestRate * exposure)
            findings.Doubt(Messages.Parts.EventsExceedExposure(file, events, exposure));
    }

    /// <summary>Whether a row says "total" in a column where others give the detail.</summary>
    public bool IsTotal(ExposureCell cell) => Array.Exists(detailed, label => cell.Labels[label] is null);

    public void Check(Findings findings)
    {
        var isTotal = cells.ToLookup(IsTotal);
        foreach (var alike in isTotal[true].GroupBy(total => string.Join(',', Stated(total))))
        {
            var stated = Stated(alike.First());
            var parts = isTotal[false].ToLookup(part => Key(part, stated), part => part.Events);
            foreach (var total in alike)
                StatedTotal.DoubtGap(total.Source, total.Events, parts[Key(total, stated)].Sum(), findings);
        }

        int[] besideAge = [.. detailed.Where(label => label > 0)];
        foreach (var group in isTotal[false].Where(cell => cell.Ages is not null).GroupBy(cell => Key(cell, besideAge)))
            RefuseOverlaps(group, findings);
    }

    private static bool IsNumber(string text)
    {
        var digits = NumberReader.Tidy(text).TrimEnd('%', ' ');
        return (NumberReader.Parse(digits, '.') ?? NumberReader.Parse(digits, ',')) is not null;
    }

    private static string Key(ExposureCell cell, int[] labels) =>
        string.Join('\0', labels.Select(label => cell.Labels[label]));

    /// <summary>Rows of the very same ages are parts, such as one for each person.</summary>
    private static void RefuseOverlaps(IEnumerable<ExposureCell> group, Findings findings)
    {
        var byAge = group.DistinctBy(cell => cell.Ages).OrderBy(cell => cell.Ages!.Value.From).ToList();
        foreach (var (younger, older) in byAge.Zip(byAge.Skip(1)))
        {
            // Groups written by exact ages, as 20-25 and 25-30, only meet.
            var (before, ages) = (younger.Ages!.Value, older.Ages!.Value);
            if (ages.From >= before.To && ages.From > before.From && ages.To > before.To)
                continue;
            var found = Messages.Parts.Overlaps(ages, before, younger.Source.Line);
            findings.Refuse(older.Source, "age", found, Messages.Parts.EveryoneOnce);
        }
    }

    /// <summary>
    /// A column of numbers may be labels, such as years. It is figures, such as rates or persons at risk, if one has a
    /// fraction, or if a total has one that no other row has.
    /// </summary>
    private bool HoldsFigures(int label)
    {
        var texts = cells.Select(cell => cell.Labels[label]).Distinct().ToList();
        var values = texts.OfType<string>().Where(Symbols.IsValue).ToList();
        var numbers = values.FindAll(IsNumber);
        if (texts.Contains(null) || 2 * numbers.Count <= values.Count)
            return false;
        var byIsTotal = cells.ToLookup(IsTotal, cell => cell.Labels[label]);
        var hasFraction = numbers.Exists(number => number.AsSpan().ContainsAny('.', ','));
        return hasFraction || byIsTotal[true].Except(byIsTotal[false]).Any();
    }

    private int[] Stated(ExposureCell total) => Array.FindAll(detailed, label => total.Labels[label] is not null);
}
