namespace FamilyEstimates.Tests;

/// <summary>What must hold of every method on any study of published totals.</summary>
public sealed class TotalsPropertyTests
{
    private const int Cases = 3;

    public static TheoryData<string> Methods { get; } =
    [
        "combined",
        "components_fitted",
        "per_person",
        "per_adult",
        "drift",
        "indicator",
        "headship",
        "headship_extrapolated",
    ];

    [Theory]
    [MemberData(nameof(Methods))]
    public void No_estimate_or_interval_depends_on_a_census_after_its_base(string method) =>
        ForRandomStudies(
            (study, box) =>
            {
                study.WriteWithOtherLaterCensus(box, "other");
                study.WriteWithoutLaterCensus(box, "without");

                var estimates = Estimates(box, "s", method);

                Estimates(box, "other", method).Should().Be(estimates);
                Estimates(box, "without", method).Should().Be(estimates);
            }
        );

    [Fact]
    public void No_figure_of_a_backtest_depends_on_the_census_that_tests_it() =>
        ForRandomStudies(
            (study, box) =>
            {
                study.WriteWithOtherLaterCensus(box, "other");
                string[] columns = ["method", "unit", "base_year", "region", "estimate", "lower", "upper"];

                var closures = Closures(box, "s");
                var others = Closures(box, "other");

                others.Select(Figures).Should().Equal(closures.Select(Figures));
                others.Select(row => row["census"]).Should().NotEqual(closures.Select(row => row["census"]));
                closures.Select(row => row["method"]).Should().Contain(Methods);

                string Figures(Row row) => string.Join(',', columns.Select(column => row[column]));
            }
        );

    [Theory]
    [MemberData(nameof(Methods))]
    public void Regions_and_types_add_up_and_intervals_widen(string method) =>
        ForRandomStudies(
            (_, box) =>
            {
                Estimates(box, "s", method);
                var rows = box.Table("s/out/estimates.csv");

                rows.Select(row => row["unit"]).Distinct().Should().HaveCount(3);
                rows.Select(row => row["family_type"]).Distinct().Should().HaveCount(4);
                foreach (var regions in rows.GroupBy(row => (row["year"], row["unit"], row["family_type"])))
                    ShouldAddUp(regions, "region", "total");
                foreach (
                    var types in rows.Where(row => row["unit"] == "families")
                        .GroupBy(row => (row["year"], row["region"]))
                )
                {
                    ShouldAddUp(types, "family_type", "all");
                }

                foreach (var years in rows.GroupBy(row => (row["region"], row["unit"], row["family_type"])))
                    ShouldWiden([.. years.OrderBy(row => row.Number("year"))]);
            }
        );

    [Fact]
    public void The_sources_of_change_lead_from_the_census_to_the_estimate() =>
        ForRandomStudies(
            (_, box) =>
            {
                Estimates(box, "s", "combined");
                string[] sources = ["population", "ageing", "events", "indicators", "drift"];

                var changes = box.Table("s/out/change.csv");

                changes.Should().NotBeEmpty();
                foreach (var row in changes)
                {
                    var census = box.TotalsRow(RandomStudy.BaseYear, row["region"], row["unit"]).Number("estimate");
                    var estimate = box.TotalsRow((int)row.Number("year"), row["region"], row["unit"])
                        .Number("estimate");
                    (row.Number("census"), row.Number("estimate")).Should().Be((census, estimate));
                    sources.Sum(row.Number).Should().BeApproximately(estimate - census, 1e-6);
                }
            }
        );

    [Fact]
    public void The_order_of_rows_does_not_matter() =>
        ForRandomStudies(
            (study, box) =>
            {
                study.WriteShuffled(box, "shuffled");

                Estimates(box, "shuffled", "combined").Should().Be(Estimates(box, "s", "combined"));
                box.Text("shuffled/out/change.csv").Should().Be(box.Text("s/out/change.csv"));
                Closures(box, "s").Should().HaveSameCount(Closures(box, "shuffled"));
                box.Text("shuffled/backtest/closure.csv").Should().Be(box.Text("s/backtest/closure.csv"));
            }
        );

    private static void ForRandomStudies(Action<RandomStudy, Sandbox> check) =>
        Property.Holds(
            random =>
            {
                using Sandbox box = new();
                RandomStudy study = new(random);
                study.Write(box, "s");
                check(study, box);
            },
            Cases
        );

    private static string Estimates(Sandbox box, string folder, string method)
    {
        box.Run($"estimate @{folder} --method {method}").Succeeds();
        return box.Text($"{folder}/out/estimates.csv");
    }

    private static List<Row> Closures(Sandbox box, string folder)
    {
        box.Run($"backtest @{folder}").Succeeds();
        return box.Table($"{folder}/backtest/closure.csv");
    }

    private static void ShouldAddUp(IEnumerable<Row> rows, string column, string whole)
    {
        var isWhole = rows.ToLookup(row => row[column] == whole, row => row.Number("estimate"));
        isWhole[false].Sum().Should().BeApproximately(isWhole[true].Single(), 1e-6);
    }

    /// <summary>
    /// The width is relative, since a region that shrinks fast may have a narrower interval in families.
    /// </summary>
    private static void ShouldWiden(List<Row> years)
    {
        var widths = years.ConvertAll(row => Math.Log(row.Number("upper") / row.Number("lower")));
        widths[0].Should().Be(0, "the census is known");
        widths.Zip(widths.Skip(1), (before, after) => after - before).Should().OnlyContain(step => step > -1e-12);
        widths[^1].Should().BeGreaterThan(widths[1]);
        years
            .Skip(1)
            .Should()
            .OnlyContain(row =>
                row.Number("lower") < row.Number("estimate") && row.Number("estimate") < row.Number("upper")
            );
    }
}
