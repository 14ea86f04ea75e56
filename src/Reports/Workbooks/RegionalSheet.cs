using FamilyEstimates.Domain;

namespace FamilyEstimates.Reports;

/// <summary>The layout that the tables share: the region first, with a filter, and the years across.</summary>
internal static class RegionalSheet
{
    /// <summary>A table with one row for each region, all in view.</summary>
    public static Sheet OfRows(
        Phrase name,
        Phrase title,
        IEnumerable<string> columns,
        IEnumerable<object?[]> rows,
        Language language
    )
    {
        var total = language.Region(Regions.Total);
        return new(language[name], language[title], [language[Messages.Label.Region], .. columns], rows)
        {
            HasFilter = true,
            IsTotal = row => total.Equals(row[0]),
        };
    }

    /// <summary>A table with several rows for each region. It opens on their total.</summary>
    public static Sheet OfBlocks(
        Phrase name,
        Phrase title,
        IReadOnlyList<string> labels,
        IEnumerable<int> years,
        IEnumerable<object?[]> rows,
        Language language
    ) =>
        new(language[name], language[title], [language[Messages.Label.Region], .. labels, .. Headings(years)], rows)
        {
            LabelColumns = 1 + labels.Count,
            Hint = language[Messages.Workbook.PickRegion],
            HasFilter = true,
            OpensOn = language.Region(Regions.Total),
        };

    public static List<int> LatestFirst(IEnumerable<int> years) => [.. years.Distinct().OrderDescending()];

    public static IEnumerable<string> Headings(IEnumerable<int> years) => years.Select(year => $"{year}");

    public static IEnumerable<string> TotalFirst(IEnumerable<string> regions) =>
        regions.Prepend(Regions.Total).Distinct();
}
