using FamilyEstimates.Components;

namespace FamilyEstimates.Tests;

public sealed class HistoryTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    public HistoryTests() => box.Run("estimate @s --out @first").Succeeds();

    [Fact]
    public void A_stored_run_is_written_again_to_the_byte_after_its_inputs_are_gone()
    {
        File.Delete(box["s/deaths.csv"]);

        box.Run("runs @s").Succeeds().Out.Should().Contain("30,137");
        box.Run("runs @s 1 --out @again").Succeeds();

        Directory
            .GetFiles(box["first"])
            .Should()
            .AllSatisfy(path =>
                File.ReadAllBytes(box["again/" + Path.GetFileName(path)]).Should().Equal(File.ReadAllBytes(path))
            );
        box.Run("runs @s 2").Refuses("no run 2");
    }

    [Fact]
    public void Interacting_changes_share_their_joint_effect_and_the_parts_add_up()
    {
        box.Replace("s/deaths.csv", "married,40", "married,60")
            .Replace("s/death_dissolution.csv", "0.8", "0.9")
            .Replace("s/study.toml", "definition", "split_custody = 0.5\ndefinition")
            .Write("d.csv", "household,person,census_family,role\n6,1,1,head\n6,2,1,child\n6,3,1,child\n6,4,,none")
            .Run("review import @s @d.csv")
            .Succeeds();

        var rows = Compare();

        // Twenty more deaths at a mean probability of 0.85; a tenth more of a mean of 50 deaths; half of 6 divorces.
        Parts(rows, "QC", "total")
            .Should()
            .Equal(("death_dissolution.csv", -5), ("deaths.csv", -17), ("setting split_custody", 3), ("decisions", 0));
        Parts(rows, "ON", "couple")[^1]
            .Part.Should()
            .BeApproximately(0.1 * 20_121.9, 1, "couples go from half of Ontario's weight to six tenths");
        rows.GroupBy(row => (row["year"], row["region"], row["characteristic"], row["category"]))
            .Should()
            .OnlyContain(figure =>
                Math.Abs(figure.Sum(row => row.Number("part")) - figure.First().Number("difference")) < 1e-8
            );
    }

    [Fact]
    public void Changes_that_only_work_together_are_one_cause()
    {
        File.Delete(box["s/divorces.csv"]);
        box.Write("s/divorces.csv", "year,region,count\n1976,QC,100\n1976,ON,100")
            .Replace("s/deaths.csv", "married,40", "married,50")
            .Write(
                "s/splits.csv",
                "input,dimension,category,share\ndivorces,dependent_children,0,0.5\ndivorces,dependent_children,1+,0.5"
            );

        Parts(Compare(), "QC", "total").Should().Equal(("deaths.csv", -8), ("splits.csv", 0), ("divorces.csv", -41));
    }

    [Fact]
    public void A_decision_that_moves_no_total_is_still_accounted_for()
    {
        box.Write("d.csv", "household,person,census_family,role\n6,1,1,head\n6,2,1,child\n6,3,1,child\n6,4,,none")
            .Run("review import @s @d.csv")
            .Succeeds();

        Parts(Compare(), "ON", "couple").Should().ContainSingle().Which.Part.Should().BePositive();

        box.Text("s/compare/report.html")
            .Should()
            .ContainAll("No change moves the total", "The cells that moved most")
            .And.NotContain("NaN");
    }

    [Fact]
    public void The_terminal_shows_the_cell_that_heads_the_report()
    {
        box.Write("d.csv", "household,person,census_family,role\n6,1,1,head\n6,2,1,child\n6,3,1,child\n6,4,,none")
            .Run("review import @s @d.csv")
            .Succeeds();
        var cells = Compare().Where(row => row["region"] != "total" && row["characteristic"] != "total");
        var top = cells.MaxBy(row => Math.Round(Math.Abs(row.Number("difference")), 6))!;
        var figures = $"*{top.Number("before"):N1}*{top.Number("after"):N1}*";

        var said = box.Run("compare @s 1 2").Succeeds().Out;

        said.Should().Match(figures + $"That cell is of {top["region"]} in 1977.*");
        var firstListed = box.Text("s/compare/report.html").Split("The cells that moved most")[1].Split("</tr>")[1];
        firstListed.Should().Match(figures);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_new_census_explains_the_revision_of_its_own_year(bool withRoster)
    {
        if (!withRoster)
            File.Delete(box["s/survey/1977.csv"]);
        box.Append("s/census_families.csv", "1977,QC,10100\n1977,ON,20200")
            .Replace("s/study.toml", "census_year = 1976", "census_year = 1977");

        var ontario = Compare().FindAll(row => (row["region"], row["category"]) == ("ON", "total"));

        ontario.Should().OnlyContain(row => row.Number("after") == 20_200);
        ontario
            .Single(row => row["cause"].Contains("census_year", StringComparison.Ordinal))
            .Number("part")
            .Should()
            .BeApproximately(20_200 - 20_121.9, 0.1);
    }

    [Fact]
    public void Parts_add_up_whatever_the_changes_and_whichever_mixtures_fail() =>
        Property.Holds(random =>
        {
            var changes = random.Next(1, 9);
            var salt = random.Next();
            var failing = random.Next(3);
            double[]? Result(IReadOnlySet<int> made) =>
                new Random(salt ^ made.Sum(change => 1 << change)) is var draw
                && made.Count % changes != 0
                && draw.Next(4) < failing
                    ? null
                    : [draw.NextDouble()];

            var parts = new Attribution(changes, Result).Parts();

            parts.SelectMany(part => part.Changes).Order().Should().Equal(Enumerable.Range(0, changes));
            parts
                .Sum(part => part.Parts[0])
                .Should()
                .BeApproximately(
                    Result(Enumerable.Range(0, changes).ToHashSet())![0] - Result(new HashSet<int>())![0],
                    1e-12
                );
        });

    public void Dispose() => box.Dispose();

    private static List<(string Cause, double Part)> Parts(List<Row> rows, string region, string category) =>
        [
            .. rows.Where(row => (row["year"], row["region"], row["category"]) == ("1977", region, category))
                .Select(row => (row["cause"], Math.Round(row.Number("part"), 8))),
        ];

    private List<Row> Compare()
    {
        box.Run("estimate @s").Succeeds();
        box.Run("compare @s 1 2").Succeeds();
        return box.Table("s/compare/compare.csv");
    }
}
