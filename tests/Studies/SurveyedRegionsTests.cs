namespace FamilyEstimates.Tests;

public sealed class SurveyedRegionsTests : IDisposable
{
    private const string Settings = "census_year = 2021\nlast_year = 2022\nmethod = \"per_person\"\n[survey]\n";

    private readonly Sandbox box = new();

    public SurveyedRegionsTests()
    {
        var couples = Enumerable
            .Range(1, 30)
            .Select(id => $"{id},1,QC,head,40,male,married,30\n{id},2,QC,spouse,40,female,married,30");
        box.Write("s/census_families.csv", "year,region,families\n2021,QC,1000\n2021,YT,100")
            .Write(
                "s/population.csv",
                "year,region,age_group,count\n2021,QC,all,4000\n2022,QC,all,4040\n2021,YT,all,400\n2022,YT,all,400"
            )
            .Write(
                "s/survey/2022.csv",
                $"household,person,region,relationship,age,sex,marital_status,weight\n{string.Join('\n', couples)}"
            );
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_region_with_no_sample_is_refused_with_the_way_out() =>
        box.Write("s/study.toml", Settings).Run("estimate @s --out @o").Refuses("YT", "leaves_out");

    [Theory]
    [InlineData("direct")]
    [InlineData("composite")]
    public void A_region_that_is_left_out_keeps_its_total_and_is_in_no_table_of_the_survey(string estimator)
    {
        box.Write("s/study.toml", $"{Settings}leaves_out = [\"Yukon\"]\nestimator = \"{estimator}\"");

        var run = box.Run("estimate @s --out @o").Succeeds();

        run.Warnings.Should().Contain("does not cover YT");
        box.Table("o/estimates.csv").Should().Contain(row => row["region"] == "YT" && row["year"] == "2022");
        var couples = box.Table("o/families.csv").Where(row => row["category"] == "couple");
        couples
            .Select(row => (row["region"], Math.Round(row.Number("families"), 6)))
            .Should()
            .Equal(("QC", 1010), ("total", 1010));
    }

    [Theory]
    [InlineData("\"NU\"", "NU")]
    [InlineData("\"QC\", \"YT\"", "at least one region")]
    public void Regions_that_cannot_be_left_out_are_refused(string list, string words) =>
        box.Write("s/study.toml", $"{Settings}leaves_out = [{list}]")
            .Run("estimate @s --out @o")
            .Refuses("leaves_out", words);
}
