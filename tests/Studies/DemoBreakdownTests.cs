namespace FamilyEstimates.Tests;

/// <summary>
/// The synthetic demo's breakdown against its later censuses, beside the shares of the base census kept as they were.
/// </summary>
public sealed class DemoBreakdownTests
{
    [Fact]
    public void The_breakdown_is_at_least_as_good_as_the_kept_shares()
    {
        using Sandbox box = new();
        box.Run("init @s --example demo").Succeeds();

        box.Run("backtest @s").Succeeds();

        var rows = box.Table("s/backtest/breakdown.csv")
            .ToLookup(row => (row["year"], row["characteristic"], IsNation: row["region"] == "total"));
        foreach (var year in new[] { "2016", "2021" })
        {
            RatioToKeptShares(rows[(year, "head_age", true)]).Should().BeLessThan(1);
            RatioToKeptShares(rows[(year, "family_type", false)])
                .Should()
                .BeApproximately(1, 1e-9, "each region keeps its shares by type");
            RatioToKeptShares(rows[(year, "family_type", true)])
                .Should()
                .BeLessThan(1.1, "only the mix of regions changes the nation's");
        }
    }

    private static double RatioToKeptShares(IEnumerable<Row> rows) =>
        Misallocated(rows, "share") / Misallocated(rows, "kept_share");

    /// <summary>Half the sum of the absolute errors in the shares, in points.</summary>
    private static double Misallocated(IEnumerable<Row> rows, string column) =>
        50 * rows.Sum(row => Math.Abs(row.Number(column) - row.Number("census_share")));
}
