namespace FamilyEstimates.Tests;

public sealed class StatedScenarioTests : IDisposable
{
    private const string Project = "project @r --to 2004 --assume-base --out @o";

    private readonly Sandbox box = SteadyRates.Folder();

    [Fact]
    public void A_total_fertility_rate_follows_its_path_and_equals_the_factor_that_gives_it()
    {
        // All women have one rate for 20 years, so the total fertility rate is 20 times that rate.
        box.Write(
            "r/scenarios.csv",
            "scenario,input,year,factor,value\nstated,total_fertility_rate,2001,,2\nstated,total_fertility_rate,2003,,1\n"
                + $"times,fertility,2001,{0.1 / SteadyRates.Birth},\ntimes,fertility,2003,{0.05 / SteadyRates.Birth},"
        );

        box.Run(Project).Succeeds();

        box.Table("o/scenario_factors.csv")
            .Select(row => Math.Round(20 * SteadyRates.Birth * row.Number("factor"), 7))
            .Should()
            .Equal(2, 1.5, 1, 1);
        Families("stated").Should().BeApproximately(Families("times"), 1e-4).And.BeLessThan(Families("baseline"));

        double Families(string scenario) => box.Sum("o/scenario_families", ("scenario", scenario), ("year", 2004));
    }

    [Fact]
    public void The_status_table_of_the_solved_rates_has_the_stated_life_expectancy()
    {
        box.Write("r/scenarios.csv", "scenario,input,year,value\nlong,life_expectancy,2000,58").Run(Project).Succeeds();
        var factor = box.Table("o/scenario_factors.csv").First().Number("factor");

        box.Write("t/mortality.csv", $"age,status,rate\n0-59,single,{0.008 * factor}\n60+,single,{0.2 * factor}")
            .Run("status-table @t --out @table")
            .Succeeds();

        box.Table("table/expectancies.csv")
            .Where(row => row["age"] == "0")
            .Sum(row => row.Number("years"))
            .Should()
            .BeApproximately(58, 1e-6);
    }

    [Theory]
    [InlineData("total_fertility_rate,2001,,1500", "children per woman")]
    [InlineData("total_fertility_rate,2001,20-24,1.5", "a value for all women")]
    [InlineData("life_expectancy,2001,,3", "no multiple of the rates")]
    [InlineData("fertility,2001,,1.5", "the column factor")]
    [InlineData("longevity,2001,,80", "life_expectancy")]
    public void A_figure_that_cannot_be_met_is_refused(string row, string message) =>
        box.Write("r/scenarios.csv", $"scenario,input,year,age,value\nodd,{row}")
            .Run(Project)
            .Refuses("scenarios.csv, line 2", message);

    public void Dispose() => box.Dispose();
}
