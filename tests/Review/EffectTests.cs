using FamilyEstimates.Domain;
using FamilyEstimates.Review;

namespace FamilyEstimates.Tests;

public sealed class EffectTests : ReviewFixture
{
    private const string Settings = "s/study.toml";

    /// <summary>The expected value comes from whole runs of the study, one under each reading.</summary>
    [Theory]
    [InlineData("head", 1)]
    [InlineData("household", 1)]
    [InlineData("spouse", 10)]
    public void An_effect_is_the_expected_percentage_change_of_the_figures_that_a_run_gives(string weight, int fewest)
    {
        Box.Append(Settings, $"[survey]\nweight = \"{weight}\"\nby = [\"family_type,size\", \"region,size\"]");
        Box.Append(Settings, $"[release]\nconfidential_below = 0\nunreliable_below = {fewest}");
        var queue = ReviewQueue.Open(Box["s"]);
        var open = queue.InOrder().Single();
        var effect = queue.Effect(open);
        var before = Figures();

        var expected = 0.0;
        foreach (var reading in open.Recoded.Possibilities)
        {
            var entry = queue.Entry(open, queue.Accepting(open, reading), new("tester", "", "2020-01-02T03:04:05Z"));
            queue.Save((entry, queue.Cases().Single().Revision));
            expected += reading.Plausibility * Points(before, Figures(), fewest);
        }

        expected.Should().BePositive();
        effect.Should().BeApproximately(expected, 1e-4);
    }

    [Fact]
    public void A_light_case_of_a_small_sample_comes_before_a_heavy_one_of_a_large_sample()
    {
        Box.Append("s/survey/1977.csv", Like6("7", "QC", 900));
        for (var i = 100; i < 300; i++)
            Box.Append("s/survey/1977.csv", $"{i},1,QC,head,45,female,single,900,900\n{i},2,QC,child,9,male,,900,900");

        Box.Run("review export @s @d.csv").Succeeds();

        var cases = Box.Table("d.csv").FindAll(row => row["effect"] != "");
        cases.Select(row => row["household"]).Should().Equal("6", "7");
        cases[0].Number("effect").Should().BeGreaterThan(cases[1].Number("effect"));
    }

    [Theory]
    [InlineData("", "More review may still change figures rounded to 5.")]
    [InlineData("[release]\nrounding_base = 1000000", "More review would change no figure rounded to 1,000,000")]
    [InlineData(
        "[release]\nrounding_base = 1000000\n[survey]\nestimator = \"composite\"",
        "No reading would change a direct figure*published ones may still change*not its modelled ones"
    )]
    [InlineData("method = \"survey\"", "*The totals are held fixed")]
    public void The_verdict_says_what_it_covers(string settings, string verdict)
    {
        Box.Append(Settings, settings);

        Verdict().Should().Match($"{verdict}*");
    }

    [Fact]
    public void A_study_that_cannot_be_estimated_is_still_reviewed_and_promises_nothing()
    {
        Box.Append(Settings, "[release]\nrounding_base = 1000000").Write("s/deaths.csv", "nonsense");

        Verdict().Should().Contain("totals cannot be estimated");
    }

    [Fact]
    public void A_missing_weight_is_not_a_case_of_no_effect()
    {
        Box.Append("s/survey/1977.csv", Like6("7", "QC", null));

        var queue = ReviewQueue.Open(Box["s"]);

        queue.InOrder().Select(queue.Effect).Should().HaveCount(2).And.OnlyContain(effect => effect > 0);
        Verdict().Should().Contain("Some weights are missing");
    }

    private static string Like6(string household, string region, int? weight)
    {
        string[] persons =
        [
            "head,45,female,single",
            "child,22,female,single",
            "child,21,female,single",
            "grandchild,1,male,",
        ];
        return string.Join(
            '\n',
            persons.Select((person, i) => $"{household},{i + 1},{region},{person},{weight},{weight}")
        );
    }

    private static double Points(Dictionary<Cell, Figure> before, Dictionary<Cell, Figure> after, int fewest)
    {
        var points = 0.0;
        foreach (var cell in before.Keys.Union(after.Keys))
        {
            var row = before.Where(other => other.Key with { Category = cell.Category } == cell).ToList();
            var perUnit = row.Sum(other => other.Value.Estimate) / row.Sum(other => other.Value.Sampled);
            var was = before.GetValueOrDefault(cell).Estimate;
            points += 100 * Math.Abs(after.GetValueOrDefault(cell).Estimate - was) / Math.Max(was, fewest * perUnit);
        }

        return points;
    }

    private string Verdict()
    {
        var queue = ReviewQueue.Open(Box["s"]);
        return Language.English[queue.Doubt(queue.InOrder()).Verdict()];
    }

    private Dictionary<Cell, Figure> Figures()
    {
        Box.Run("estimate @s").Succeeds();
        var cells =
            from unit in (string[])["families", "economic_families", "households"]
            from row in Box.Table($"s/out/{unit}.csv")
            where row["year"] == "1977" && row["characteristic"] is not ("total" or "all")
            let cell = new Cell(unit, row["region"], row["characteristic"], row["category"])
            select (cell, new Figure(row.Number(unit), row.Number("sample_size")));
        return cells.ToDictionary();
    }

    private sealed record Cell(string Unit, string Region, string Table, string Category);

    private readonly record struct Figure(double Estimate, double Sampled);
}
