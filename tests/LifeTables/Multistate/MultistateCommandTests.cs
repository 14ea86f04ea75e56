namespace FamilyEstimates.Tests;

public sealed class MultistateCommandTests : IDisposable
{
    // A rate of 2/9 leaves 4/5 of a cohort, and 9/10 of those who join it during the year.
    private readonly Sandbox box = new Sandbox()
        .Write("r/statuses.csv", "status,in_union\nsingle,false")
        .Write("r/child_presence.csv", "age,probability\n0,0.9\n1,0.45")
        .Write("r/mortality.csv", $"age,status,rate\n-1,single,{2.0 / 9}\n0-2,single,{2.0 / 9}\n3+,single,0.5")
        .Write(
            "r/population.csv",
            "year,age,status,parity,women\n"
                + "2000,0,single,0,100\n2000,1,single,0,200\n2000,2,single,0,300\n2000,3,single,0,400"
        );

    [SharedFact]
    public void The_table_and_the_projection_equal_the_dense_matrix_results_to_eight_digits()
    {
        box.Run("status-table --out @o", Repository.Shared("rates")).Succeeds();
        box.Run("project --to 2011 --out @o", Repository.Shared("rates"))
            .Succeeds()
            .Out.Should()
            .Contain("Male lone parents and stepfamilies are left out");

        foreach (
            var (ours, theirs) in new[]
            {
                ("survivors", "expected_survivors"),
                ("women_by_children", "expected_women_2011"),
            }
        )
        {
            var found = box.Table($"o/{ours}.csv")
                .Where(row => row.GetValueOrDefault("year", "2011") == "2011")
                .ToDictionary(Key, row => row.Number("women"));
            foreach (var row in Sandbox.ReadCsv(Repository.Shared($"rates/{theirs}.csv")))
            {
                found[Key(row)]
                    .Should()
                    .BeApproximately(row.Number("women"), (1e-9 * row.Number("women")) + 1e-12, Key(row));
            }
        }

        static string Key(Row row) => $"{row["age"]} {row["status"]} {row["parity"]} {row["children"]}";
    }

    [Fact]
    public void With_one_status_and_no_births_the_table_is_the_ordinary_life_table()
    {
        box.Run("status-table @r --out @o").Succeeds();

        Column("survivors", "women").Should().Equal(1000, 800, 640, 512);
        Column("expectancies", "years").Should().Equal(3.22, 2.9, 2.5, 2);
    }

    [Fact]
    public void With_one_status_and_no_births_the_projection_is_the_cohort_component_method()
    {
        box.Write("r/immigration.csv", "age,status,parity,women\n-1,single,0,10\n1,single,0,50")
            .Write("r/emigration.csv", "age,status,rate\n3,single,1.5")
            .Run("project @r --to 2001 --out @o")
            .Succeeds();

        Column("women", "women", "2001").Should().Equal(9, 80, 160 + 45, 240 + 0);
    }

    [Fact]
    public void A_birth_counts_at_each_horizon_with_its_own_chance()
    {
        // At age 0, 2/3 leave parity 0: half of them by death and half by a birth. Of 1,000, 500 stay and 750 years are
        // lived. The 250 mothers die at 1/3 for half a year, which leaves 250 × 6/7.
        box.Write("r/mortality.csv", $"age,status,rate\n0,single,{1.0 / 3}\n1-2,single,0\n3,single,0.5")
            .Write("r/fertility.csv", $"age,status,parity,rate\n0,single,0,{1.0 / 3}\n0,single,1,0");

        box.Run("status-table @r --out @o").Succeeds();

        box.Table("o/survivors.csv")
            .Where(row => row["children"] == "1")
            .Select(row => Math.Round(row.Number("women") * 7 / 6, 9))
            .Should()
            .Equal(0, 250 * 0.9, 250 * 0.45, 0);
        box.Run("status-table @r --from-age 1 --from single,1,1 --out @o").Succeeds();
        box.Table("o/survivors.csv")
            .Where(row => row["children"] == "1")
            .Select(row => Math.Round(row.Number("women"), 9))
            .Should()
            .Equal(1000, 500, 0);
    }

