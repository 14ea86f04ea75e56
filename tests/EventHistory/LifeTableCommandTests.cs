namespace FamilyEstimates.Tests;

public sealed class LifeTableCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_worked_case_of_the_manual_holds()
    {
        box.Run("init @x --example first-births").Succeeds();
        box.Run("life-table @x/published_episodes.csv --origin 15 --breaks 15:40:5 --out @out").Succeeds();
        Cells("age", "at_risk", "entries", "withdrawals", "events", "exposure")
            .Should()
            .Equal("15 2 1 0 0 12.5", "20 3 1 0 1 15.6", "25 3 0 0 1 10.7", "30 2 0 0 1 6.6", "35 1 0 1 0 3.9");
        Numbers("probability").Should().Equal([0, 2.0 / 7, 1.0 / 3, 0.5, 0], Close);
        Numbers("survival").Should().Equal([1, 5.0 / 7, 10.0 / 21, 5.0 / 21, 5.0 / 21], Close);
        box.Table("out/kaplan_meier.csv")
            .Select(row => row.Number("survival"))
            .Should()
            .Equal([0.75, 0.5, 0.25], Close);
        box.Text("out/report.html").Should().ContainAll("Kaplan-Meier", "confidence band", "Rows used");
    }

    [Fact]
    public void The_published_tables_follow_from_their_events_exposure_and_probabilities()
    {
        box.Run("init @x --example first-births").Succeeds();
        box.Run("life-table @x/published_life_tables.csv --by union --probability probability --out @out --lang fr")
            .Succeeds();
        var ours = box.Table("out/life_table.csv").ToDictionary(row => (row["union"], row["age"]));
        foreach (var printed in box.Table("x/published_life_tables.csv"))
        {
            var row = ours[(printed["union"], printed["age"])];
            var misprint = printed["union"] switch
            {
                "married" => 0.0597,
                "cohabiting" => 0.0005,
                _ => 0,
            };
            row.Number("rate").Should().BeApproximately(printed.Number("rate"), 0.00005);

            // These accumulate terms that the paper rounded to four places.
            row.Number("cumulative_hazard")
                .Should()
                .BeApproximately(printed.Number("cumulative_hazard") + misprint, 0.0003);
            foreach (var column in new[] { "density", "distribution", "survival" })
                row.Number(column).Should().BeApproximately(printed.Number(column), 0.0002);
        }
    }

    [Fact]
    public void An_event_on_a_break_ends_its_interval_and_no_exposure_is_undefined()
    {
        Run("1,1,2,1\n2,1,2,0\n3,3,4,0", "--breaks 0:4:1")
            .Succeeds()
            .Error.Should()
            .ContainAll("No exposure at ages 0, 2", "past the gap");
        Cells("events", "rate", "survival").Should().Equal("0  ", "1 0.5 0.5", "0  ", "0 0 ");
    }

    [Fact]
    public void A_probability_above_one_gives_way_to_the_exponential_form()
    {
        Run("1,0.5,0.75,1", "--breaks 0:1:1").Succeeds().Error.Should().Contain("exponential");
        Numbers("probability").Should().Equal([1 - Math.Exp(-4)], Close);
    }

    [Theory]
    [InlineData("constant-rate", " 1 constant_rate 6")]
    [InlineData("last-exit", "4 0.5 chiang 3")]
    public void An_open_interval_is_closed_by_a_named_rule(string rule, string expected)
    {
        Run("1,0,3,1\n2,0,5,0", $"--breaks 0:1:1 --open {rule}").Succeeds();
        Cells("width", "probability", "probability_rule", "years_lived")[^1].Should().Be(expected);
    }

    [Fact]
    public void Rates_merge_into_a_folder_and_replace_only_their_own_kind()
    {
        box.Write(
            "rates/transitions.csv",
            "age,from,to,rate\n15,single,married,9\n16,widowed,married,9\n15,single,cohabiting,0.2"
        );
        box.Write("e.csv", "id,start,stop,event,status\n1,0,1.5,1,single\n1,1.5,2,0,married\n2,0,1,0,widowed");
        const string Command =
            "life-table @e.csv --origin 15 --breaks 15:17:1 --by status --rates @rates --out @out --as ";
        box.Run(Command + "transition --to married")
            .Succeeds()
            .Error.Should()
            .Contain("widowed has no exposure at ages 16");
        File.ReadAllLines(box["rates/transitions.csv"])
            .Should()
            .Equal(
                "age,from,to,rate",
                "15,single,cohabiting,0.2",
                "15,single,married,0",
                "16,single,married,2",
                "15,widowed,married,0"
            );
        box.Run(Command + "mortality").Succeeds();
        File.ReadAllLines(box["rates/mortality.csv"])
            .Should()
            .HaveCount(7)
            .And.Contain(["age,status,rate", "16,widowed,1"]);
        box.Run(Command + "fertility").Exit.Should().Be(2);
        box.Run(Command + "fertility --parity 0").Succeeds();
        File.ReadAllLines(box["rates/fertility.csv"]).Should().Contain(["age,status,parity,rate", "16,single,0,2"]);
    }

    [Theory]
    [InlineData("1,2,2,1", "--breaks 0:5:1", "start = stop")]
    [InlineData("1,0,2,0\n1,1,3,1", "--breaks 0:5:1", "overlaps")]
    [InlineData("1,0,2,1", "--breaks 15:40:1", "within the breaks")]
    [InlineData("1,0,2,1", "--breaks 0:5:1 --by union", "column union")]
    [InlineData("1,0,2,1", "--breaks 0:5:0.5 --rates @rates --as mortality --status single", "whole years")]
    public void Bad_input_is_refused(string rows, string flags, string message) => Run(rows, flags).Refuses(message);

    private static bool Close(double one, double other) => Math.Abs(one - other) < 1e-12;

    private Outcome Run(string rows, string flags) =>
        box.Write("e.csv", "id,start,stop,event\n" + rows).Run($"life-table @e.csv --out @out {flags}");

    private List<double> Numbers(string column) =>
        box.Table("out/life_table.csv").ConvertAll(row => row.Number(column));

    private List<string> Cells(params string[] columns) =>
        box.Table("out/life_table.csv").ConvertAll(row => string.Join(' ', columns.Select(column => row[column])));
}
