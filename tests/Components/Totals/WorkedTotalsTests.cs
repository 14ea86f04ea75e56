namespace FamilyEstimates.Tests;

/// <summary>Each method of totals on <see cref="TwoRegions"/>, against arithmetic done by hand.</summary>
public sealed class WorkedTotalsTests : IDisposable
{
    private const string TaxFamilies = """
        year,region,indicator,value
        2010,North,tax_families,8000
        2010,South,tax_families,20000
        2011,North,tax_families,8100
        2011,South,tax_families,20100
        2012,North,tax_families,8200
        2012,South,tax_families,19900
        """;

    private readonly Sandbox box = TwoRegions.InSandbox();

    [Theory]
    [InlineData("per_person", "families", 2011, 10_240 * 1.01, 22_720)]
    [InlineData("per_person", "families", 2013, 10_240 * 1.05, 22_720 * 0.98)]
    [InlineData("per_person", "households", 2013, 16_000 * 1.05, 32_000 * 0.98)]
    [InlineData("per_adult", "families", 2011, 10_240 * 1.02, 22_720)]
    [InlineData("per_adult", "families", 2013, 10_240 * 1.1, 22_720 * 0.9875)]
    [InlineData("per_adult", "households", 2013, 16_000 * 1.1, 32_000 * 0.9875)]
    public void A_ratio_method_holds_the_ratio_of_the_census(
        string method,
        string unit,
        int year,
        double north,
        double south
    )
    {
        Estimate(method);

        ShouldHave(year, north, south, unit);
    }

    [Fact]
    public void Drift_repeats_three_tenths_of_a_ten_year_change_half_the_regions_and_half_the_nations()
    {
        Estimate("drift");

        // Families per adult went from 0.30 to 0.32 and from 0.35 to 0.355, and the nation's rose by 3%.
        var north = 10_240 * 1.1 * Math.Pow(0.32 / 0.30 * 1.03, 0.3 / 2);
        var south = 22_720 * 0.9875 * Math.Pow(0.355 / 0.35 * 1.03, 0.3 / 2);
        ShouldHave(2013, north, south);

        // Households per adult stayed at a half.
        ShouldHave(2013, 16_000 * 1.1, 32_000 * 0.9875, "households");
    }

    [Fact]
    public void Economic_families_have_totals_of_their_own()
    {
        box.Write(
            "s/census_economic_families.csv",
            "year,region,economic_families\n2010,North,10000\n2010,South,22000"
        );

        Estimate("per_adult");

        ShouldHave(2013, 11_000, 21_725, "economic_families");
    }

    [Theory]
    [InlineData("combined")]
    [InlineData("per_person")]
    [InlineData("per_adult")]
    [InlineData("drift")]
    public void Only_the_years_with_a_population_are_estimated(string method)
    {
        Estimate(method).Error.Should().Contain("2012");

        EstimatedYears().Should().Equal("2010", "2011", "2013");
    }

    [Fact]
    public void Persons_of_unknown_age_are_shared_among_the_known_ages_of_their_region_and_year()
    {
        box.Append("s/population.csv", "2013,North,all,unknown,882");

        // They add 2% to the 44,100 persons of the North, and so to its adults too.
        Estimate("per_adult");
        ShouldHave(2013, 10_240 * 1.1 * 1.02, 22_720 * 0.9875);
        Estimate("per_person");
        ShouldHave(2013, 10_240 * 1.05 * 1.02, 22_720 * 0.98);
    }

    [Fact]
    public void Age_groups_may_differ_between_years()
    {
        box.Replace(
            "s/population.csv",
            "2013,North,all,15-64,27200",
            "2013,North,all,15-24,5200\n2013,North,all,25-64,22000"
        );

        Estimate("per_adult");

        ShouldHave(2013, 10_240 * 1.1, 22_720 * 0.9875);
    }

    [Fact]
    public void An_indicator_carries_the_census_as_far_as_it_goes()
    {
        box.Write("s/indicators.csv", TaxFamilies);

        Estimate("indicator").Error.Should().Contain("2013");

        EstimatedYears().Should().Equal("2010", "2011", "2012");
        ShouldHave(2011, 10_240 * 1.0125, 22_720 * 1.005);
        ShouldHave(2012, 10_240 * 1.025, 22_720 * 0.995);
    }

    [Fact]
    public void A_gap_in_an_indicator_is_named_and_is_never_a_zero()
    {
        box.Write("s/indicators.csv", TaxFamilies).Replace("s/indicators.csv", "8100", "..");

        Estimate("indicator").Error.Should().ContainAll("tax_families", "North", "2011");

        EstimatedYears().Should().Equal("2010", "2012");
    }

