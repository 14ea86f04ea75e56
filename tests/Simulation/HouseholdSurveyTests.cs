using FamilyEstimates.Simulation;

namespace FamilyEstimates.Tests.Simulation;

public class HouseholdSurveyTests
{
    private static readonly SimulatedPopulation Population = SimulatedPopulation.AtLastCensus(
        new() { Seed = 5, Persons = 12_000 }
    );

    [Fact]
    public void Every_stratum_has_at_least_twenty_clusters() =>
        CsvRow
            .Parse(Population.DrawRoster(1, 600, miscode: false))
            .GroupBy(row => row["stratum"])
            .Should()
            .HaveCount(22)
            .And.OnlyContain(stratum => stratum.DistinctBy(row => row["cluster"]).Count() >= 20);

    [Fact]
    public void Design_weights_and_true_families_estimate_the_number_of_families()
    {
        var roster = CsvRow.Parse(Population.DrawRoster(2, 8_000, miscode: false, out var truth));
        var estimate = CsvRow
            .Parse(truth)
            .Zip(roster)
            .Where(person => person.First["census_family"] != "")
            .DistinctBy(person => (person.First["household"], person.First["census_family"]))
            .Sum(person => person.Second.Number("household_weight"));

        estimate.Should().BeApproximately(Population.Families.Count, 0.04 * Population.Families.Count);
    }

    [Fact]
    public void A_clean_roster_has_one_head_in_each_economic_family_and_complex_households()
    {
        var roster = CsvRow.Parse(Population.DrawRoster(3, 8_000, miscode: false));

        roster
            .GroupBy(row => (row["household"], row["economic_family"]))
            .Where(family => family.Count(row => row["relationship"] == "head") != 1)
            .Should()
            .BeEmpty();
        roster
            .Select(row => row["relationship"])
            .Distinct()
            .Should()
            .Contain(["partner", "child_in_law", "grandchild", "foster_child", "parent", "parent_in_law", "sibling"]);
    }

    [Fact]
    public void Miscoding_changes_a_few_lines_of_the_same_sample()
    {
        var clean = Population.DrawRoster(4, 8_000, miscode: false).Split('\n');
        var miscoded = Population.DrawRoster(4, 8_000, miscode: true).Split('\n');

        miscoded.Length.Should().Be(clean.Length);
        clean.Zip(miscoded).Count(lines => lines.First != lines.Second).Should().BeInRange(8, 45);
    }
}
