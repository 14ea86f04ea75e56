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

/// <summary>A table made fit to publish: marked, rounded so that it adds up, and with its confidential cells protected.</summary>
internal sealed class ReleaseTable
{
    public ReleaseTable(SurveyTable table, ReleasePolicy policy)
    {
        Source = table;
        var rounded = ControlledRounding.Round(
            [.. table.Cells[..^1].Select(row => Array.ConvertAll(row, cell => cell.Estimate))],
            policy.RoundingBase
        );
        var quality = Array.ConvertAll(table.Cells, row =>
            row.Select(policy.Judge).Append(Quality.Acceptable).ToArray()
        );
        Suppression.Protect(
            quality,
            Array.ConvertAll(table.Cells, row =>
                row.Select(cell => cell.SampleSize).Append(row.Sum(cell => cell.SampleSize)).ToArray()
            )
        );
        Cells =
        [
            .. quality.Select(
                (row, r) =>
                    row.Select((mark, c) => new ReleaseCell(mark, mark >= Quality.Unreliable ? null : rounded[r][c]))
                        .ToArray()
            ),
        ];
    }

    public SurveyTable Source { get; }

    /// <summary>By region and then category. The last row and the last column are the totals.</summary>
    public ReleaseCell[][] Cells { get; }
}
