namespace FamilyEstimates.Tests;

public sealed class RealSurveyTests : IDisposable
{
    private readonly Sandbox box = new();

    [SharedTheory]
    [InlineData("epa-2017", 99.0, 1.5, 0.6)]
    [InlineData("silc-2005", 99.6, 1.0, 0.2)]
    public void The_recode_finds_the_families_that_the_surveys_own_links_give(
        string survey,
        double right,
        double review,
        double silent
    )
    {
        box.Run("recode --out @o", Repository.Shared($"surveys/{survey}/roster.csv")).Succeeds();

        var coded = box.Table("o/persons.csv").ToLookup(row => row["household"]);
        var households = Sandbox
            .ReadCsv(Repository.Shared($"surveys/{survey}/truth.csv"))
            .GroupBy(row => row["household"])
            .Select(truth =>
                (
                    Right: Families(truth) == Families(coded[truth.Key]),
                    Sent: coded[truth.Key].First()["status"] == "review"
                )
            )
            .ToList();
        households.Average(one => one.Right ? 100 : 0).Should().BeGreaterThanOrEqualTo(right);
        households.Average(one => one.Sent ? 100 : 0).Should().BeLessThanOrEqualTo(review);
        households.Average(one => one.Right || one.Sent ? 0 : 100).Should().BeLessThanOrEqualTo(silent);
    }

    [SharedTheory]
    [InlineData("epa-2017", "Granada")]
    [InlineData("silc-2005", "Spain")]
    [InlineData("acs-2013", "Delaware")]
    public void A_real_roster_distributes_its_total_over_every_characteristic(string survey, string region)
    {
        box.Write("t.csv", $"region,families\n{region},250000")
            .Run("distribute --totals @t.csv --out @o", Repository.Shared($"surveys/{survey}/roster.csv"))
            .Succeeds();

        box.Table("o/families.csv")
            .Where(row => row["region"] == region)
            .GroupBy(row => row["characteristic"])
            .Should()
            .HaveCount(8)
            .And.OnlyContain(table => Math.Abs(table.Sum(row => row.Number("families")) - 250_000) < 1e-6);
    }

    [SharedTheory]
    [InlineData("epa-2017", "epa")]
    [InlineData("acs-2013", "acs")]
    public void Published_codes_give_the_same_families_through_their_layout(string survey, string layout)
    {
        box.Run("recode --out @a", Repository.Shared($"surveys/{survey}/roster.csv")).Succeeds();
        box.Run($"recode --layout {layout} --out @b", Repository.Shared($"surveys/{survey}/published_codes.csv"))
            .Succeeds();

        Placements("b").Should().Equal(Placements("a"));

        IEnumerable<(string, string, string, string)> Placements(string folder) =>
            box.Table($"{folder}/persons.csv")
                .Select(row => (row["household"], row["person"], row["census_family"], row["role"]));
    }

    public void Dispose() => box.Dispose();

    private static string Families(IEnumerable<Row> persons) =>
        string.Join(
            ' ',
            persons
                .Where(row => row["census_family"] != "")
                .GroupBy(row => row["census_family"])
                .Select(family => string.Join('+', family.Select(row => row["person"]).Order()))
                .Order()
        );
}
