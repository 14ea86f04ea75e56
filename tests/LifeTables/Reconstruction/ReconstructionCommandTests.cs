namespace FamilyEstimates.Tests;

/// <summary>The worked case of docs/reconstruction.md, and what becomes of it when its files are spoilt.</summary>
public sealed class ReconstructionCommandTests : IDisposable
{
    private readonly Sandbox box = WithWorkedCase(new());

    internal static Sandbox WithWorkedCase(Sandbox box) =>
        box.Write("in/statuses.csv", "status,in_union\nsingle,false\nmarried,true")
            .Write(
                "in/censuses.csv",
                string.Join(
                    '\n',
                    [
                        "year,age,status,parity,women",
                        .. Enumerable.Range(0, 31).Select(age => $"2001,{age},single,0,1000"),
                        .. Enumerable
                            .Range(0, 31)
                            .Select(age =>
                                age is < 21 or > 23
                                    ? $"2003,{age},single,0,1000"
                                    : $"2003,{age},single,0,618.34\n2003,{age},single,1+,69.66\n"
                                        + $"2003,{age},married,0,376\n2003,{age},married,1+,25"
                            ),
                    ]
                )
            )
            .Write("in/deaths.csv", "year,age,status,count\n2001,30+,single,100\n2002,30+,single,100")
            .Write(
                "in/status_changes.csv",
                "calendar_year,age,from,to,count\n2001,20,single,married,120\n2002,20,single,married,240\n"
                    + "2001,21,single,married,120\n2002,21,single,married,384\n2003,21,single,married,0"
            )
            .Write("in/births.csv", "year,age,status,parity,count\n2001,20,single,0,180\n2002,20,single,0,0")
            .Write(
                "in/children_with_mother.csv",
                "year,age,proportion\n2001,0,0.98\n2001,1,0.96\n2003,0,0.96\n2003,1,0.9"
            );

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_worked_case_gives_the_figures_found_by_hand()
    {
        box.Run("reconstruct @in").Succeeds();

        Figure("residuals.csv", "status,22,married,,312,401").Should().BeApproximately(89, 1e-9);
        (Figure("women.csv", "2002,21,married,0") + Figure("women.csv", "2002,21,married,1"))
            .Should()
            .BeApproximately(225, 1e-9);
        Figure("transitions.csv", "2001,20,single,married").Should().BeApproximately(200.0 / 900, 1e-12);
        Figure("women.csv", "2002,21,single,1").Should().BeApproximately(81, 1e-9);
        Figure("fertility.csv", "2001,20,single,0").Should().BeApproximately(90 / 859.5, 1e-12);
        Figure("child_presence.csv", "2001,0").Should().BeApproximately(0.97, 1e-12);
        Figure("child_presence.csv", "2001,1").Should().BeApproximately(0.97 * 0.93 / 0.98, 1e-12);
    }

    [Fact]
    public void A_status_with_no_women_takes_the_death_rate_of_its_age_and_the_report_says_so()
    {
        box.Run("reconstruct @in --lang fr").Succeeds().Error.Should().Contain("la mortalité de leur âge");

        Figure("mortality.csv", "2001,30,married")
            .Should()
            .BePositive()
            .And.Be(Figure("mortality.csv", "2001,30,single"));
        box.Text("in/rates/report.html").Should().ContainAll("tous états réunis", "L'immigration n'est pas fournie");
    }

    [Fact]
    public void A_status_whose_partner_is_dead_stays_so_in_the_rates()
    {
        box.Write(
                "in/statuses.csv",
                "status,in_union,partner_dead\nsingle,false,false\nmarried,true,false\nbereaved,false,true"
            )
            .Run("reconstruct @in")
            .Succeeds();

        box.Table("in/rates/statuses.csv")
            .Select(row => (row["status"], row["partner_dead"]))
            .Should()
            .Equal(("single", "false"), ("married", "false"), ("bereaved", "true"));
    }

    [Fact]
    public void Exits_from_a_nearly_empty_cell_stay_within_a_total_rate_of_two()
    {
        box.Append("in/status_changes.csv", "2001,27,married,single,12").Append("in/births.csv", "2001,27,married,0,4");

        box.Run("reconstruct @in").Succeeds().Error.Should().ContainAll("scaled down", "set to zero");

        Figure("transitions.csv", "2001,27,married,single").Should().BeInRange(1.99, 2);
        box.Table("in/rates/fertility.csv")
            .Where(row => row["status"] == "married")
            .Sum(row => row.Number("rate"))
            .Should()
            .BeLessThan(1e-9);
        box.Table("in/rates/women.csv").Should().OnlyContain(row => row.Number("women") >= 0);
    }

    [Theory]
    [InlineData(
        "deaths.csv",
        "2001,30+,single,100",
        "2001,30+,singel,100",
        "deaths.csv, line 2, column status: found \"singel\""
    )]
    [InlineData("deaths.csv", "2001,30+,single,100", "2001,30+,single,-1", "line 2, column count")]
    [InlineData("deaths.csv", "2001,30+", "2001,25-29", "line 2, column age")]
    [InlineData("deaths.csv", "2001,30+", "2001,25+", "single values below 30")]
    [InlineData("deaths.csv", "2001,30+", "2001,31,single,5\n2001,30+", "overlaps line 2")]
    [InlineData("deaths.csv", "2002,30+", "2001,30+", "a duplicate of line 2")]
    [InlineData("deaths.csv", "2002,30+", "2002,12", "no deaths at 30 or over in 2002")]
    [InlineData("status_changes.csv", "2003,21", "2004,21", "no row for 2003")]
    [InlineData("status_changes.csv", "single,married,384", "married,married,384", "line 5, column to")]
    [InlineData("births.csv", "single,0,180", "single,0,9000", "in 2002 at age 21, status single, parity 0")]
    [InlineData("births.csv", "parity", "order", "parity")]
    [InlineData("censuses.csv", "2001,7,single,0,1000\n", "", "no row for age 7 in 2001")]
    [InlineData("censuses.csv", "2003,7,", "2002,7,", "no row for age 0 in 2002")]
    [InlineData("censuses.csv", "2003,", "2203,", "two census years or more, within 100")]
    [InlineData("statuses.csv", "single", "never_married", "in which girls are born")]
    [InlineData("children_with_mother.csv", "0.98", "98", "line 2, column proportion")]
    [InlineData("children_with_mother.csv", "2003,", "2002,", "no row for 2003")]
    public void Bad_input_is_refused_with_its_place(string file, string old, string with, string message)
    {
        box.Replace($"in/{file}", old, with).Run("reconstruct @in").Refuses(file, message);

        Directory.Exists(box["in/rates"]).Should().BeFalse();
    }

    [Fact]
    public void A_table_that_is_missing_or_has_no_rows_is_a_fault()
    {
        foreach (var name in Directory.GetFiles(box["in"]).Select(path => Path.GetFileName(path)))
        {
            var text = box.Text($"in/{name}");
            box.Write($"in/{name}", text.Split('\n')[0]).Run("reconstruct @in").Refuses(name);
            File.Delete(box[$"in/{name}"]);
            box.Run("reconstruct @in").Refuses(name, "found nothing");
            box.Write($"in/{name}", text);
        }
    }

    [Fact]
    public void The_inputs_are_never_overwritten() =>
        box.Run("reconstruct @in --out @in").Refuses("an input that an output would replace");

    private double Figure(string file, string key) =>
        double.Parse(
            box.Text($"in/rates/{file}")
                .Split('\n')
                .Single(line => line.StartsWith(key + ",", StringComparison.Ordinal))
                .Split(',')[^1],
            null
        );
}
