namespace FamilyEstimates.Distribution;

/// <summary>An office's thresholds for marking and hiding cells, and its rounding base.</summary>
/// <param name="ConfidentialBelow">A cell with fewer sampled units, but some, is hidden as x.</param>
/// <param name="UnreliableBelow">A cell with fewer sampled units is hidden as F.</param>
/// <param name="CautionAbove">A cell whose coefficient of variation is higher is marked E.</param>
/// <param name="UnreliableAbove">A cell whose coefficient of variation is higher is hidden as F.</param>
/// <param name="RoundingBase">Published figures are multiples of this.</param>
internal sealed record ReleasePolicy(
    int ConfidentialBelow,
    int UnreliableBelow,
    double CautionAbove,
    double UnreliableAbove,
    int RoundingBase
)
{
    /// <summary>The built-in policy that was chosen, if any was.</summary>
    public string? Name { get; init; }

    /// <summary>A smaller estimate is hidden as x, in a region that has no minimum of its own.</summary>
    public int MinimumSize { get; init; }

    /// <summary>The minimum sizes of some regions, under any spelling of their names.</summary>
    public IReadOnlyDictionary<string, int> MinimumByRegion { get; init; } = new Dictionary<string, int>();

    public bool HasMinimumSizes => MinimumSize > 0 || MinimumByRegion.Count > 0;

    /// <summary>The quality of each cell in a row of a table. The total of one region is judged as that region.</summary>
    public IEnumerable<Quality> Judge(SurveyTable table, int row)
    {
        var region = table.Regions is [var only, _] ? only : table.Regions[row];
        var minimum = MinimumByRegion.GetValueOrDefault(region, MinimumSize);
        return table.Cells[row].Select(cell => Judge(cell, minimum));
    }

    /// <summary>The quality of a cell, in a region that has no minimum size of its own.</summary>
    public Quality Judge(SurveyCell cell) => Judge(cell, MinimumSize);

    /// <summary>The thresholds on the sample do not apply to a modelled cell, which does not rest on it alone.</summary>
    private Quality Judge(SurveyCell cell, int minimumSize)
    {
        // An estimate that is the minimum but for the last digits of its arithmetic is not below it.
        if (cell.Estimate > 0 && cell.Estimate < minimumSize - 1e-6)
            return Quality.Confidential;
        if (!cell.IsModelled && cell.SampleSize > 0 && cell.SampleSize < ConfidentialBelow)
            return Quality.Confidential;
        if (!cell.IsModelled && cell.SampleSize < UnreliableBelow)
            return Quality.Unreliable;
        if (cell.IsFixedByModelledMargins)
            return Quality.Caution;
        var variation = cell.CoefficientOfVariation;
        if (double.IsNaN(variation) || variation > UnreliableAbove)
            return Quality.Unreliable;
        return variation > CautionAbove ? Quality.Caution : Quality.Acceptable;
    }
}

internal enum Quality
{
    Acceptable,
    Caution,
    Unreliable,
    Confidential,
}
