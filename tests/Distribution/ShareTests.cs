using FamilyEstimates.Distribution;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

public sealed class ShareTests : IDisposable
{
    private readonly Sandbox box = new Sandbox()
        .Write("r.csv", Studies.TwoProvinces["survey/1977.csv"])
        .Write("t.csv", "region,families\nQC,1000\nON,3000");

    // Quebec has a couple (weights: husband 300, wife 100, household 200) and a lone mother (100, 100, 200).
    [Theory]
    [InlineData("head", 0.75)]
    [InlineData("spouse", 0.5)]
    [InlineData("household", 0.5)]
    public void A_share_is_a_ratio_of_weighted_families(string weight, double couples)
    {
        box.Run($"distribute @r.csv --totals @t.csv --weight {weight} --out @o").Succeeds();

        (Cell("QC", "family_type", "couple").Number("share"), Cell("QC", "family_type", "couple").Number("families"))
            .Should()
            .Be((couples, 1000 * couples));
    }

    [Fact]
    public void The_total_adds_up_the_regions_and_is_not_a_pooled_share()
    {
        var outcome = box.Run("distribute @r.csv --totals @t.csv --out @o").Succeeds();

        // Ontario: a couple weighing 600, a lone father 200, and the two lone mothers of the open case, 200 each.
        Cell("total", "family_type", "couple").Number("families").Should().BeApproximately(750 + 1500, 1e-9);
        Cell("total", "family_type", "couple").Number("share").Should().BeApproximately(0.5625, 1e-12);
        outcome.Out.Should().Contain("awaiting review: 25.00%");
        box.Text("o/report.html").Should().Contain("25.00%");
    }

    [Theory]
    [InlineData("size", "3", 0.75)]
    [InlineData("children", "1", 1)]
    [InlineData("children_age", "0-4", 0.25)]
    [InlineData("head_age", "35-44", 0.75)]
    [InlineData("head_sex", "female", 0.25)]
    [InlineData("head_marital_status", "divorced", 0.25)]
    [InlineData("spouse_age", "none", 0.25)]
    [InlineData("family_type*size", "couple*3", 0.75)]
    [InlineData("household_weight", "200", 1)]
    public void Each_characteristic_sorts_the_families(string characteristic, string category, double share)
    {
        box.Run("distribute @r.csv --totals @t.csv --by family_type,size --by household_weight --out @o").Succeeds();

        Cell("QC", characteristic, category).Number("share").Should().Be(share);
    }

    [Fact]
    public void Age_groups_that_a_surveys_band_straddles_are_joined()
    {
        box.Replace("r.csv", "head,40,", "head,40-49,")
            .Run("distribute @r.csv --totals @t.csv --age-groups 15-44,45-64,65+ --out @o")
            .Succeeds();

        box.Table("o/families.csv")
            .Where(row => (row["region"], row["characteristic"]) == ("ON", "head_age"))
            .Select(row => (row["category"], row["share"]))
            .Should()
            .Equal(("15-64", "0.5"), ("65+", "0.5"));
    }

    [Fact]
    public void Households_and_economic_families_are_weighted_counts()
    {
        box.Run("distribute @r.csv --totals @t.csv --out @o").Succeeds();

        Cell("total", "size", "2", "households").Number("households").Should().BeApproximately(200 + 500, 1e-9);
        Cell("ON", "census_families", "2+", "economic_families")
            .Number("economic_families")
            .Should()
            .BeApproximately(200, 1e-9);
    }

    [Fact]
    public void A_region_with_a_total_and_no_sample_is_named() =>
        box.Append("t.csv", "PE,50")
            .Run("distribute @r.csv --totals @t.csv --out @o")
            .Refuses("no sampled family in PE");

    [Fact]
    public void An_unknown_characteristic_is_named_with_the_nearest() =>
        box.Run("distribute @r.csv --totals @t.csv --by famly_type --out @o").Refuses("did you mean \"family_type\"?");

    [Fact]
    public void Whatever_the_weights_and_the_order_categories_add_up_to_the_total() =>
        Property.Holds(
            random =>
            {
                var households = Enumerable
                    .Range(0, 40)
                    .Select(_ => Households.Random(random))
                    .Prepend(Households.Of("head 40 m married; spouse 40 f married"))
                    .Select(household => household.Weighted(() => 1 + (999 * random.NextDouble())))
                    .Select(new Recoder(new()).Recode)
                    .ToList();

                var tables = Tabulate(households);
                var shuffled = Tabulate(random.Shuffled(households));

                tables
                    .Should()
                    .OnlyContain(table =>
                        Math.Abs(table.Categories.Sum(category => table["R", category].Estimate) - 12_345) < 1e-8
                    );
                shuffled
                    .SelectMany(table => table.Cells[0])
                    .Select(cell => cell.Estimate)
                    .Should()
                    .Equal(tables.SelectMany(table => table.Cells[0]).Select(cell => cell.Estimate));

                static IReadOnlyList<SurveyTable> Tabulate(IEnumerable<RecodedHousehold> households)
                {
                    string[] crossed = ["head_age", "children"];
                    SurveySample sample = new(new() { By = [crossed] });
                    foreach (var household in households)
                        sample.Add(household);
                    return FamilyDistribution.Tabulate(sample, new Dictionary<string, double> { ["R"] = 12_345 });
                }
            },
            times: 30
        );

    public void Dispose() => box.Dispose();

    private Row Cell(string region, string characteristic, string category, string file = "families") =>
        box.Table($"o/{file}.csv")
            .Single(row =>
                (row["region"], row["characteristic"], row["category"]) == (region, characteristic, category)
            );
}
