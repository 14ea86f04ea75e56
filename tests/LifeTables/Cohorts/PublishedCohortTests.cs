namespace FamilyEstimates.Tests;

public sealed class PublishedCohortTests : IDisposable
{
    private readonly Sandbox box = new();

    public PublishedCohortTests() => box.Run("init @in --example cohorts").Succeeds();

    public void Dispose() => box.Dispose();

    /// <summary>Half a printed unit, but a whole one for table 31, which rounds at each step.</summary>
    [Theory]
    [InlineData("first_marriages", "probabilities", "probability", 1000, "probability_per_1000", 0.05)]
    [InlineData("marital_fertility", "fertility", "rate", 1000, "rate_per_1000", 0.5)]
    [InlineData("births_1946_marriages", "fertility", "table_events", 1, "births_per_1000", 0.5)]
    [InlineData("births_1946_marriages", "rates", "table_events", 1, "births_per_1000", 0.5)]
    [InlineData("proportions_single_1930", "proportions", "survivors", 10, "proportion_per_10000", 0.5)]
    [InlineData("proportions_single_1851", "proportions", "survivors", 10, "proportion_per_10000", 0.5)]
    [InlineData("widower_remarriage", "probabilities", "table_events", 1, "table_events_by_probabilities", 1)]
    [InlineData("widower_remarriage", "rates", "table_events", 1, "table_events_by_rates", 0.5)]
    [InlineData("widower_remarriage", "proportions", "table_events", 1, "table_events_by_proportions", 1)]
    public void The_printed_column_is_reproduced(
        string file,
        string method,
        string column,
        double scale,
        string printed,
        double precision
    )
    {
        box.Run($"cohort @in/cohort_{file}.csv --method {method} --out @out").Succeeds();
        var published = box.Table($"in/cohort_{file}.csv");
        var computed = box.Table("out/cohort_table.csv");
        computed.Should().HaveSameCount(published);
        foreach (var (expected, row) in published.Zip(computed))
        {
            if (expected[printed] == "")
            {
                row[column].Should().BeEmpty();
            }
            else
            {
                (scale * row.Number(column))
                    .Should()
                    .BeApproximately(expected.Number(printed), precision, $"of age {row["age"]}");
            }
        }
    }

    [Fact]
    public void The_three_methods_give_the_widowers_622_617_and_640_remarriages()
    {
        box.Run("cohort @in/cohort_widower_remarriage.csv --out @out").Succeeds().Error.Should().NotContain("warning");
        var totals = box.Table("out/cohort_summary.csv")
            .ToDictionary(row => row["method"], row => Math.Round(1000 * row.Number("intensity")));
        (totals["probabilities"], totals["rates"], totals["proportions"]).Should().Be((622, 617, 640));
    }

    [Fact]
    public void The_marriages_of_1946_have_2203_births_per_1000_by_1963()
    {
        box.Run("cohort @in/cohort_births_1946_marriages.csv --method fertility --out @out").Succeeds();
        var last = box.Table("out/cohort_table.csv")[^1];
        (last["age"], last["year"], last["survivors"]).Should().Be(("17", "1963", ""));

        // The printed total adds 18 rounded figures.
        last.Number("cumulated_events").Should().BeApproximately(2203, 1);
    }

    [Fact]
    public void Without_cancer_mortality_at_67_falls_from_26_2_to_20_8()
    {
        box.Run("cohort @in/cohort_cancer_deaths.csv --method cause_deleted --out @out").Succeeds();
        var deaths = box.Table("out/cohort_methods.csv")
            .ToDictionary(row => row["method"], row => Math.Round(row.Number("table_events"), 1));
        (deaths["probabilities"], deaths["cause_deleted"]).Should().Be((26.2, 20.8));
    }

    [Fact]
    public void The_misprint_at_age_26_is_noticed()
    {
        box.Replace("in/cohort_first_marriages.csv", "9656", "8656");
        box.Run("cohort @in/cohort_first_marriages.csv --out @out")
            .Succeeds()
            .Error.Should()
            .Contain("Age 26 leaves 68,644 at risk");
    }

    [Theory]
    [InlineData("en", "Rows used: 6 of 6.", "Second-kind rates", "0.622")]
    [InlineData("fr", "Lignes utilisées : 6 sur 6.", "Taux de 2e catégorie", "0,622")]
    public void The_report_has_curves_methods_and_rows_used(
        string language,
        string rows,
        string method,
        string intensity
    )
    {
        box.Run($"cohort @in/cohort_widower_remarriage.csv --lang {language} --out @out").Succeeds();
        box.Text("out/report.html").Should().ContainAll("<svg", rows, method, intensity).And.NotContain("NaN");
    }
}
