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
        string events,
        string region,
        IEnumerable<(int Year, double Count)> series,
        Findings findings
    )
    {
        var before = 0.0;
        foreach (var (year, count) in series)
        {
            if (count == 0)
            {
                findings.Doubt(
                    $"{file}: the count of {events} is zero for {region} in {year}. Check that the year was compiled.",
                    $"{file} : le compte ({events}) est nul pour {region} en {year}. Vérifiez que l'année a été compilée."
                );
            }
            else if (before > 0 && Math.Max(count, before) >= Math.Max(SmallestJump, Jump * Math.Min(count, before)))
            {
                findings.Doubt(
                    $"{file}: the count of {events} in {region} jumps from {before:N0} to {count:N0} in {year}. Check its units.",
                    $"{file} : le compte ({events}) de {region} saute de {before:N0} à {count:N0} en {year}. Vérifiez ses unités."
                );
            }

            before = count;
        }
    }

    /// <summary>Tables leave out their empty cells, so an absent row is doubted only where another year shows that it is hardly empty.</summary>
    public static void DoubtAbsentRows(string file, string region, List<List<EventCount>> years, Findings findings)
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
                $"{file}: {region} has no row for {rows[0].Year} like line {absent.Source.Line} ({absent.Persons}), which has {absent.Count:N0} in {absent.Year}. Add it, with 0 if there were none.",
                $"{file} : {region} n'a pas en {rows[0].Year} de ligne comme la ligne {absent.Source.Line} ({absent.Persons}), qui compte {absent.Count:N0} en {absent.Year}. Ajoutez-la, avec 0 s'il y a lieu."
            );
        }
    }
}
