using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>
/// Tells calendar years from ages. Time may also be in months or days, so a large number is judged by the others.
/// </summary>
internal sealed class AgeScale
{
    private const int FirstYear = 1700;
    private const int LastYear = 2200;

    // The first of each kind in each column.
    private readonly Dictionary<(string File, Column Column), Fault> firstYears = [];
    private readonly Dictionary<(string File, Column Column), Fault> firstTooOld = [];
    private int ages;
    private int years;
    private int others;

    /// <summary>Warns of episodes that end in calendar years and start at an age or at 0.</summary>
    public static void DoubtEpisodes(double[] starts, double[] stops, string file, string column, Findings findings)
    {
        if (AreYears(stops) && Array.Exists(starts, start => start <= AgeGroup.Oldest))
            findings.Doubt(Messages.EpisodeFile.EndsAreYears(file, column));
    }

    public static void DoubtAges(double[] ages, string file, Findings findings)
    {
        if (AreYears(ages))
            findings.Doubt(Messages.EpisodeFile.AgesAreYears(file));
    }

    public void Note(TableReader table, Column column, double time)
    {
        if (IsYear(time))
        {
            years++;
            Keep(firstYears, Messages.EpisodeFile.AgeNotYear);
        }
        else if (time > AgeGroup.Oldest)
        {
            others++;
            Keep(firstTooOld, Messages.EpisodeFile.PossibleAge(AgeGroup.Oldest));
        }
        else
        {
            ages++;
        }

        void Keep(Dictionary<(string, Column), Fault> firsts, Phrase expected)
        {
            if (!firsts.ContainsKey((table.FileName, column)))
                firsts.Add((table.FileName, column), table.FaultAt(column, expected));
        }
    }

    /// <summary>
    /// Refuses years where the times are known to be ages: by an origin above 0, or by dates of birth. From an origin of
    /// 0 alone they may be meant, and bring a warning.
    /// </summary>
    public void Judge(double origin, bool hasBirths, Findings findings)
    {
        if (origin > AgeGroup.Oldest)
            return;
        var areAges = origin > 0 || hasBirths;
        if (years > 0 && years >= others)
        {
            foreach (var year in firstYears.Values)
            {
                if (areAges)
                    findings.Refuse(year);
                else
                    findings.Doubt(year.AsDoubt());
            }
        }
        else if (areAges && others < ages)
        {
            foreach (var tooOld in firstTooOld.Values.Concat(firstYears.Values))
                findings.Doubt(tooOld.AsDoubt());
        }
    }

    private static bool IsYear(double time) => time is >= FirstYear and <= LastYear;

    private static bool AreYears(double[] times) => times.Length > 0 && Array.TrueForAll(times, IsYear);
}
