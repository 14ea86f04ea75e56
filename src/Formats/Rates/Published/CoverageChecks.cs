using FamilyEstimates.Domain;
using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Formats;

/// <summary>Names the rates that a folder lists and that would stop counting unseen, at some age or year.</summary>
internal static class CoverageChecks
{
    /// <summary>A life table that ends with more years than this still to live has been cut short.</summary>
    private const double MostYearsLeft = 15;
    private const int OldAge = 60;

    /// <summary>Chance leaves no curve of so many ages without events, and no one types so many as a few changes.</summary>
    private const int ManyAges = 15;

    public static void LastAge(PublishedTable mortality, IEnumerable<PublishedTable> others, Findings findings)
    {
        if (mortality.Rows.MaxBy(row => row.OldestIn(RateKind.Mortality)) is not { } last)
            return;
        var lastAge = last.OldestIn(RateKind.Mortality);
        var isCutShort = last.Width > 1 || (lastAge >= OldAge && last.Value < 1 / MostYearsLeft);
        if (!last.IsOpen && isCutShort)
            findings.Doubt(Messages.PublishedRates.MortalityEnds(mortality.File, lastAge));

        foreach (var table in others)
        {
            var beyond = table.Rows.FindAll(row => row.FirstAge > lastAge && row.Value > 0);
            if (beyond.Count == 0)
                continue;
            findings.Doubt(
                Messages.PublishedRates.PastLastAge(beyond[0].Source, beyond[0].Ages, mortality.File, lastAge)
            );
            findings.Inputs.LeaveOut(beyond.Select(row => row.Source), Messages.PublishedRates.OlderThanMortality);
        }
    }

    /// <summary>A year that is listed has only its own rows and those with no year. Any other rate falls to zero.</summary>
    public static void Lapses(PublishedTable table, List<List<PublishedRate>> curves, Findings findings)
    {
        // A death rate that lapses is missing, and is refused as such.
        if (table.Kind == RateKind.Mortality)
            return;
        var years = curves.Select(curve => curve[0].Year ?? 0).Where(year => year != 0).Distinct().Order().ToList();
        var byKey = curves.ToDictionary(curve => curve[0].Curve);
        for (var next = 1; next < years.Count; next++)
        {
            var year = years[next];
            var earlier = curves.FindAll(curve => curve[0].Year == years[next - 1]);
            if (IsMeasuredAfresh(earlier, curves.FindAll(curve => curve[0].Year == year), byKey))
                continue;
            var lapsed = earlier.SelectMany(curve => Lapsed(curve, year, byKey)).ToList();
            if (lapsed is not [var first, ..])
                continue;
            var what = first.To is null ? first.Status ?? "all" : $"{first.Status} → {first.To}";
            findings.Doubt(
                Messages.PublishedRates.RatesLapse(
                    table.File,
                    year,
                    lapsed.Count,
                    first.Year,
                    what,
                    first.Ages,
                    first.Source.Line
                )
            );
            return;
        }
    }

    /// <summary>
    /// Rates measured by single age, as a reconstruction's are, have no row where a year had no event. Such a year is
    /// about as full as the one before, and lacks none of its long curves.
    /// </summary>
    private static bool IsMeasuredAfresh(
        List<List<PublishedRate>> earlier,
        List<List<PublishedRate>> later,
        Dictionary<RateCurve, List<PublishedRate>> byKey
    )
    {
        var rows = later.Sum(curve => curve.Count);
        var isFull = rows >= ManyAges && 2 * rows > earlier.Sum(curve => curve.Count);
        var isBySingleAge = earlier.TrueForAll(curve => curve.TrueForAll(row => row.Width == 1 || row.IsOpen));
        var year = later[0][0].Year;
        var keepsCurves = earlier.TrueForAll(curve =>
            curve.Count < ManyAges || byKey.ContainsKey(curve[0].Curve with { Year = year })
        );
        return isFull && isBySingleAge && keepsCurves;
    }

    private static List<PublishedRate> Lapsed(
        List<PublishedRate> curve,
        int year,
        Dictionary<RateCurve, List<PublishedRate>> byKey
    )
    {
        var key = curve[0].Curve;
        var isListed = new bool[AgeGroup.Oldest + 2];
        Mark(key with { Year = year });
        if (!curve.Exists(Lapses))
            return [];
        foreach (var other in byKey.Keys.Where(other => (other.Year ?? year) == year && SharesWomen(other)))
            Mark(other);
        return curve.FindAll(Lapses);

        void Mark(RateCurve listed)
        {
            foreach (var row in byKey.GetValueOrDefault(listed) ?? [])
                isListed.AsSpan(row.FirstAge + 1, row.Width).Fill(true);
        }

        bool Lapses(PublishedRate row) => row.Value > 0 && isListed.AsSpan(row.FirstAge + 1, row.Width).Contains(false);

        bool SharesWomen(RateCurve other) =>
            other.To == key.To
            && (other.Status is null || key.Status is null || other.Status == key.Status)
            && (other.Parity is null || key.Parity is null || other.Parity == key.Parity);
    }
}
