namespace FamilyEstimates.Tests;

/// <summary>
/// The worked case of three censuses in docs/reconstruction.md. Every age has 1,000 women in 2001, and nothing happens
/// below the last age, but the cohort then aged 10 is counted as 1,040 in 2003 and as 980 in 2006.
/// </summary>
public sealed class ManyCensusesTests : IDisposable
{
    private readonly Sandbox box = new Sandbox()
        .Write("in/statuses.csv", "status,in_union\nsingle,false\nmarried,true")
        .Write(
            "in/censuses.csv",
            $"year,age,status,parity,women\n{Census(2001, 1000)}\n{Census(2003, 1040)}\n{Census(2006, 980)}"
        )
        .Write("in/deaths.csv", EachYear("year,age,status,count", "20,single,1000"))
        .Write("in/status_changes.csv", EachYear("year,age,from,to,count", "18,single,married,0"))
        .Write("in/births.csv", EachYear("year,age,status,parity,count", "18,single,0,2050"))
        .Write("in/children_with_mother.csv", "year,age,proportion\n2001,0,1\n2006,0,1");

    public void Dispose() => box.Dispose();

    [Fact]
    public void Each_interval_spreads_its_own_residual_and_every_census_is_met()
    {
        box.Run("reconstruct @in").Succeeds().Out.Should().ContainAll("2003", "2006");

        box.Table("in/rates/women.csv")
            .Where(row => row.Number("year") - row.Number("age") == 1991 && row["status"] == "single")
            .Select(row => Math.Round(row.Number("women"), 9))
            .Should()
            .Equal(1000, 1020, 1040, 1020, 1000, 980);
        box.Table("in/rates/residuals.csv")
            .Where(row => row["stage"] == "status" && Math.Abs(row.Number("residual")) > 1e-9)
            .Select(row => (row["year"], row["age"], row.Number("residual")))
            .Should()
            .Equal(("2003", "12", 40), ("2006", "15", -60));
        box.Table("in/rates/population.csv")
            .Select(row => row["year"])
            .Distinct()
            .Should()
            .Equal("2001", "2003", "2006");
        box.Table("in/rates/mortality.csv")
            .CountBy(row => row["year"])
            .Select(year => year.Value)
            .Should()
            .Equal(44, 44, 44, 44, 44);
        box.Text("in/rates/report.html")
            .Should()
            .ContainAll("Residual by status in 2003", "Residual by status in 2006");
    }

    [Theory]
    [InlineData(
        "censuses.csv",
        "2006,19,single,0,1000",
        "2006,19,married,0,1000",
        "census of 2003 has no women who are married"
    )]
    [InlineData("censuses.csv", "2006,19,single,0,", "2006,19,single,1,", "census of 2001 stops at parity 0")]
    [InlineData(
        "censuses.csv",
        "2003,20,single,0,",
        "2006,21,single,0,5\n2003,20+,single,0,",
        "census of 2006 has ages past 20"
    )]
    [InlineData("deaths.csv", "2002,20,", "2002,70,", "deaths.csv has events past 20")]
    public void Sources_that_may_cover_other_women_are_named(string file, string old, string with, string doubt)
    {
        box.Write("in/births.csv", EachYear("year,age,status,parity,count", "18,single,0,0"));

        box.Replace($"in/{file}", old, with).Run("reconstruct @in").Succeeds().Error.Should().Contain(doubt);
    }

    private static string Census(int year, int bornIn1991) =>
        string.Join(
            '\n',
            Enumerable.Range(0, 21).Select(age => $"{year},{age},single,0,{(year - age == 1991 ? bornIn1991 : 1000)}")
        );

    private static string EachYear(string header, string row) =>
        string.Join('\n', Enumerable.Range(2001, 5).Select(year => $"{year},{row}").Prepend(header));
}
