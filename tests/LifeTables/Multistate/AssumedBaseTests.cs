namespace FamilyEstimates.Tests;

public sealed class AssumedBaseTests : IDisposable
{
    private readonly Sandbox box = SteadyRates.Folder();

    [Fact]
    public void A_stationary_population_has_the_same_families_in_every_year()
    {
        box.WithFathers()
            .Run("project @r --to 2012 --assume-base --child-age-groups 0,4 --out @o")
            .Succeeds()
            .Out.Should()
            .Contain(
                "Assumed for 2000, not observed: conjugal status, parity, children at home and their ages, men who"
            );

        foreach (var file in new[] { "families", "children_by_age", "stepfamilies" })
        {
            var years = box.Table($"o/{file}.csv").GroupBy(row => row["year"], row => row.Number("families")).ToList();
            years.Should().HaveCount(13);
            years[0].Should().OnlyContain(families => families > 0);
            foreach (var year in years)
                year.Should().Equal(years[0], (found, first) => Math.Abs(found - first) < 1e-6);
        }
    }

    [Theory]
    [InlineData(12.3, true, "750")]
    [InlineData(12.345, true, "753")]
    [InlineData(12.34567, false, "753")]
    [InlineData(12_345, false, "753,045")]
    public void A_base_that_looks_like_thousands_is_named_and_any_base_has_its_size_stated(
        double women,
        bool isNamed,
        string size
    )
    {
        box.Write("r/population.csv", SteadyRates.ByAge([2000], (_, _) => women));

        var outcome = box.Run("project @r --to 2002 --assume-base --out @o").Succeeds();

        outcome.Warnings.Contains("population.csv may be in thousands", StringComparison.Ordinal).Should().Be(isNamed);
        outcome.Out.Should().Contain($"starts from {size} women in 2000");
    }

    [Theory]
    [InlineData("age")]
    [InlineData("age,status")]
    [InlineData("age,parity")]
    [InlineData("age,status,parity")]
    public void The_assumed_base_agrees_with_a_projection_run_in_from_long_before(string given)
    {
        box.WithFathers()
            .Write("r/fertility.csv", SteadyRates.Fertility(status => status == "married" ? 0.2 : 0.03))
            .Write(
                "r/population.csv",
                SteadyRates.Lines("year,age,status,parity,women", Enumerable.Range(0, 15), age =>
                    $"1930,{age},single,0,{900 + (age * 20)}"
                )
            )
            .Run("project @r --to 2003 --child-age-groups 0,4 --out @early")
            .Succeeds();
        var women = box.Table("early/women.csv")
            .Where(row => row["year"] == "2000")
            .GroupBy(
                row => string.Join(',', given.Split(',').Select(column => row[column])),
                row => row.Number("women")
            );

        box.Write(
                "r/population.csv",
                SteadyRates.Lines($"year,{given},women", women, cell => $"2000,{cell.Key},{cell.Sum()}")
            )
            .Run("project @r --to 2003 --child-age-groups 0,4 --assume-base --out @o")
            .Succeeds();

        foreach (var file in new[] { "families", "children_by_age" })
        {
            var runIn = box.Table($"early/{file}.csv")
                .Where(row => row.Number("year") >= 2000)
                .Select(row => row.Number("families"));
            box.Table($"o/{file}.csv")
                .Select(row => row.Number("families"))
                .Should()
                .Equal(runIn, (assumed, projected) => Math.Abs(assumed - projected) < 1e-5);
        }
    }

    [Fact]
    public void What_the_base_gives_is_kept()
    {
        box.Write(
                "r/population.csv",
                "year,age,status,parity,women,children_ages\n2000,30,divorced,2,100,1 5\n2000,10,married,all,40,\n2000,12,single,1,7,"
            )
            .Run("project @r --to 2000 --assume-base --out @o")
            .Succeeds()
            .Out.Should()
            .Contain("7 mothers of the base");

        box.Sum("o/families", ("family_type", "female_lone_parent"), ("children", 2)).Should().Be(100);
        box.Sum("o/families", ("family_type", "couple"), ("children", 0)).Should().Be(40);
        box.Sum("o/families").Should().Be(140);
    }