    [Fact]
    public void A_horizon_that_would_leave_children_out_is_refused_unless_their_ages_are_given()
    {
        box.Write("r/population.csv", "year,age,status,parity,women\n2000,1,single,2,100")
            .Run("project @r --to 2001 --out @o")
            .Refuses("would leave out the children", "2002 or later");
        box.Run("project @r --to 2001 --women-only --out @o").Succeeds();

        box.Write(
                "r/population.csv",
                "year,age,status,parity,women,children_ages\n2000,1,single,2,100,0 0\n2000,1,single,2,50,1"
            )
            .Run("project @r --to 2001 --out @o")
            .Succeeds();

        // Each infant is still there a year on with a chance of 0.45 / 0.9, and 80 of the 100 mothers are alive.
        Column("families", "families", "2000").Should().Equal(0, 0, 0, 50, 100);
        Column("families", "families", "2001").Should().Equal(0, 0, 0, 40, 20);
    }

    [Fact]
    public void Immigrants_children_are_never_left_out_unseen()
    {
        box.Write("r/immigration.csv", "age,status,parity,women\n1,single,1,100")
            .Run("project @r --to 2001 --out @o")
            .Refuses("immigration.csv, line 2", "the ages of their children");

        box.Write("r/immigration.csv", "age,status,parity,women,children_ages\n1,single,1,100,0")
            .Run("project @r --to 2001 --out @o")
            .Succeeds();

        Column("families", "families", "2001")[^1].Should().Be(100 * 0.9 * 0.5);
    }

    [Fact]
    public void A_scenario_changes_rates_over_time_and_all_are_aligned_to_a_study()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s").Succeeds();
        box.Write("r/statuses.csv", "status,in_union\nsingle,true")
            .Write("r/population.csv", "year,age,status,parity,women\n1977,0,single,0,1000")
            .Write(
                "r/scenarios.csv",
                "scenario,input,year,factor\nhealthier,mortality,1976,2\nhealthier,mortality,1978,0"
            );

        box.Run("project @r --to 1979 --align @s --out @o").Succeeds();

        // Halfway along its path in 1977 the factor is 1, and in 1978 no one dies.
        box.Table("o/scenario_families.csv")
            .Where(row => row["year"] == "1979" && row["family_type"] != "female_lone_parent")
            .Select(row => (row["scenario"], Math.Round(row.Number("families") / 30_137.4, 9)))
            .Should()
            .Equal(("baseline", 0.64), ("healthier", 0.8), ("headship", 0));
    }

    [Theory]
    [InlineData("mortality.csv", "age,status,rate\n0,single,0.1\n2,single,0.5", "no death rate for age 1, single")]
    [InlineData("mortality.csv", "age,status,rate\n0,single,2.5\n1,single,0.5", "negative survivors")]
    [InlineData("mortality.csv", "age,status,rate\n0,single,0.1\n1,single,0", "a positive rate at the open last age")]
    [InlineData(
        "transitions.csv",
        "age,from,to,rate\n1,single,maried,0.1",
        "transitions.csv, line 2, column status: found \"maried\""
    )]
    [InlineData("fertility.csv", "age,status,parity,rate\n1,single,0,0.1\n1,single,0,0.2", "a duplicate of line 2")]
    [InlineData("child_presence.csv", "age,probability\n0,0.9\n2,0.8", "no row for age 1")]
    public void Bad_rates_are_refused(string file, string text, string message) =>
        box.Write($"r/{file}", text).Run("status-table @r --out @o").Refuses(message);

    public void Dispose() => box.Dispose();

    private List<double> Column(string file, string column, string? year = null) =>
        [
            .. box.Table($"o/{file}.csv")
                .Where(row => year is null || row["year"] == year)
                .Select(row => Math.Round(row.Number(column), 9)),
        ];
}
