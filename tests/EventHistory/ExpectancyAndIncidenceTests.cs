namespace FamilyEstimates.Tests;

public sealed class ExpectancyAndIncidenceTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void With_no_one_censored_life_expectancy_is_the_mean_time_left()
    {
        box.Write("e.csv", "stop,event\n1.5,1\n2.25,1\n4,1\n7.25,1")
            .Run("life-table @e.csv --breaks 0:10:2 --out @o")
            .Succeeds();

        var expectancies = box.Table("o/life_table.csv")
            .Select(row => row["life_expectancy"] == "" ? -1 : Math.Round(row.Number("life_expectancy"), 9));
        expectancies.Should().Equal(15 / 4.0, (0.25 + 2 + 5.25) / 3, 3.25, 1.25, -1);
    }

    [Fact]
    public void A_table_that_leaves_survivors_has_only_a_partial_expectancy_until_it_is_closed()
    {
        box.Write("e.csv", "stop,event\n1,1\n6,1\n10,0");

        box.Run("life-table @e.csv --breaks 0:4:4 --out @a").Succeeds();
        box.Run("life-table @e.csv --breaks 0:4:4 --open constant-rate --out @b").Succeeds();

        // Nine years are lived by three up to 4. The two who go on have one event in eight years, and so eight each.
        var partial = box.Table("a/life_table.csv").Single();
        partial["life_expectancy"].Should().BeEmpty();
        partial.Number("partial_expectancy").Should().BeApproximately(3, 1e-12);
        box.Table("b/life_table.csv")[0].Number("life_expectancy").Should().BeApproximately(3 + (2 / 3.0 * 8), 1e-12);
    }

    [Fact]
    public void Cumulative_incidence_is_as_in_the_worked_case()
    {
        box.Write("e.csv", "stop,event,union\n20,1,married\n21,0,\n22,1,cohabiting\n30,0,");

        box.Run("life-table @e.csv --breaks 15:30:5 --cause union --out @o").Succeeds();

        box.Table("o/cumulative_incidence.csv")
            .Select(row => (row["cause"], row["age"], row.Number("incidence")))
            .Should()
            .Equal(
                ("cohabiting", "20", 0),
                ("cohabiting", "22", 0.375),
                ("married", "20", 0.25),
                ("married", "22", 0.25)
            );
    }

    [Fact]
    public void An_event_with_no_cause_is_refused() =>
        box.Write("e.csv", "stop,event,union\n20,1,married\n22,1,NA")
            .Run("life-table @e.csv --breaks 15:30:5 --cause union --out @o")
            .Refuses("line 3", "union", "no cause");

    [Fact]
    public void The_incidences_and_the_survival_add_up_to_one() =>
        Property.Holds(
            random =>
            {
                var rows = Enumerable
                    .Range(0, 40)
                    .Select(_ => $"{random.Next(3)},{random.Next(3, 15)},{random.Next(4)},{random.Next(1, 9)}");
                box.Write("e.csv", $"start,stop,status,w\n{string.Join('\n', rows)}\n0,5,1,1\n0,5,2,1\n0,5,3,1");

                box.Run(
                        "life-table @e.csv --breaks 0:15:5 --event status --event-value 1,2,3 --cause status --weight w --out @o"
                    )
                    .Succeeds();

                var incidence = box.Table("o/cumulative_incidence.csv")
                    .ToLookup(row => row["age"], row => row.Number("incidence"));
                foreach (var step in box.Table("o/kaplan_meier.csv"))
                    (step.Number("survival") + incidence[step["age"]].Sum()).Should().BeApproximately(1, 1e-12);
            },
            times: 10
        );
}
