namespace FamilyEstimates.Tests;

/// <summary>Synthetic households, classed by hand from Statistics Canada's definitions.</summary>
public sealed class CoupleTests : IDisposable
{
    private const string Header = "household,person,region,weight,relationship,age,sex,marital_status";

    private readonly Sandbox box = new Sandbox().Write("t.csv", "region,families\nR,100");

    [Theory]
    [InlineData("married", "spouse", "married", "married")]
    [InlineData("married", "spouse", "", "married")]
    [InlineData("common_law", "spouse", "common_law", "common_law")]
    [InlineData("single", "spouse", "divorced", "common_law")]
    [InlineData("married", "partner", "married", "common_law")]
    [InlineData("", "partner", "", "common_law")]
    [InlineData("", "spouse", "", "unknown")]
    [InlineData("married|common_law", "spouse", "married|common_law", "unknown")]
    public void A_couple_is_married_only_if_a_status_says_so(string his, string code, string hers, string type)
    {
        var outcome = Run(Header, [$"head,40,male,{his}", $"{code},40,female,{hers}"], "--by couple_type");

        Categories("couple_type").Should().Equal(type);
        Categories("stepfamily").Should().BeEmpty();
        outcome
            .Error.Contains("couple_type is unknown for most", StringComparison.Ordinal)
            .Should()
            .Be(type == "unknown");
    }

    // Each child is its code, mother and father. The man is 1 and the woman 2.
    [Theory]
    [InlineData("none")]
    [InlineData("intact", "child,2,1", "child,02,1")]
    [InlineData("simple_stepfamily", "child,2,", "child,2,0")]
    [InlineData("simple_stepfamily", "child,,1")]
    [InlineData("simple_stepfamily", "stepchild,2,1")]
    [InlineData("complex_stepfamily", "child,2,", "child,2,1")]
    [InlineData("complex_stepfamily", "child,2,", "child,,1", "child,?,?")]
    [InlineData("unspecified_stepfamily", "child,2,", "child,2,?")]
    [InlineData("unknown", "child,2,1", "child,2,?")]
    public void Links_class_a_couples_children(string status, params string[] children)
    {
        var rows = children
            .Select(child => child.Split(',', 2))
            .Select(child => $"{child[0]},9,male,single,,{child[1]}");

        Run(
            $"{Header},partner,mother,father",
            ["head,40,male,married,2,,", "spouse,40,female,married,1,,", .. rows],
            ""
        );

        Categories("stepfamily").Should().Equal(status);
        Categories("couple_type").Should().Equal("married");
    }

    [Theory]
    [InlineData("child", "unknown")]
    [InlineData("stepchild", "simple_stepfamily")]
    public void Without_links_only_a_stepchild_tells(string code, string status)
    {
        string[] persons = ["head,40,male,married", "spouse,40,female,married", $"{code},9,male,single"];

        var outcome = Run(Header, persons, "--by stepfamily --lang fr");

        Categories("stepfamily").Should().Equal(status);
        outcome.Error.Contains("stepfamily est inconnu", StringComparison.Ordinal).Should().Be(status == "unknown");
        box.Text("o/report.html").Should().Contain("Recomposition familiale");
    }

    [Fact]
    public void A_lone_parent_is_neither_and_a_crossing_adds_no_table_of_its_own()
    {
        Run(Header, ["head,40,male,widowed", "child,9,male,single"], "--by couple_type,stepfamily");

        Categories("couple_type*stepfamily").Should().Equal("none*none");
        Categories("couple_type").Should().BeEmpty();
    }

    [Fact]
    public void A_rosters_own_column_of_that_name_is_the_one_tabulated()
    {
        Run(
            $"{Header},partner,couple_type",
            ["head,40,male,married,2,civil", "spouse,40,female,married,1,"],
            "--by couple_type"
        );

        Categories("couple_type").Should().Equal("civil");
        Categories("couple_type", "households").Should().Equal("civil");
    }

    public void Dispose() => box.Dispose();

    private Outcome Run(string header, string[] persons, string flags) =>
        box.Write(
                "r.csv",
                string.Join('\n', persons.Select((person, i) => $"1,{i + 1},R,100,{person}").Prepend(header))
            )
            .Run($"distribute @r.csv --totals @t.csv --out @o {flags}")
            .Succeeds();

    private IEnumerable<string> Categories(string characteristic, string unit = "families") =>
        from row in box.Table($"o/{unit}.csv")
        where (row["region"], row["characteristic"]) == ("R", characteristic)
        select row["category"];
}
