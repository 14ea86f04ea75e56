namespace FamilyEstimates.Tests;

public sealed class ReleaseFolderTests : IDisposable
{
    private const string Distribute = "distribute @roster.csv --totals @totals.csv --out @o";

    private readonly Sandbox box = new();

    [Fact]
    public void The_subfolder_has_the_published_figures_and_no_working_column()
    {
        Survey().Run(Distribute).Succeeds();

        Released("o").Should().Equal("economic_families.csv", "estimates.xlsx", "families.csv", "households.csv");
        var released = box.Table("o/release/families.csv");
        released[0].Keys.Should().Equal("region", "characteristic", "category", "published", "quality", "modelled");
        Marks(released.Where(row => row["category"] != "total")).Should().Equal(Marks(box.Table("o/families.csv")));
    }

    [Fact]
    public void Past_the_limit_the_working_files_are_written_and_the_earlier_release_goes()
    {
        Survey().Run(Distribute).Succeeds();

        var outcome = box.Run($"{Distribute} --by street").Succeeds();

        (outcome.Out + outcome.Error).Should().ContainAll("withheld", "Drop the largest table, street");
        Released("o").Should().BeEmpty();
        File.Exists(box["o/release.csv"]).Should().BeFalse();
        box.Table("o/families.csv").Should().OnlyContain(row => row["families"] != "" && row["published"] == "");
        box.Text("o/report.html").Should().Contain("withheld").And.NotContain("Lone mother");
    }

    [Fact]
    public void Totals_raked_to_give_no_confidential_cell_away()
    {
        Survey()
            .Write(
                "types.csv",
                "region,characteristic,category,families\nR,family_type,couple,69000\nR,family_type,male_lone_parent,1000"
            );

        box.Run($"{Distribute} --calibrate @types.csv").Succeeds();

        // The two lone fathers are the whole of both cells, whose value is then the given total and not the sample's.
        var fathers = box.Table("o/families.csv").Where(row => row["sample_size"] == "2").ToList();
        fathers.Should().NotBeEmpty().And.OnlyContain(row => row["published"] == "");
        Released("o").Should().Contain("families.csv");
    }

    [Fact]
    public void A_stored_run_is_written_back_with_its_subfolder()
    {
        box.Run("init @s --example two-provinces").Succeeds();
        box.Run("estimate @s").Succeeds();

        box.Run("runs @s 1 --out @again").Succeeds();

        Released("again").Should().Equal(Released("s/out")).And.Contain("estimates.csv");
        box.Text("again/release/families.csv").Should().Be(box.Text("s/out/release/families.csv"));
        box.Text("again/families.csv").Should().Be(box.Text("s/out/families.csv"));
        box.Table("again/release/estimates.csv").Should().OnlyContain(row => !row["estimate"].Contains('.'));
    }

    public void Dispose() => box.Dispose();

    private static IEnumerable<string> Marks(IEnumerable<Row> rows) =>
        rows.Select(row => row["published"] + row["quality"]);

    private List<string> Released(string output)
    {
        DirectoryInfo folder = new(box[$"{output}/release"]);
        return folder.Exists ? [.. folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)] : [];
    }

    /// <summary>A synthetic survey of 698 couples and two lone fathers, each in a street of their own.</summary>
    private Sandbox Survey()
    {
        var households = Enumerable
            .Range(1, 700)
            .Select(n =>
                n <= 2
                    ? $"{n},1,R,head,40,male,widowed,100,{n}\n{n},2,R,child,9,male,single,100,{n}"
                    : $"{n},1,R,head,40,male,married,100,{n}\n{n},2,R,spouse,40,female,married,100,{n}"
            );
        const string Header = "household,person,region,relationship,age,sex,marital_status,weight,street";
        return box.Write("roster.csv", string.Join('\n', households.Prepend(Header)))
            .Write("totals.csv", "region,families\nR,70000");
    }
}
