namespace FamilyEstimates.Tests;

/// <summary>
/// What rates.toml does. The folder Cases has the exact counts of two synthetic stationary populations. In one, single
/// women marry at 0.1 from exact age 20 to 28, and all die at 0.1 from 30. In the other, 4,416.6 first births a year are
/// to couples who divorce at 0.1, and the father keeps half of the children, who count until 5.
/// </summary>
public sealed class StatedRatesTests : IDisposable
{
    private const string Marriages = "half-year-shift";
    private const string Custody = "custody-counted-twice";

    /// <summary>Of 10 women seen from 20 to 22, one marries at 21 and one at 22: 2 in 19 years.</summary>
    private const string Survey =
        "life-table @e.csv --breaks 20:22:2 --status single --rates @rates --out @survey --as ";

    private readonly Sandbox box = new Sandbox().Write(
        "e.csv",
        "id,start,stop,event\n1,20,21,1\n2,20,22,1\n"
            + string.Join('\n', Enumerable.Range(3, 8).Select(id => $"{id},20,22,0"))
    );

    public void Dispose() => box.Dispose();

    [Fact]
    public void Reconstructed_rates_give_a_table_by_exact_age()
    {
        Reconstruct(Marriages).Run("status-table @rates --out @out").Succeeds().Error.Should().Contain("to exact ages");

        Married(20).Should().BeApproximately(0, 1);
        Married(25).Should().BeApproximately(1000 * (1 - Math.Exp(-0.5)), 1);
        Sum("expectancies", "years", ("age", "20")).Should().BeApproximately(20, 0.02);
    }

    [Fact]
    public void A_projection_from_them_stays_stationary()
    {
        Reconstruct(Marriages).Run("project @rates --to 2026 --women-only --out @out").Succeeds();

        foreach (var age in new[] { "20", "21", "25", "29", "35" })
        {
            var ofAge = Sum("women", "women", ("year", "2020"), ("age", age));
            var atFirst = Sum("women", "women", ("year", "2020"), ("age", age), ("status", "married"));
            Sum("women", "women", ("year", "2026"), ("age", age), ("status", "married"))
                .Should()
                .BeApproximately(atFirst, 0.001 * ofAge);
        }
    }

    [Fact]
    public void With_no_statement_a_table_reads_the_same_rows_by_exact_age()
    {
        File.Delete(Reconstruct(Marriages)["rates/rates.toml"]);

        box.Run("status-table @rates --out @out").Succeeds().Error.Should().NotContain("rates.toml");

        // The row of age 19 is half of 0.1.
        Married(20).Should().BeApproximately(1000 * 0.05 / 1.025, 2);
    }

    [Fact]
    public void A_table_replaced_by_hand_is_named_and_read_as_it_stands_while_the_rest_is_converted()
    {
        Reconstruct(Marriages).Write("rates/transitions.csv", "age,from,to,rate\n20,single,married,0.5");

        box.Run("status-table @rates --out @out").Succeeds().Error.Should().Contain("transitions.csv has changed");

        (Married(20), Married(21)).Should().Be((0, 400));
        Sum("expectancies", "years", ("age", "20")).Should().BeApproximately(20, 0.02);
    }

    [Fact]
    public void Other_line_ends_are_no_change()
    {
        Reconstruct(Marriages).Replace("rates/transitions.csv", "\n", "\r\n");

        box.Run("status-table @rates --out @out").Succeeds().Error.Should().NotContain("has changed");
    }

    [Theory]
    [InlineData("[mortality]\nages = \"completed\"", "line 2", "start-of-year")]
    [InlineData("[mortalty]\nages = \"exact\"", "line 2", "mortality.ages")]
    [InlineData("[child_presence]\norphans_are_out = 3", "line 2", "orphans_are_out")]
    [InlineData("[mortality", "line 1", "TOML")]
    public void A_statement_that_cannot_be_understood_is_refused(string text, string place, string expected) =>
        Reconstruct(Marriages)
            .Write("rates/rates.toml", text)
            .Run("status-table @rates --out @out")
            .Refuses("rates.toml", place, expected);

    [Fact]
    public void Children_with_their_father_are_taken_from_their_mother_once()
    {
        var outcome = Reconstruct(Custody).Run("project @rates --to 2026 --out @out").Succeeds();

        outcome.Error.Should().Contain("custody.csv takes them only once").And.NotContain("held to 1");
        var children = 5 * 4416.6;
        var withBoth = children * (1 - Math.Exp(-0.5)) / 0.5;
        WithAChild("couple").Should().BeApproximately(withBoth, 0.005 * withBoth);
        WithAChild("female_lone_parent").Should().BeApproximately((children - withBoth) / 2, 12);
        WithAChild("male_lone_parent").Should().BeApproximately((children - withBoth) / 2, 12);
    }

