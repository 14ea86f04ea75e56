using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Keeps a table that holds both its parts and their totals from being counted twice.</summary>
internal static class PartsAndTotals
{
    /// <summary>Published parts are rounded, and a national total may hold small territories. A wider gap means rows are missing.</summary>
    private const double ToleratedGap = 0.005;

    /// <summary>The parts among the rows of each year and region.</summary>
    public static List<EventCount> PartsByPlace(IEnumerable<EventCount> rows, Findings findings)
    {
        List<EventCount> parts = [];
        List<EventCount> lastWithoutTotals = [];
        foreach (var place in rows.GroupBy(row => (row.Year, row.Region)))
        {
            // Most places have the same groups as the one before, and need no second look.
            var own = place.ToList();
            var isAlike = own.Select(row => (row.Persons, row.Children)).SequenceEqual(lastWithoutTotals.Select(row => (row.Persons, row.Children)));
            var ownParts = isAlike ? own : Parts(own, findings);
            if (ownParts.Count == own.Count) lastWithoutTotals = own;
            parts.AddRange(ownParts);
        }

        return parts;
    }

    /// <summary>The parts among the rows of one year and region, after checking each total against them.</summary>
    public static List<EventCount> Parts(IReadOnlyList<EventCount> rows, Findings findings)
    {
        var parts = rows.Where(row => !rows.Any(other => row.Contains(other) && !other.Contains(row))).ToList();
        foreach (var total in rows.Except(parts))
            Check(total.Source, "count", total.Count, ExactSum.Of(parts.Where(total.Contains), part => part.Count), findings);

        foreach (var (index, part) in parts.Index())
        {
            if (parts.Take(index).FirstOrDefault(part.Overlaps) is { } other)
            {
                findings.Refuse(part.Source, null, $"({part.Persons}), which overlaps ({other.Persons}) on line {other.Source.Line}",
                    "rows that count each event once");
            }
        }

        return parts;
    }

    /// <summary>Whether a total and its parts differ by more than rounding can explain.</summary>
    public static bool Disagree(double total, double parts) => Math.Abs(total - parts) > Math.Max(1, ToleratedGap * Math.Abs(total));

    public static void Check(SourceRow source, string column, double total, double parts, Findings findings)
    {
        var gap = Math.Abs(total - parts);
        if (Disagree(total, parts))
        {
            findings.Refuse(source, column, $"a total of {total:0.###} whose parts add up to {parts:0.###}",
                "a total equal to its parts; complete the parts, or remove the total if it covers more than they do");
        }
        else if (gap > 1e-9 * total)
        {
            findings.Doubt(
                $"{source.File}, line {source.Line}: the total is {total:#,0.###} and its parts add up to {parts:#,0.###}. The parts are used.",
                $"{source.File}, ligne {source.Line} : le total est de {total:#,0.###} et la somme des parties de {parts:#,0.###}. Les parties sont retenues.");
        }
        else if (gap >= 0)
        {
            findings.Doubt(
                $"{source.File} holds totals beside their parts. Only the parts are counted.",
                $"{source.File} contient des totaux avec leurs parties. Seules les parties sont comptées.");
        }
    }
}
