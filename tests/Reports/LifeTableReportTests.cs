namespace FamilyEstimates.Tests;

public sealed class LifeTableReportTests : IDisposable
{
    private readonly Sandbox box = new();
    private readonly string report;

    public LifeTableReportTests()
    {
        box.LifeTable("id,stop,event,g\n1,8,0,calm\n2,3,1,busy\n3,9,0,busy", "--breaks 0,5,10 --by g").Succeeds();
        report = box.Text("o/report.html");
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void Every_group_has_a_curve_that_runs_to_its_last_exit() =>
        report.Should().Contain("Kaplan-Meier survival. busy 1.000 (0) to 0.500 (9); calm 1.000 (0) to 1.000 (8)");

    [Fact]
    public void A_rate_is_drawn_over_its_whole_interval() =>
        report.Should().Contain("busy 0.125 (0) to 0.000 (10)", "one event in 3 + 5 years, and none after");

    [Fact]
    public void A_survival_that_stays_at_one_is_drawn_on_an_axis_from_zero_to_one()
    {
        var chart = report.Split("<h3>calm</h3>")[1].Split("</svg>")[0];

        var ticks = chart.Split('\n').Where(line => line.Contains("text-anchor=\"end\"", StringComparison.Ordinal));
        ticks.Select(tick => tick.Split('>', '<')[2]).Should().StartWith("0").And.EndWith("1");
    }

    [Fact]
    public void No_table_has_more_columns_than_the_page_holds() =>
        report.Split("<tr").Skip(1).Should().OnlyContain(row => row.Split("<td", StringSplitOptions.None).Length <= 7);
}
