using FamilyEstimates.Domain;

namespace FamilyEstimates.Components;

/// <summary>Published series hold zeros for years that were never compiled, and copied ones slip a digit.</summary>
internal static class SeriesCheck
{
    /// <summary>A little under ten, so that a slipped digit shows even against the trend.</summary>
    private const double Jump = 8;

    /// <summary>A step among counts smaller than this is chance, not a slip of units.</summary>
    private const double SmallestJump = 100;

    public static void Doubt(string file, string events, string region, IEnumerable<(int Year, double Count)> series, Findings findings)
    {
        var before = 0.0;
        foreach (var (year, count) in series)
        {
            if (count == 0)
            {
                findings.Doubt(
                    $"{file}: the count of {events} is zero for {region} in {year}. Check that the year was compiled.",
                    $"{file} : le compte ({events}) est nul pour {region} en {year}. Vérifiez que l'année a été compilée.");
            }
            else if (before > 0 && Math.Max(count, before) >= Math.Max(SmallestJump, Jump * Math.Min(count, before)))
            {
                findings.Doubt(
                    $"{file}: the count of {events} in {region} jumps from {before:N0} to {count:N0} in {year}. Check its units.",
                    $"{file} : le compte ({events}) de {region} saute de {before:N0} à {count:N0} en {year}. Vérifiez ses unités.");
            }

            before = count;
        }
    }
}
