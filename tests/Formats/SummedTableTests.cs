namespace FamilyEstimates.Tests;

/// <summary>Synthetic tables with totals beside their parts, or figures in another unit.</summary>
public sealed class SummedTableTests : IDisposable
{
    private const string Cells =
        "age,group,events,exposure\n20-24,a,10,100\n25-29,a,20,100\n20-24,b,5,100\n25-29,b,15,100\n";
    private const string Hazard = "hazard @table.csv --model exponential --out @out";
    private const string Given = "backtest --estimates @table.csv --out @out";
    private const string Closures = "region,estimate,census\nNS,101,100\nNB,202,200\n";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("Tous les âges,a,30,200")]
    [InlineData("20-24,Both sexes,15,200")]
    [InlineData("20-24,Canada,15,200")]
    public void A_total_adds_nothing_to_a_fit(string total)
    {
        box.Write("table.csv", Cells).Run(Hazard).Succeeds();
        var alone = box.Text("out/coefficients.csv");
        box.Write("table.csv", Cells + total).Run(Hazard).Succeeds();
        box.Text("out/coefficients.csv").Should().Be(alone);
    }

    [Fact]
    public void A_total_meets_its_parts_whatever_figures_stand_beside_them()
    {
        const string Table = """
            age,group,year,at_risk,rate,events,exposure
            20,all,2001,210,0.075,15,200
            20,a,2001,105,0.15,15,100
            20,b,2001,105,0,0,100
            20,all,2011,230,0.1,20,200
            20,a,2011,120,0.1,10,100
            20,b,2011,110,0.1,10,100
            """;

        var outcome = box.Write("table.csv", Table).Run(Hazard).Succeeds();

        outcome.Error.Should().Contain("6 read, 4 used, 2 left out").And.NotContain("add up to");
    }

    [Theory]
    [InlineData(Hazard, Cells + "20-29,a,30,200", "overlaps")]
    [InlineData(Hazard, "age,rate,events,exposure\n20-24,10.0%,10,100\n22-29,20.0%,20,100", "overlaps")]
    [InlineData(Hazard, "age,rate,events,exposure\n20-24,0.1,10,100\n22-29,0.2,20,100\n30-34,low,1,100", "overlaps")]
    [InlineData("life-table @table.csv --by group --out @out", Cells + "All ages,a,30,200", "total of all ages")]
    [InlineData(Given, Closures + "Atlantic provinces,303,300", "overlaps")]
    public void Rows_that_repeat_others_are_refused(string command, string table, string fault) =>
        box.Write("table.csv", table).Run(command).Refuses(fault);

    [Theory]
    [InlineData(Hazard, Cells + "20-24,Total,95,900", "the total is 95 and its parts add up to 15")]
    [InlineData(Hazard, "age,events,exposure\n1990,10,100\n1991,20,100", "calendar year")]
    [InlineData(Hazard, "age,events,exposure\n20,1000,10\n21,2000,10", "thousands")]
    [InlineData(Given, Closures + "Total Canada,303,300", "Only the parts")]
    [InlineData(Given, Closures + "PE,50,50000", "thousands")]
    public void Doubtful_rows_are_named(string command, string table, string warning) =>
        box.Write("table.csv", table).Run(command).Succeeds().Error.Should().Contain(warning);

    [Theory]
    [InlineData("30,single,Total,10", "parity")]
    [InlineData("29+,single,1,5", "age")]
    public void A_group_of_women_may_not_repeat_others(string row, string column) =>
        box.Write("rates/immigration.csv", "age,status,parity,women\n30,single,1,5\n30,single,2,5\n" + row)
            .Run("project @rates --to 2031 --out @out")
            .Refuses($"line 4, column {column}", "overlaps");
}
