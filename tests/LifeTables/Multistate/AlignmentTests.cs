namespace FamilyEstimates.Tests;

public sealed class AlignmentTests : IDisposable
{
    private const string Project = "project @r --to 2004 --assume-base --align @s --out @o";

    private readonly Sandbox box = SteadyRates
        .Folder()
        .Write("s/study.toml", "census_year = 1998\nlast_year = 2000\nmethod = \"combined\"")
        .Write(
            "s/population.csv",
            "year,region,sex,age_group,count\n1998,A,all,all,100000\n1999,A,all,all,101000\n2000,A,all,all,102000"
        );

    [Theory]
    [InlineData(false, "lone fathers of 2000 are not projected")]
    [InlineData(true, "The factor for lone fathers")]
    public void Each_type_meets_the_studys_and_a_stationary_population_stays_there(bool followsFathers, string note)
    {
        Estimate("couple,20000", "male_lone_parent,900", "female_lone_parent,4000");

        (followsFathers ? box.WithFathers() : box)
            .Run(Project)
            .Succeeds()
            .Out.Should()
            .ContainAll(note, "married couples only", "under 8");

        var estimates = box.Table("s/out/estimates.csv")
            .Where(row => row["year"] == "2000" && row["region"] == "total")
            .ToList();
        estimates.Should().HaveCount(4);
        foreach (var year in new[] { 2000, 2004 })
        {
            foreach (var row in estimates)
            {
                var scenario = row["family_type"] == "all" ? "headship" : "baseline";
                box.Sum(
                        "o/scenario_families",
                        ("year", year),
                        ("scenario", scenario),
                        ("family_type", row["family_type"])
                    )
                    .Should()
                    .BeApproximately(row.Number("estimate"), 1e-4);
            }

            box.Sum("o/families", ("year", year)).Should().BeApproximately(estimates[0].Number("estimate"), 1e-4);
        }
    }

    [Fact]
    public void A_study_with_no_types_is_met_in_total_and_the_kinds_that_the_projection_lacks_are_named()
    {
        Estimate("all,25000");

        var run = box.Run(Project).Succeeds();

        run.Out.Should()
            .Contain("lacks: lone fathers, common-law couples, lone parents whose children are all 8 or older");
        run.Error.Should().Contain("the same place and the same families");
        var estimate = box.Table("s/out/estimates.csv").Last(row => row["year"] == "2000").Number("estimate");
        box.Sum("o/families", ("year", 2000)).Should().BeApproximately(estimate, 1e-4);
    }

    [Fact]
    public void The_headship_method_has_the_lone_fathers_that_the_baseline_gains()
    {
        box.WithFathers()
            .Write("r/population.csv", "year,age,status,parity,women,children_ages\n2000,30,married,1,1000,0")
            .Run("project @r --to 2001 --out @o")
            .Succeeds()
            .Out.Should()
            .Contain("takes the baseline's");

        // No woman was 31 in 2000, so the headship method has only the fathers.
        var fathers = box.Sum("o/families", ("year", 2001), ("family_type", "male_lone_parent"));
        box.Sum("o/scenario_families", ("year", 2001), ("scenario", "headship"))
            .Should()
            .BePositive()
            .And.BeApproximately(fathers, 1e-8);
    }

    public void Dispose() => box.Dispose();

    private void Estimate(params string[] census) =>
        box.Write(
                "s/census_families.csv",
                SteadyRates.Lines("year,region,family_type,families", census, row => $"1998,A,{row}")
            )
            .Run("estimate @s")
            .Succeeds();
}
