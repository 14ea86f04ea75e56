using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

/// <summary>On synthetic surveys, each with a habit that the built-in rules do not expect.</summary>
public sealed class LearningTests : IDisposable
{
    private const string Header = "household,person,relationship,age,sex,marital_status";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Odds_multiply_and_readings_share_the_evidence_as_in_the_worked_case()
    {
        // The codes give each daughter 10, and both ages suit fully. The one listed just before gets 1.5, and neither has 1.
        RecodeOdds odds = new(new Dictionary<OddsKey, double> { [new("parent", "", "place", "just_after")] = 1.5 });
        var household = Households.Of("head 55 f widowed; child 28 f single; child 26 f single; grandchild 3 m");

        var recoded = new Recoder(new(), odds).Recode(household);

        recoded
            .Possibilities.Select(reading => 26 * reading.Plausibility)
            .Should()
            .Equal([15, 10, 1], (got, right) => Math.Abs(got - right) < 1e-9);
    }

    [Fact]
    public void The_slopes_of_a_lesson_are_those_of_its_surprise() =>
        Property.Holds(
            random =>
            {
                var household = Households.Of(
                    $"head 60 f widowed; child {random.Next(25, 40)} f married; child 29 f married; child_in_law 33 m married; "
                        + $"grandchild {random.Next(8)} m; grandchild 2 f"
                );
                var truth = random.Pick([.. new Recoder(new()).Recode(household).Possibilities]).Placements;
                FitParameters parameters = new(RecodeOdds.BuiltIn, bySurvey: false);
                var found = new Search(
                    [.. household.Persons],
                    FamilyDefinition.Census1976,
                    RecodeOdds.BuiltIn,
                    SearchLimits.ForLearning
                ).Run();
                var lesson = Lesson.Of(new(household, [truth], FamilyDefinition.Census1976), found, parameters)!;
                double[] values = [.. parameters.Values.Select(_ => random.NextDouble() / 10)];
                var slopes = new double[values.Length];
                var moved = random.Next(values.Length);

                var before = lesson.Surprise(values, slopes);
                values[moved] += 1e-6;
                var after = lesson.Surprise(values, new double[values.Length]);

                slopes[moved].Should().BeApproximately((after - before) / 1e-6, 1e-4);
            },
            times: 50
        );

    [Fact]
    public void A_survey_that_lists_a_child_before_its_mother_is_learnt_and_scored_on_households_left_out()
    {
        box.Write("linked.csv", Roster(400, seed: 1, withLinks: true))
            .Write("new.csv", Roster(100, seed: 2, withLinks: false));

        var learning = box.Run("learn @linked.csv --out @learnt").Succeeds();
        box.Run("recode @new.csv --out @before").Succeeds();
        box.Run("recode @new.csv --parameters @learnt --out @after").Succeeds();

        learning.Out.Should().MatchRegex(@"Learnt +100\.0%");
        ShareWithNextPerson("before").Should().BeLessThan(0.5);
        ShareWithNextPerson("after").Should().Be(1);
        box.Table("after/review.csv").Should().BeEmpty();
    }

    [Fact]
    public void Two_households_leave_every_odds_near_the_built_in_one()
    {
        box.Write("linked.csv", Roster(2, seed: 1, withLinks: true)).Run("learn @linked.csv --out @learnt").Succeeds();

        var clues = box.Table("learnt/recode_odds.csv").Where(row => row["evidence"] != "codes");
        clues.Should().OnlyContain(row => Math.Abs(Math.Log(row.Number("odds") / row.Number("starting_odds"))) < 0.3);
    }

    [Fact]
    public void Decisions_teach_as_links_do()
    {
        box.Write("linked.csv", Roster(300, seed: 1, withLinks: true))
            .Run("recode @linked.csv --out @truth")
            .Succeeds();
        box.Write("plain.csv", Roster(300, seed: 1, withLinks: false));

        box.Run("learn @linked.csv --out @links").Succeeds();
        box.Run("learn @plain.csv --decisions @truth/persons.csv --out @decisions").Succeeds();

        box.Text("decisions/recode_odds.csv").Should().Be(box.Text("links/recode_odds.csv"));
    }

