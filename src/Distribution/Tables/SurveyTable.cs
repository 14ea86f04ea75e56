using FamilyEstimates.Domain;

namespace FamilyEstimates.Distribution;

/// <summary>One cell of a table.</summary>
/// <param name="Share">The category's share of the region's units.</param>
/// <param name="Estimate">That share of the region's total.</param>
/// <param name="ShareStandardError">
/// The share's sampling error, with the total taken as fixed. NaN where it is undefined.
/// </param>
/// <param name="SampleSize">The sampled units in the cell.</param>
/// <param name="RegionSampleSize">The sampled units in the region.</param>
public sealed record SurveyCell(
    double Share,
    double Estimate,
    double ShareStandardError,
    int SampleSize,
    int RegionSampleSize
)
{
    /// <summary>The standard error over the share.</summary>
    public double CoefficientOfVariation => ShareStandardError / Share;

    /// <summary>Whether raking made the figure equal to an estimate whose own error is not known.</summary>
    internal bool IsFixedByModelledMargins { get; init; }

    /// <summary>The lower end of the share's 95% interval.</summary>
    public double Lower { get; init; } = double.NaN;

    /// <summary>The upper end of the share's 95% interval.</summary>
    public double Upper { get; init; } = double.NaN;

    /// <summary>Whether the figure borrows from beyond the region's own sample.</summary>
    internal bool IsModelled { get; init; }

    /// <summary>
    /// The weight of the region's own sample in a modelled share. With it a reader could work back to a confidential
    /// direct figure, so it belongs in the working files alone.
    /// </summary>
    internal double? OwnWeight { get; init; }
}

/// <summary>Units by region and by the categories of a characteristic, or of several crossed.</summary>
public sealed class SurveyTable
{
    internal SurveyTable(
        IReadOnlyList<string> characteristics,
        IReadOnlyList<string[]> categories,
        IReadOnlyList<string> regions,
        SurveyCell[][] cells
    )
    {
        Characteristics = characteristics;
        CategoryParts = categories;
        Categories = [.. categories.Select(parts => string.Join('*', parts))];
        Regions = regions;
        Cells = cells;
    }

    /// <summary>The characteristic, or those crossed joined by stars: family_type*size.</summary>
    public string Name => string.Join('*', Characteristics);

    /// <summary>The categories, such as couple*3.</summary>
    public IReadOnlyList<string> Categories { get; }

    /// <summary>The regions, and last their total.</summary>
    public IReadOnlyList<string> Regions { get; }

    internal IReadOnlyList<string> Characteristics { get; }

    internal bool IsModelled => Cells.Any(row => row.Any(cell => cell.IsModelled));

    internal IReadOnlyList<string[]> CategoryParts { get; }

    /// <summary>The cells by region and then category.</summary>
    internal SurveyCell[][] Cells { get; }

    /// <summary>The cell of a region, or of their total, and a category.</summary>
    /// <exception cref="ArgumentException">The table has no such region or category.</exception>
    public SurveyCell this[string region, string category] =>
        Cells[Position(Regions, region, nameof(region))][Position(Categories, category, nameof(category))];

    private static int Position(IReadOnlyList<string> names, string name, string parameter)
    {
        var position = names.ToList().IndexOf(name);
        if (position < 0)
            throw new ArgumentOutOfRangeException(parameter, name, $"Expected one of {Names.Few(names)}.");
        return position;
    }
}
