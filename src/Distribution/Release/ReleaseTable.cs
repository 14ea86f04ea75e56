namespace FamilyEstimates.Distribution;

/// <summary>A cell as published. A hidden one has no figure.</summary>
internal readonly record struct ReleaseCell(Quality Quality, double? Figure)
{
    /// <summary>Statistics Canada's symbol.</summary>
    public string Mark =>
        Quality switch
        {
            Quality.Caution => "E",
            Quality.Unreliable => "F",
            Quality.Confidential => "x",
            _ => "",
        };
}

/// <summary>
/// A table marked, and rounded so that it adds up. It is fit to publish once <see cref="Protection"/> has seen it with
/// the survey's other tables.
/// </summary>
internal sealed class ReleaseTable
{
    /// <summary>The cells of regions that are mostly undecided are marked for caution at best.</summary>
    public ReleaseTable(SurveyTable table, ReleasePolicy policy, IReadOnlyList<string>? undecided = null)
    {
        Source = table;
        IsModelled = table.Cells.Any(row => row.Any(cell => cell.IsModelled));
        var estimates = Array.ConvertAll(table.Cells[..^1], row => Array.ConvertAll(row, cell => cell.Estimate));
        var rounded = ControlledRounding.Round(estimates, policy.RoundingBase);
        var quality = table.Cells.Select((_, row) => Judged(table, row, policy)).ToArray();
        foreach (var (region, marks, cells) in table.Regions.Zip(quality, table.Cells))
        {
            if (undecided?.Contains(region) == true)
                marks.AsSpan(..^1).Replace(Quality.Acceptable, Quality.Caution, EqualityComparer<Quality>.Default);
            if (cells.Any(cell => cell.IsModelled))
                marks.AsSpan().Replace(Quality.Confidential, Quality.Unreliable, EqualityComparer<Quality>.Default);
        }

        Cells = [.. quality.Zip(rounded, (marks, figures) => marks.Zip(figures, Published).ToArray())];
    }

    public SurveyTable Source { get; }

    /// <summary>By region and then category. The last row and the last column are the totals.</summary>
    public ReleaseCell[][] Cells { get; }

    /// <summary>Whether the regions' cells are modelled. The nation's are always direct, and may be confidential.</summary>
    public bool IsModelled { get; }

    public void Hide(int region, Index category, Quality quality) => Cells[region][category] = new(quality, null);

    public void HideAll()
    {
        foreach (var row in Cells)
            Array.Fill(row, new(Quality.Confidential, null));
    }

    private static Quality[] Judged(SurveyTable table, int row, ReleasePolicy policy) =>
        [.. policy.Judge(table, row), Quality.Acceptable];

    private static ReleaseCell Published(Quality quality, double figure) =>
        new(quality, quality >= Quality.Unreliable ? null : figure);
}
