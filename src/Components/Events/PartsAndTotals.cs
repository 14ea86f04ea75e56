using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Keeps a table that holds both its parts and their totals from being counted twice.</summary>
internal static class PartsAndTotals
{
    /// <summary>The parts among the rows of each year and region.</summary>
    public static List<EventCount> PartsByPlace(IEnumerable<EventCount> rows, Findings findings)
    {
        List<EventCount> parts = [];
        List<EventCount> lastWithoutTotals = [];
        foreach (var place in rows.GroupBy(row => (row.Year, row.Region)))
        {
            // Most places have the same groups as the one before, and need no second look.
            var own = place.ToList();
            var isAlike = own.Select(row => (row.Persons, row.Children))
                .SequenceEqual(lastWithoutTotals.Select(row => (row.Persons, row.Children)));
            var ownParts = isAlike ? own : Parts(own, findings);
            if (ownParts.Count == own.Count)
                lastWithoutTotals = own;
            parts.AddRange(ownParts);
        }

        return parts;
    }

    /// <summary>The parts among the rows of one year and region, after checking each total against them.</summary>
    public static List<EventCount> Parts(IReadOnlyList<EventCount> rows, Findings findings)
    {
        var parts = rows.Where(row => !rows.Any(other => row.Contains(other) && !other.Contains(row))).ToList();
        foreach (var total in rows.Except(parts))
        {
            StatedTotal.Check(
                total.Source,
                "count",
                total.Count,
                ExactSum.Of(parts.Where(total.Contains), part => part.Count),
                findings
            );
        }

        foreach (var (index, part) in parts.Index())
        {
            if (parts.Take(index).FirstOrDefault(part.Overlaps) is { } other)
            {
                findings.Refuse(
                    part.Source,
                    null,
                    Messages.Events.RowsOverlap(part.Persons, other.Persons, other.Source.Line),
                    Messages.Table.EachEventOnce
                );
            }
        }

        return parts;
    }
}
