namespace FamilyEstimates.LifeTables;

/// <summary>How many rows a file had, and why some are not intervals of the table.</summary>
internal sealed record CohortRowUse(int Read, int Totals, int PastFinalAge, int Closing, int Undefined)
{
    public int Used => Read - Totals - PastFinalAge - Undefined;

    public static CohortRowUse Of(IReadOnlyList<CohortCounts> counts, int totals, int pastFinalAge, CohortTable table)
    {
        var isProportions = table.Method == CohortMethod.Proportions;
        var closing = isProportions ? 0 : counts.Count(row => row.Events is null);
        var undefined = table.Rows.Count(row =>
            isProportions ? double.IsNaN(row.Survivors) : double.IsNaN(row.Probability) && double.IsNaN(row.Rate)
        );
        return new(counts.Count + totals + pastFinalAge, totals, pastFinalAge, closing, undefined - closing);
    }
}
