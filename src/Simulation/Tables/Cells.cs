namespace FamilyEstimates.Simulation;

/// <summary>The categories that tables are laid out by, and counts over them.</summary>
internal static class Cells
{
    public static IReadOnlyList<string> Regions { get; } =
        Array.ConvertAll(Assumptions.Provinces, province => province.Code);

    public static IReadOnlyList<Sex> Sexes { get; } = Enum.GetValues<Sex>();

    /// <summary>The two statuses of the marriage annex, from which a person can marry.</summary>
    public static IReadOnlyList<string> AnnexStatuses { get; } =
    [AnnexStatus(LegalStatus.Single), AnnexStatus(LegalStatus.Widowed)];

    public static string AnnexStatus(LegalStatus status) =>
        status switch
        {
            LegalStatus.Single => "single",
            LegalStatus.Married => "married",
            _ => "widowed_or_divorced",
        };

    public static IEnumerable<PersonCell> ByRegionSexAndAge(AgeBands bands) =>
        from region in Regions
        from sex in Sexes
        from ages in bands.Labels
        select new PersonCell(region, sex, ages);

    /// <summary>Every pair of two dimensions' categories. The second varies fastest.</summary>
    public static IEnumerable<(TRow, TColumn)> Cross<TRow, TColumn>(
        this IEnumerable<TRow> rows,
        IEnumerable<TColumn> columns
    ) => rows.SelectMany(_ => columns, (row, column) => (row, column));

    /// <summary>A function giving the number of items in a cell, which is zero for an empty one.</summary>
    public static Func<TCell, int> Tally<TItem, TCell>(this IEnumerable<TItem> items, Func<TItem, TCell> cellOf)
        where TCell : notnull
    {
        var counts = items.CountBy(cellOf).ToDictionary();
        return cell => counts.GetValueOrDefault(cell);
    }
}