    [Fact]
    public void A_link_between_codes_that_the_rules_lack_is_learnt()
    {
        var households = Enumerable
            .Range(1, 60)
            .Select(id =>
                $"{id},1,head,70,female,widowed,,,\n{id},2,foster_child,{20 + (id % 9)},female,single,,,\n{id},3,unrelated,1,male,single,,2,"
            );
        box.Write("linked.csv", $"{Header},partner,mother,father\n{string.Join('\n', households)}");
        box.Write(
            "new.csv",
            $"{Header}\n1,1,head,66,female,widowed\n1,2,foster_child,24,female,single\n1,3,unrelated,1,male,single"
        );

        box.Run("learn @linked.csv --out @learnt").Succeeds();
        box.Run("recode @new.csv --parameters @learnt --out @o").Succeeds();

        box.Table("o/persons.csv").Select(row => row["role"]).Should().Equal("none", "head", "child");
    }

    [Fact]
    public void A_study_uses_the_odds_in_its_folder()
    {
        box.Run("init @study --example two-provinces").Succeeds();
        box.Write("study/recode_odds.csv", "link,rule,evidence,level,odds\nparent,,plase,just_after,2");

        box.Run("estimate @study --out @o").Refuses("recode_odds.csv", "line 2", "evidence", "place");
        box.Run("review export @study @cases.csv").Refuses("recode_odds.csv");
    }

    [Theory]
    [InlineData("parent,,place,just_after,0", "odds above 0")]
    [InlineData("parent,,place,just_after,", "odds")]
    [InlineData("parent,,place,afterwards,2", "level")]
    [InlineData("parent,lodgers_couple,place,before,2", "rule")]
    [InlineData("parent,,codes,grandchild,2", "two relationship codes")]
    [InlineData("household,,reliability,simple,1.2", "at most 1")]
    [InlineData("parent,,place,before,2\nparent,,place,before,3", "line 3")]
    public void A_row_that_is_no_parameter_is_refused(string rows, string words) =>
        box.Write("p/recode_odds.csv", $"link,rule,evidence,level,odds\n{rows}")
            .Write("r.csv", Roster(1, seed: 1, withLinks: false))
            .Run("recode @r.csv --parameters @p --out @o")
            .Refuses("recode_odds.csv", words);

    [Fact]
    public void A_roster_with_nothing_to_learn_from_is_refused() =>
        box.Write("r.csv", Roster(3, seed: 1, withLinks: false))
            .Run("learn @r.csv --out @o")
            .Refuses("partner, mother and father");

    [Fact]
    public void The_built_in_odds_are_all_parameters_with_a_meaning()
    {
        var file = Path.Combine(Repository.Root, "reference-data", "recode", "odds.csv");

        var odds = OddsFile.Read(OddsFile.At(file), new(new Findings()));

        odds.Values.Should().BeEquivalentTo(RecodeOdds.BuiltIn.Values);
        Clues.All.Select(evidence => ClueWords.Meaning(OddsKey.Of(evidence, 0, "")).ToString()).Should().NotContain("");
    }

    /// <summary>A widow with two single daughters, and a grandchild who is listed just before its mother.</summary>
    private static string Roster(int households, int seed, bool withLinks)
    {
        Random random = new(seed);
        List<string> lines = [withLinks ? $"{Header},partner,mother,father" : Header];
        for (var id = 1; id <= households; id++)
        {
            Add(id, $"1,head,{random.Next(55, 65)},female,widowed", "");
            Add(id, $"2,child,{random.Next(26, 33)},female,single", "1");
            Add(id, $"3,grandchild,{random.Next(5)},male,single", "4");
            Add(id, $"4,child,{random.Next(26, 33)},female,single", "1");
        }

        return string.Join('\n', lines);

        void Add(int id, string person, string mother) =>
            lines.Add($"{id},{person}{(withLinks ? $",,{mother}," : "")}");
    }

    private double ShareWithNextPerson(string folder) =>
        box.Table($"{folder}/persons.csv")
            .Chunk(4)
            .Average(rows => rows[2]["census_family"] == rows[3]["census_family"] ? 1 : 0);
}
