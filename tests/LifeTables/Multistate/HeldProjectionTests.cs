namespace FamilyEstimates.Tests;

public sealed class HeldProjectionTests : IDisposable
{
    private const string Official = "r/official_population.csv";
    private const string Project = "project @r --to 2005 --assume-base --child-age-groups 0,1 --out @o";

    private readonly Sandbox box = SteadyRates.Folder();

    [Fact]
    public void Growth_between_listed_years_is_steady_and_families_grow_with_their_women()
    {
        box.WithFathers()
            .Write(Official, SteadyRates.ByAge([2010], (_, age) => SteadyRates.Women(age) * Math.Pow(1.01, 10)));

        box.Run(Project).Succeeds().Out.Should().Contain("held to official_population.csv");

        foreach (var file in new[] { "o/women", "o/families", "o/children_by_age", "o/stepfamilies" })
        {
            (box.Sum(file, ("year", 2005)) / box.Sum(file, ("year", 2000)))
                .Should()
                .BeApproximately(Math.Pow(1.01, 5), 1e-5);
        }
    }

    [Fact]
    public void Each_listed_group_is_met_and_men_and_totals_are_left_out()
    {
        box.Write(
            Official,
            "year,sex,age,persons\n2005,female,0-14,13000\n2005,female,15-49,29000\n2005,female,50-69,9000\n2005,female,70+,1000\n2005,female,all,52000\n2005,male,0+,51000\n2005,both,0+,103000"
        );

        box.Run(Project).Succeeds();

        var women = box.Table("o/women.csv").Where(row => row["year"] == "2005");
        women
            .GroupBy(row =>
                row.Number("age") switch
                {
                    < 15 => 0,
                    < 50 => 1,
                    _ => 2,
                }
            )
            .Select(group => Math.Round(group.Sum(row => row.Number("women")), 4))
            .Should()
            .Equal(13_000, 29_000, 10_000);
        box.Sum("o/women_by_children", ("year", 2003))
            .Should()
            .BeApproximately(box.Sum("o/women", ("year", 2003)), 1e-4);
    }

    [Fact]
    public void Fewer_girls_in_the_official_projection_are_fewer_infants_in_families()
    {
        box.Write(Official, SteadyRates.ByAge([2005], (_, age) => SteadyRates.Women(age) * (age < 5 ? 0.8 : 1)));

        box.Run(Project).Succeeds();

        (Infants(2003) / Infants(2000)).Should().BeApproximately(0.8, 0.002);

        double Infants(int year) =>
            Enumerable
                .Range(1, 2)
                .Sum(count =>
                    count * box.Sum("o/children_by_age", ("year", year), ("age_group", 0), ("children", count))
                );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0.001)]
    public void Both_sexes_and_thousands_are_refused(double scale) =>
        box.Write("official.csv", SteadyRates.ByAge([2005], (_, age) => SteadyRates.Women(age) * scale))
            .Run($"{Project} --hold-to @official.csv")
            .Refuses("official.csv, line 2", "not both sexes, and not in thousands");

    [Fact]
    public void Both_sexes_in_a_distant_year_are_warned_of() =>
        box.Write(Official, SteadyRates.ByAge([2030], (_, age) => SteadyRates.Women(age) * 2))
            .Run(Project)
            .Succeeds()
            .Error.Should()
            .Contain("counts women alone");

    [Theory]
    [InlineData("year,age,women\n2005,0-14,14000\n2005,20+,34000", "no row for age 15")]
    [InlineData("year,age,women\n1990,0+,50000", "figures only in 1990")]
    [InlineData("year,sex,age,women\n2005,both,0+,50000", "no women")]
    public void A_file_that_cannot_be_met_is_refused(string text, string message) =>
        box.Write(Official, text).Run(Project).Refuses(message);

    public void Dispose() => box.Dispose();
}
