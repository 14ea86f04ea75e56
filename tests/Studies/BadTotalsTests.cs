namespace FamilyEstimates.Tests;

/// <summary>Faults and doubts in a study of published totals.</summary>
public sealed class BadTotalsTests : IDisposable
{
    private const string Jump = "boundary or definition";

    private readonly Sandbox box = TwoRegions.InSandbox();

    [Theory]
    [InlineData("estimate", "population.csv", 2011)]
    [InlineData("estimate", "census_families.csv", 2010)]
    [InlineData("estimate", "census_families.csv", 2000)]
    [InlineData("estimate", "census_households.csv", 2010)]
    [InlineData("backtest", "population.csv", 2010)]
    [InlineData("backtest", "census_families.csv", 2010)]
    [InlineData("backtest", "census_households.csv", 2000)]
    public void A_region_missing_from_a_year_is_named(string command, string file, int year) =>
        box.WithoutLines($"s/{file}", $"{year},South").Run($"{command} @s").Refuses(file, "South", $"{year}");

    [Theory]
    [InlineData("estimate", 2010)]
    [InlineData("check", 2010)]
    [InlineData("backtest", 2000)]
    [InlineData("backtest", 2010)]
    public void A_base_or_tested_census_needs_its_population(string command, int year) =>
        box.WithoutLines("s/population.csv", $"{year}").Run($"{command} @s").Refuses("population.csv", $"{year}");

    [Fact]
    public void Overlapping_age_groups_are_named() =>
        box.Replace("s/population.csv", "2011,North,all,65+", "2011,North,all,60+")
            .Run("estimate @s")
            .Refuses("population.csv", "60+", "15-64");

    [Fact]
    public void A_missing_age_group_is_never_a_zero() =>
        box.WithoutLines("s/population.csv", "2011,North,all,15-64")
            .Run("estimate @s")
            .Refuses("population.csv", "15-64", "North", "2011");

    [Theory]
    [InlineData("2010,North,weddings,240", "weddings")]
    [InlineData("2010,North,deaths,-400", "-400")]
    [InlineData("2010,North,out_migrants,-3", "-3")]
    [InlineData("2010,East,deaths,400", "East")]
    public void A_bad_event_is_named_with_its_line(string row, string found)
    {
        box.Write("s/events.csv", $"year,region,event,count\n{row}");

        box.Run("estimate @s").Refuses("events.csv", "line 2", found);

        File.Exists(box["s/out/estimates.csv"]).Should().BeFalse();
    }

    [Theory]
    [InlineData("natural_increase")]
    [InlineData("net_emigration")]
    [InlineData("net_migration")]
    [InlineData("net_internal_migration")]
    [InlineData("net_non_permanent_residents")]
    public void A_net_flow_may_be_negative(string name) =>
        box.Write("s/events.csv", $"year,region,event,count\n2010,North,{name},-40\n2010,South,{name},40")
            .Run("estimate @s")
            .Succeeds();

    [Theory]
    [InlineData("drift", "earlier census")]
    [InlineData("indicator", "indicators.csv")]
    [InlineData("headship", "family_heads.csv")]
    [InlineData("components", "marriages.csv")]
    [InlineData("components_fitted", "events.csv")]
    [InlineData("survey", "survey")]
    public void A_method_that_cannot_run_is_listed_with_its_reason_and_has_no_closure(string method, string reason)
    {
        box.Run("backtest @s").Succeeds();

        box.Table("s/backtest/methods_not_run.csv")
            .Should()
            .ContainSingle(row => row["method"] == method && row["unit"] == "families")
            .Which["reason"]
            .Should()
            .Contain(reason);
        box.Table("s/backtest/closure.csv")
            .Select(row => row["method"])
            .Should()
            .Contain("combined")
            .And.NotContain(method);
    }

    [Theory]
    [InlineData("indicator", "indicators.csv")]
    [InlineData("headship", "family_heads.csv")]
    [InlineData("components_fitted", "events.csv")]
    [InlineData("survey", "survey/")]
    public void An_estimate_by_a_method_that_cannot_run_is_refused(string method, string reason) =>
        box.Run($"estimate @s --method {method}").Refuses(method, reason);

    [Fact]
    public void A_study_is_told_when_it_ignores_a_later_census()
    {
        box.Run("estimate @s").Succeeds().Error.Should().NotContain("ignores");

        box.Replace("s/study.toml", "census_year = 2010", "census_year = 2000");

        box.Run("estimate @s").Succeeds().Error.Should().ContainAll("ignores", "2010");
    }

    [Theory]
    [InlineData("estimate")]
    [InlineData("backtest")]
    public void A_region_that_gains_a_tenth_in_one_year_gets_a_warning(string command)
    {
        WriteSteadyStudy(northFrom2008: 1);
        box.Run($"{command} @steady").Succeeds().Error.Should().NotContain(Jump);

        WriteSteadyStudy(northFrom2008: 1.1);

        var warnings = box.Run($"{command} @steady")
            .Succeeds()
            .Error.Split('\n')
            .Where(line => line.Contains(Jump, StringComparison.Ordinal));
        warnings.Should().Contain(line => line.Contains("North", StringComparison.Ordinal));
    }

    public void Dispose() => box.Dispose();

    /// <summary>
    /// Four synthetic regions that grow by 1% a year, with the North's territory scaled from 2008 on.
    /// </summary>
    private void WriteSteadyStudy(double northFrom2008)
    {
        var places = (
            from year in Enumerable.Range(2005, 8)
            from region in new[] { "North", "South", "East", "West" }
            let scale = region == "North" && year >= 2008 ? northFrom2008 : 1
            select (Year: year, Key: $"{year},{region}", Persons: (int)(400_000 * scale * Math.Pow(1.01, year - 2005)))
        ).ToList();
        var population = places.Select(place =>
            $"{place.Key},0-14,{place.Persons / 5}\n{place.Key},15+,{place.Persons * 4 / 5}"
        );
        var families = places.Where(place => place.Year % 5 == 0).Select(place => $"{place.Key},{place.Persons / 4}");
        box.Write("steady/study.toml", "census_year = 2010\nlast_year = 2012\nmethod = \"combined\"")
            .Write("steady/population.csv", string.Join('\n', population.Prepend("year,region,age_group,count")))
            .Write("steady/census_families.csv", string.Join('\n', families.Prepend("year,region,families")));
    }
}
