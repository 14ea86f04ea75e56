namespace FamilyEstimates.Tests;

/// <summary>From Statistics Canada's real downloads to provincial estimates, with no editing.</summary>
public sealed class ImportedEstimateTests
{
    private static readonly string[] Downloads =
    [
        "98-316-XWE2011001-101_CSV.zip",
        "1710000501_databaseLoadingData.csv",
        "as_displayed_1710000801-eng.csv",
        "17100022.csv",
    ];

    [SharedFact]
    public void The_downloads_carry_the_census_of_2011_to_near_that_of_2021()
    {
        using Sandbox box = new();
        foreach (var name in Downloads)
            box.Run("import --out @s", Repository.Shared($"statcan-downloads/{name}")).Succeeds();

        box.Run("estimate @s").Succeeds();

        box.TotalsRow(2011, "QC").Number("estimate").Should().Be(2_203_630);
        foreach (var unit in new[] { "families", "households" })
        {
            var counted = Sandbox
                .ReadCsv(Repository.Shared($"studies/canada-2006-2025/census_{unit}.csv"))
                .FindAll(row => row["year"] == "2021");
            var errors = counted.Select(row =>
                (box.TotalsRow(2021, row["region"], unit).Number("estimate") / row.Number(unit)) - 1
            );

            // Twice the error per person that the studies' README gives for five years.
            errors.Should().HaveCount(10);
            errors.Average(Math.Abs).Should().BeLessThan(0.03, unit);
        }
    }
}
