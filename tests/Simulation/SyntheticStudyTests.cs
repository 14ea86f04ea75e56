using FamilyEstimates.Simulation;

namespace FamilyEstimates.Tests.Simulation;

public class SyntheticStudyTests
{
    private static readonly SimulationSettings Small = new()
    {
        Seed = 7,
        Persons = 5_000,
        SampleHouseholds = 500,
    };
    private static readonly Dictionary<string, string> Study = SyntheticStudy.Generate(Small).ToDictionary();

    [Fact]
    public void The_same_seed_gives_the_same_bytes() =>
        SyntheticStudy.Generate(Small).ToDictionary().Should().Equal(Study);

    [Fact]
    public void Another_seed_gives_another_census() =>
        SyntheticStudy
            .Generate(Small with { Seed = 8 })
            .ToDictionary()["census_families.csv"]
            .Should()
            .NotBe(Study["census_families.csv"]);

    [Fact]
    public void Brides_equal_grooms_in_every_region_and_year() =>
        CsvRow
            .Totals(Rows("marriages.csv", "sex", "female"), "count", "year", "region")
            .Should()
            .Equal(CsvRow.Totals(Rows("marriages.csv", "sex", "male"), "count", "year", "region"));

    [Fact]
    public void The_pairs_are_the_marriages_of_the_first_year() =>
        CsvRow
            .Totals(Rows("marriage_pairs.csv"), "count", "region")
            .Should()
            .Equal(
                CsvRow.Totals(
                    Rows("marriages.csv", "year", "2011").Where(row => row["sex"] == "male"),
                    "count",
                    "region"
                )
            );

    [Fact]
    public void Heads_by_age_add_up_to_the_families_of_each_type() =>
        CsvRow
            .Totals(Rows("family_ages.csv", "role", "head"), "families", "year", "region", "family_type")
            .Should()
            .Equal(CsvRow.Totals(Rows("census_families.csv"), "families", "year", "region", "family_type"));

    [Fact]
    public void Every_family_has_one_head() =>
        CsvRow
            .Totals(Rows("family_heads.csv"), "count", "year", "region")
            .Should()
            .Equal(CsvRow.Totals(Rows("census_families.csv"), "families", "year", "region"));

    [Fact]
    public void Event_tables_list_their_empty_cells() => Rows("deaths.csv").Should().HaveCount(10 * 10 * 2 * 7 * 4);

    [Fact]
    public void The_last_census_counts_the_population_kept_for_experiments() =>
        Rows("census_families.csv", "year", "2021")
            .Sum(row => row.Number("families"))
            .Should()
            .Be(SimulatedPopulation.AtLastCensus(Small).Families.Count);

    [Fact]
    public void Person_weights_add_up_to_the_census_population() =>
        Rows("survey/2016.csv")
            .Sum(row => row.Number("weight"))
            .Should()
            .BeApproximately(Rows("population.csv", "year", "2016").Sum(row => row.Number("count")), 25);

    [Fact]
    public void Too_small_a_population_is_refused() =>
        FluentActions
            .Invoking(() => SyntheticStudy.Generate(Small with { Persons = 10 }))
            .Should()
            .Throw<ArgumentOutOfRangeException>();

    private static List<CsvRow> Rows(string path) => CsvRow.Parse(Study[path]);

    private static List<CsvRow> Rows(string path, string column, string value) =>
        Rows(path).FindAll(row => row[column] == value);
}
