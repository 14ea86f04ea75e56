using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Published series hold zeros for years that were never compiled, and copied ones slip a digit.</summary>
internal static class SeriesCheck
{
    /// <summary>A count this large in one year is hardly ever nil in another.</summary>
    public const double NotNilByChance = 10;

    /// <summary>A little under ten, so that a slipped digit shows even against the trend.</summary>
    private const double Jump = 8;

    /// <summary>A step among counts smaller than this is chance, not a slip of units.</summary>
    private const double SmallestJump = 100;

    public static void Doubt(
        string file,
        Phrase events,
        Region region,
        IEnumerable<(int Year, double Count)> series,
        Findings findings
    )
    {
        var before = 0.0;
        foreach (var (year, count) in series)
        {
            if (count == 0)
            {
                findings.Doubt(Messages.Events.CountIsZero(file, events, region, year));
            }
            else if (before > 0 && Math.Max(count, before) >= Math.Max(SmallestJump, Jump * Math.Min(count, before)))
            {
                findings.Doubt(Messages.Events.CountJumps(file, events, region, before, count, year));
            }

            before = count;
        }
    }

    /// <summary>
    /// Tables leave out their empty cells, so an absent row is doubted only where another year shows that it is hardly
    /// empty.
    /// </summary>
    public static void DoubtAbsentRows(string file, Region region, List<List<EventCount>> years, Findings findings)
    {
        var usual = years
            .SelectMany(rows => rows)
            .Where(row => row.Count >= NotNilByChance)
            .DistinctBy(row => (row.Persons, row.Children))
            .ToList();
        foreach (var rows in years.Where(rows => rows.Count > 0))
        {
            if (usual.Find(row => !rows.Exists(row.Overlaps)) is not { } absent)
                continue;
            findings.Doubt(
                Messages.Events.RowAbsent(
                    file,
                    region,
                    rows[0].Year,
                    absent.Source.Line,
                    absent.Persons,
                    absent.Count,
                    absent.Year
                )
            );
        }
    }
}
