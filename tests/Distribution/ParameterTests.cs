namespace FamilyEstimates.Tests;

public sealed class ParameterTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().Write(
        "r.csv",
        Studies.RosterHeader
            + """

            1,1,A,head,30,female,divorced,30
            1,2,A,child,3,male,,30
            2,1,A,head,32,female,widowed,10
            3,1,B,head,33,female,divorced,60
            4,1,A,head,70,male,married,50
            4,2,A,spouse,68,female,married,50
            5,1,A,head,66,male,married,30
            5,2,A,spouse,60,female,married,30
            5,3,A,child,30,male,single,30
            6,1,A,head,67,male,separated,20
            6,2,A,child,31,male,single,20
            """
    );

    [Fact]
    public void Rates_are_weighted_proportions_of_persons()
    {
        box.Run("parameters @r.csv --min-sample 2 --out @o").Succeeds();

        Cell("lone_parent_rates", "A,female,25-34,widowed_or_divorced").Should().Be((0.75, "false"));
        Cell("lone_parent_rates", ",female,25-34,widowed_or_divorced").Should().Be((0.3, "false"));
        Cell("death_dissolution", "A,male,65+,married")
            .Should()
            .Be((0.7, "false"), "the childless husband and the separated father end a family");
    }

    [Fact]
    public void A_thin_cell_takes_all_regions_and_then_neighbouring_ages()
    {
        box.Run("parameters @r.csv --min-sample 2 --out @o").Succeeds();

        Cell("lone_parent_rates", "B,female,25-34,widowed_or_divorced").Should().Be((0.3, "true"));
        Cell("death_dissolution", ",female,65+,married").Should().Be((50.0 / 80, "true"));
    }

    [Fact]
    public void The_tables_serve_a_study_as_they_are()
    {
        box.WriteAll("s", Studies.Synthetic).Run("parameters @s/survey/2011.csv --out @s").Succeeds();

        box.Run("estimate @s").Succeeds();

        box.Account("total", 2016).Number("marriages").Should().BePositive();
    }

    public void Dispose() => box.Dispose();

    private (double, string) Cell(string file, string key) =>
        box.Table($"o/{file}.csv")
            .Where(row => string.Join(',', row["region"], row["sex"], row["age_group"], row["marital_status"]) == key)
            .Select(row => (row.Number("probability"), row["thin"]))
            .Single();
}
