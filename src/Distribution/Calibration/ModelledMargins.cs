namespace FamilyEstimates.Distribution;

/// <summary>
/// Raking leaves a margin with no sampling error. Where the margin is itself an estimate, that is not its error.
/// </summary>
internal static class ModelledMargins
{
    /// <summary>An error below this is what raking leaves when it stops.</summary>
    private const double NoError = 1e-7;

    /// <summary>Leaves undefined the error of each cell that the margins fix, in whichever table it is.</summary>
    public static void Disclaim(IEnumerable<SurveyTable> tables)
    {
        foreach (var row in tables.SelectMany(table => table.Cells))
        {
            for (var category = 0; category < row.Length; category++)
            {
                if (row[category] is not { Share: > NoError and < 1 - NoError, ShareStandardError: < NoError } cell)
                    continue;
                row[category] = cell with
                {
                    ShareStandardError = double.NaN,
                    Lower = double.NaN,
                    Upper = double.NaN,
                    IsFixedByModelledMargins = true,
                };
            }
        }
    }
}