    /// <summary>These are the released version's figures.</summary>
    [Fact]
    public void A_presence_written_by_hand_has_no_child_put_back()
    {
        Reconstruct(Custody).Write("rates/child_presence.csv", "age,probability\n0-4,1");

        box.Run("project @rates --to 2026 --out @out").Succeeds().Error.Should().NotContain("were put back");

        WithAChild("couple").Should().BeApproximately(17428, 0.5);
        WithAChild("female_lone_parent").Should().BeApproximately(2351, 0.5);
        WithAChild("male_lone_parent").Should().BeApproximately(2351, 0.5);
    }

    [Fact]
    public void Custody_that_takes_more_children_than_the_censuses_miss_is_named()
    {
        Reconstruct(Custody).Write("rates/custody.csv", "event,share\ndeath,0\nseparation,0.9");

        box.Run("project @rates --to 2026 --out @out").Succeeds().Error.Should().Contain("held to 1");
    }

    [Fact]
    public void A_life_tables_rates_are_converted_for_a_reconstructed_table_and_the_same_way_twice()
    {
        Reconstruct(Marriages).Run(Survey + "transition --to married --year 2020").Succeeds();
        var once = box.Text("rates/transitions.csv");
        box.Run(Survey + "transition --to married --year 2020").Succeeds().Out.Should().Contain("converted");

        box.Text("rates/transitions.csv").Should().Be(once);
        var rates = box.Table("rates/transitions.csv").ToDictionary(row => row["age"], row => row.Number("rate"));
        rates["19"].Should().BeApproximately(1.0 / 19, 1e-12);
        rates["20"].Should().BeApproximately(2.0 / 19, 1e-12);
        box.Run("status-table @rates --out @out").Succeeds().Error.Should().NotContain("has changed");
        Married(20).Should().BeApproximately(0, 1e-9);
        Married(21).Should().BeApproximately(100, 0.5);
    }

    [Fact]
    public void A_table_that_a_life_table_starts_is_by_exact_age_and_a_projection_converts_it()
    {
        box.Run(Survey + "transition --to married").Succeeds();
        box.Write("rates/statuses.csv", "status,in_union\nsingle,false\nmarried,true")
            .Write("rates/mortality.csv", "age,status,rate\n0-30,single,0\n0-30,married,0")
            .Write("rates/population.csv", "year,age,status,parity,women\n2020,19,single,0,1000\n2020,30,single,0,1");

        box.Run("project @rates --to 2021 --out @out").Succeeds().Error.Should().Contain("start of the year");

        // They spend half of the year at exact age 20, so their rate is 1/19.
        Sum("women", "women", ("year", "2021"), ("status", "married")).Should().BeApproximately(2000.0 / 39, 1e-9);
    }

    [Fact]
    public void A_table_with_rows_of_unstated_ages_stays_unstated()
    {
        box.Write("rates/transitions.csv", "age,from,to,rate\n30,single,married,0.2");

        box.Run(Survey + "transition --to married").Succeeds().Out.Should().Contain("nothing states the ages");

        File.Exists(box["rates/rates.toml"]).Should().BeFalse();
    }

    /// <summary>Any rates in steps of three years or more, taken to cohorts by hand, give the table of the steps.</summary>
    [Fact]
    public void Rates_in_steps_come_back_from_cohorts_exactly() =>
        Property.Holds(
            random =>
            {
                var width = random.Next(3, 6);
                double[] steps = [0, .. Enumerable.Range(0, 4).Select(_ => 0.4 * random.NextDouble()), 0];
                double Exact(int age) => steps[Math.Min(age / width, steps.Length - 1)];
                var rows = Enumerable
                    .Range(0, 30)
                    .Select(age =>
                        FormattableString.Invariant($"{age},single,married,{(Exact(age) + Exact(age + 1)) / 2}")
                    );
                box.Write("rates/transitions.csv", "age,from,to,rate\n" + string.Join('\n', rows))
                    .Write(
                        "rates/mortality.csv",
                        "age,status,rate\n0-29,single,0\n0-29,married,0\n30+,single,1\n30+,married,1"
                    )
                    .Write("rates/rates.toml", "[transitions]\nages = \"start-of-year\"");

                box.Run("status-table @rates --out @out").Succeeds();

                var single = 1000.0;
                for (var age = 0; age < 30; age++)
                {
                    Married(age).Should().BeApproximately(1000 - single, 1e-8);
                    single *= (2 - Exact(age)) / (2 + Exact(age));
                }
            },
            times: 8
        );

    private Sandbox Reconstruct(string name)
    {
        var folder = Path.Combine(Repository.Root, "tests", "LifeTables", "Chain", "Cases", name);
        foreach (var file in Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories))
            box.Write(Path.GetRelativePath(folder, file), File.ReadAllBytes(file));
        box.Run("reconstruct @observed --out @rates").Succeeds();
        return box;
    }

    private double Married(int age) => Sum("survivors", "women", ("age", $"{age}"), ("status", "married"));

    private double WithAChild(string type) =>
        Sum("families", "families", ("year", "2026"), ("family_type", type), ("children", "1"));

    private double Sum(string table, string figure, params (string Column, string Value)[] wanted) =>
        box.Table($"out/{table}.csv")
            .Where(row => wanted.All(cell => row[cell.Column] == cell.Value))
            .Sum(row => row.Number(figure));
}