    [Fact]
    public void Headship_keeps_the_census_rate_of_each_age()
    {
        box.Write(
            "s/family_heads.csv",
            """
            year,region,sex,age_group,count
            2010,North,all,15-64,8840
            2010,North,all,65+,1400
            2010,South,all,15-64,19720
            2010,South,all,65+,3000
            """
        );

        Estimate("headship");

        var north = (8_840.0 / 26_000 * 27_200) + (1_400.0 / 6_000 * 8_000);
        var south = (19_720.0 / 52_000 * 50_200) + (3_000.0 / 12_000 * 13_000);
        ShouldHave(2013, north, south);
    }

    [Fact]
    public void The_survey_method_adds_up_the_weights_of_heads()
    {
        box.Write(
            "s/survey/2013.csv",
            $"""
            {Studies.RosterHeader}
            1,1,North,head,40,male,married,11000
            1,2,North,spouse,38,female,married,10500
            2,1,North,head,70,female,widowed,6000
            3,1,South,head,35,female,divorced,23000
            3,2,South,child,8,male,single,22000
            4,1,South,head,25,male,single,9000
            """
        );

        Estimate("survey");

        EstimatedYears().Should().Equal("2010", "2013");
        ShouldHave(2013, 11_000, 23_000);
    }

    [Theory]
    [InlineData("year", "10-01", 1.0)]
    [InlineData("calendar_year", "01-01", 1.0)]
    [InlineData("calendar_year", "06-01", 7.0 / 12)]
    [InlineData("calendar_year", "07-01", 6.0 / 12)]
    [InlineData("calendar_year", "10-01", 3.0 / 12)]
    public void Events_with_no_closure_have_their_prior_effects_over_the_year_from_the_reference_date(
        string column,
        string date,
        double of2010
    )
    {
        box.Append("s/study.toml", $"reference_date = \"{date}\"").WithoutLines("s/census_families.csv", "2000");
        box.Write("s/assumptions.csv", "name,value\nfitted_families_marriages,0.8\nfitted_families_deaths,-0.25");
        box.Write(
            "s/events.csv",
            $"""
            {column},region,event,count
            2010,North,marriages,240
            2011,North,marriages,300
            2010,North,deaths,400
            2011,North,deaths,360
            2010,South,marriages,480
            2011,South,marriages,420
            2010,South,deaths,800
            2011,South,deaths,920
            """
        );

        Estimate("components_fitted");

        var north = 10_240 + (0.8 * InFirstYear(240, 300)) - (0.25 * InFirstYear(400, 360));
        var south = 22_720 + (0.8 * InFirstYear(480, 420)) - (0.25 * InFirstYear(800, 920));
        ShouldHave(2011, north, south);

        double InFirstYear(double in2010, double in2011) => (of2010 * in2010) + ((1 - of2010) * in2011);
    }

    [Fact]
    public void Types_keep_the_shares_of_the_last_census_that_has_them()
    {
        box.Write(
            "s/census_families.csv",
            """
            year,region,family_type,families
            2000,North,couple,7200
            2000,North,male_lone_parent,450
            2000,North,female_lone_parent,1350
            2000,South,couple,18900
            2000,South,male_lone_parent,420
            2000,South,female_lone_parent,1680
            2010,North,all,10240
            2010,South,all,22720
            """
        );

        Estimate("per_adult");

        var couples = box.Table("s/out/estimates.csv")
            .Where(row => row["year"] == "2013" && row["family_type"] == "couple")
            .ToDictionary(row => row["region"], row => row.Number("estimate"));
        couples["North"].Should().BeApproximately(0.8 * 11_264, 1e-6);
        couples["South"].Should().BeApproximately(0.9 * 22_436, 1e-6);
    }

    [Fact]
    public void A_backtest_sets_each_estimate_against_the_next_census()
    {
        box.Run("backtest @s").Succeeds();

        var north = box.Table("s/backtest/closure.csv")
            .Single(row => row["method"] == "per_person" && row["unit"] == "families" && row["region"] == "North");
        (north["base_year"], north["year"], north["census"]).Should().Be(("2000", "2010", "10240"));
        north.Number("estimate").Should().BeApproximately(9_000 * 1.05, 1e-6);
        north.Number("error_percent").Should().BeApproximately(-790 / 102.4, 1e-9);
    }

    public void Dispose() => box.Dispose();

    private Outcome Estimate(string method) => box.Run($"estimate @s --method {method}").Succeeds();

    private IEnumerable<string> EstimatedYears() =>
        box.Table("s/out/estimates.csv").Where(row => row["unit"] == "families").Select(row => row["year"]).Distinct();

    private void ShouldHave(int year, double north, double south, string unit = "families")
    {
        box.TotalsRow(year, "North", unit).Number("estimate").Should().BeApproximately(north, 1e-6);
        box.TotalsRow(year, "South", unit).Number("estimate").Should().BeApproximately(south, 1e-6);
        box.TotalsRow(year, "total", unit).Number("estimate").Should().BeApproximately(north + south, 1e-6);
    }
}