    [Fact]
    public void Immigrants_in_groups_with_no_status_are_like_the_residents_of_their_age()
    {
        box.Run("project @r --to 2001 --assume-base --out @closed").Succeeds();
        box.Write("r/immigration.csv", "age,women\n25-29,500")
            .Run("project @r --to 2001 --assume-base --out @o")
            .Succeeds()
            .Out.Should()
            .Contain("Assumed of immigrants");

        var added =
            box.Sum("o/women", ("year", 2001), ("age", 28)) - box.Sum("closed/women", ("year", 2001), ("age", 28));
        added.Should().BeApproximately(100 / 1.004, 1e-6);
        Married("o").Should().BeApproximately(Married("closed"), 0.005);

        double Married(string folder) =>
            box.Sum($"{folder}/women", ("year", 2001), ("age", 28), ("status", "married"))
            / box.Sum($"{folder}/women", ("year", 2001), ("age", 28));
    }

    [Fact]
    public void Age_groups_are_spread_smoothly_and_keep_their_totals()
    {
        var groups = Enumerable.Range(0, 14).ToList();
        box.Write(
                "r/population.csv",
                SteadyRates.Lines("year,age,status,parity,women", groups, group =>
                    $"2000,{5 * group}-{(5 * group) + 4},single,0,{5000 - (250 * group)}"
                )
            )
            .Run("project @r --to 2000 --women-only --out @o")
            .Succeeds()
            .Out.Should()
            .Contain("gathered at 60+");

        // The totals fall in a straight line, by 10 women for each year of age.
        Enumerable.Range(25, 5).Sum(At).Should().BeApproximately(3750, 1e-6);
        At(25).Should().BeApproximately(770, 0.1);
        At(60).Should().BeApproximately(2000 + 1750, 1e-6);

        double At(int age) => box.Sum("o/women", ("age", age));
    }

    [Fact]
    public void An_open_group_below_the_last_age_is_spread_by_the_life_table()
    {
        // Survival is 0.9 from 85 to 89 and then 0.5, so 1,000 a year leave 590.49 / 0.5 aged 90 and over.
        box.Write("s/statuses.csv", "status,in_union\nsingle,false")
            .Write("s/mortality.csv", $"age,status,rate\n0-84,single,0\n85-89,single,{2.0 / 19}\n90+,single,{2.0 / 3}")
            .Write("s/population.csv", "year,age,status,parity,women\n2020,84,single,0,1000\n2020,85+,single,0,5276.08")
            .Run("project @s --to 2025 --women-only --out @o")
            .Succeeds();

        box.Sum("o/women", ("year", 2020), ("age", 86)).Should().BeApproximately(900, 1e-6);
        box.Sum("o/women", ("year", 2025), ("age", 90)).Should().BeApproximately(1180.98, 1e-6);
    }

    [Theory]
    [InlineData("year,age,women\n2000,20,5", "no conjugal status")]
    [InlineData("year,age,status,parity,women\n2000,20,all,0,5", "no conjugal status")]
    [InlineData("year,age,status,parity,women\n2000,20,single,all,5", "no parity")]
    public void A_base_that_lacks_something_is_refused_with_the_way_out(string population, string found) =>
        box.Write("r/population.csv", population).Run("project @r --to 2030 --out @o").Refuses(found, "--assume-base");

    [Theory]
    [InlineData("2000,20-24,single,50\n2000,22,single,5")]
    [InlineData("2000,20-24,single,50\n2000,24-29,single,5")]
    [InlineData("2000,20,all,50\n2000,20,single,5")]
    public void Women_who_are_counted_twice_are_refused(string rows) =>
        box.Write("r/population.csv", $"year,age,status,women\n{rows}")
            .Run("project @r --to 2001 --assume-base --out @o")
            .Refuses("population.csv, line 2", "line 3");

    [SharedFact]
    public void Canadas_published_rates_give_families_from_the_first_year_with_no_step()
    {
        var published = Sandbox
            .ReadCsv(Repository.Shared("rates-canada/population.csv"))
            .Sum(row => row.Number("women"));

        box.Run("project --to 2026 --assume-base --out @o", Repository.Shared("rates-canada")).Succeeds();

        box.Sum("o/women", ("year", 2023)).Should().BeApproximately(published, 1e-2);
        var families = Enumerable.Range(2023, 4).Select(year => box.Sum("o/families", ("year", year))).ToList();
        families
            .Zip(families.Skip(1), (before, after) => after / before)
            .Should()
            .OnlyContain(growth => Math.Abs(growth - 1) < 0.01);
    }

    public void Dispose() => box.Dispose();
}
