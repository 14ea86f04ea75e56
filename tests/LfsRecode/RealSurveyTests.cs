namespace FamilyEstimates.Tests;

public sealed class RealSurveyTests : IDisposable
{
    private readonly Sandbox box = new();

    [SharedTheory]
    [InlineData("epa-2017", 99.0, 1.5, 0.6)]
    [InlineData("silc-2005", 99.6, 1.0, 0.2)]
    [InlineData("enigh-2010", 96.9, 4.5, 1.1)]
    public void The_recode_finds_the_families_that_the_surveys_own_links_give(
        string survey,
        double right,
        double review,
        double silent
    )
    {
        box.Run("recode --out @o", Repository.Shared($"surveys/{survey}/roster.csv")).Succeeds();

        ShouldScore(survey, right, review, silent);
    }

    [SharedFact]
    public void With_its_links_the_hardest_survey_is_all_but_wholly_right()
    {
        box.Write("linked.csv", string.Join('\n', EnighWithLinks())).Run("recode @linked.csv --out @o").Succeeds();

        ShouldScore("enigh-2010", right: 99.9, review: 0.5, silent: 0.01);
    }

    [SharedFact]
    public void Learnt_on_half_of_the_hardest_survey_the_recode_does_well_on_the_rest()
    {
        var dwellingIsEven = (string line) => line[5] % 2 == 0;
        var plain = File.ReadAllLines(Repository.Shared("surveys/enigh-2010/roster.csv"));
        var linked = EnighWithLinks().ToList();
        box.Write("half.csv", string.Join('\n', linked.Skip(1).Where(dwellingIsEven).Prepend(linked[0])));
        box.Write("rest.csv", string.Join('\n', plain.Skip(1).Where(line => !dwellingIsEven(line)).Prepend(plain[0])));

        box.Run("learn @half.csv --out @learnt").Succeeds();
        box.Run("recode @rest.csv --parameters @learnt --out @o").Succeeds();

        ShouldScore("enigh-2010", right: 96.9, review: 4.5, silent: 1.1);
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

    private static IEnumerable<string> EnighWithLinks() =>
        File.ReadLines(Repository.Shared("surveys/enigh-2010/roster.csv"))
            .Zip(File.ReadLines(Repository.Shared("surveys/enigh-2010/links.csv")), (row, links) =>
                $"{row},{links.Split(',', 3)[2]}"
            );

    /// <summary>Percents of the households in <c>o/persons.csv</c> that the survey has a truth for.</summary>
    private void ShouldScore(string survey, double right, double review, double silent)
    {
        var coded = box.Table("o/persons.csv").ToLookup(row => row["household"]);
        var households = (
            from truth in Sandbox
                .ReadCsv(Repository.Shared($"surveys/{survey}/truth.csv"))
                .GroupBy(row => row["household"])
            let persons = coded[truth.Key]
            where persons.Any()
            select (
                Right: Families(truth) == Families(persons),
                Sent: persons.First()["status"] == "review",
                Probability: persons.First().Number("probability")
            )
        ).ToList();
        var percentRight = households.Average(one => one.Right ? 100 : 0);
        percentRight.Should().BeGreaterThanOrEqualTo(right);
        households.Average(one => one.Sent ? 100 : 0).Should().BeLessThanOrEqualTo(review);
        households.Average(one => one.Right || one.Sent ? 0 : 100).Should().BeLessThanOrEqualTo(silent);
        households.Average(one => 100 * one.Probability).Should().BeApproximately(percentRight, 0.5);
    }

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
