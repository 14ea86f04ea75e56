using FamilyEstimates.Domain;

namespace FamilyEstimates.Formats;

/// <summary>
/// A residual compares a census with the one before it and the events since. This names whatever shows that they do
/// not cover the same women.
/// </summary>
internal static class CensusCoverage
{
    public static void Doubt(ObservedTable censuses, IEnumerable<ObservedTable> events, Findings findings)
    {
        var byYear = censuses.Rows.GroupBy(row => row.Year).OrderBy(census => census.Key).ToList();
        var lastAge = censuses.Top(row => row.Age);
        var topParity = censuses.Top(row => row.Parity);
        foreach (var census in byYear)
        {
            if (census.Any(row => row.Age.From > lastAge))
                findings.Doubt(Messages.Reconstruction.AgesPooled(census.Key, lastAge));
            var highest = census.Max(row => row.Parity.From);
            if (highest > topParity)
                findings.Doubt(Messages.Reconstruction.ParitiesPooled(census.Key, topParity));
            if (highest < topParity)
                findings.Doubt(Messages.Reconstruction.ParitiesStopShort(census.Key, highest, topParity));
        }

        var statuses = StatusesOf(censuses.Rows);
        foreach (var census in byYear)
        {
            foreach (var status in statuses.Except(StatusesOf(census)))
                findings.Doubt(Messages.Reconstruction.StatusNotCounted(census.Key, status));
        }

        if (censuses.Rows.Exists(row => row.Age.IsOpen))
            return;
        foreach (var table in events.Where(table => table.Rows.Exists(row => row.Age.From > lastAge && row.Count > 0)))
            findings.Doubt(Messages.Reconstruction.EventsPastLastAge(table.Name, lastAge));
    }

    private static List<string> StatusesOf(IEnumerable<ObservedRow> rows) =>
        [.. rows.Where(row => row.Count > 0).Select(row => row.Status).Distinct()];
}
