namespace FamilyEstimates.Tests;

/// <summary>Synthetic rosters whose right figures follow from their make-up.</summary>
public sealed class RosterReadingTests : IDisposable
{
    private const string Columns = "household,person,region,relationship,age,sex,marital_status,weight";
    private const string Distribute = "distribute @roster.csv --totals @totals.csv --out @out";

    private readonly Sandbox box = new Sandbox().Write("totals.csv", "region,families\nQC,1000");

    public void Dispose() => box.Dispose();

    // Each replicate gives couples 0.45 or 0.55 about 0.5, so the error at a scale of 1/4 is 0.05.
    [Theory]
    [InlineData("BSW", "")]
    [InlineData("bsw_00", "")]
    [InlineData("repwt", " --replicate-scale 1/4")]
    public void Replicates_under_usual_names_are_used(string prefix, string flags)
    {
        WriteReplicates(prefix).Run(Distribute + flags).Succeeds();
        box.Table("out/families.csv")[0].Number("share_standard_error").Should().BeApproximately(0.05, 1e-12);
    }

    [Theory]
    [InlineData("PWGTP")]
    [InlineData("jkw_")]
    public void Replicates_of_unknown_scale_are_named(string prefix) =>
        WriteReplicates(prefix).Run(Distribute).Succeeds().Error.Should().Contain($"{prefix}1 to {prefix}4 look like");

    [Theory]
    [InlineData("year", Distribute)]
    [InlineData("vague", "recode @roster.csv --out @out")]
    [InlineData("SURVMNTH", "parameters @roster.csv --out @out")]
    public void Pooled_surveys_are_refused_by_their_cause(string column, string command) =>
        WritePooled(column).Run(command).Refuses("repeated", column);

    [Fact]
    public void A_layout_pools_surveys()
    {
        WritePooled("year").Write("layout.toml", "[columns]\nhousehold = [\"year\", \"household\"]");
        box.Run(Distribute + " --layout @layout.toml").Succeeds();
        box.Table("out/families.csv")[0].Number("share").Should().Be(0.5);
    }

    [Fact]
    public void A_year_of_birth_pools_nothing()
    {
        box.Write(
            "roster.csv",
            $"{Columns},year\n1,1,QC,head,45,male,married,9,1975\n1,2,QC,spouse,43,female,married,9,1977"
        );
        box.Run("recode @roster.csv --out @out").Succeeds().Warnings.Should().BeEmpty();
    }

    [Fact]
    public void An_undecided_roster_is_marked_or_refused()
    {
        WritePooled("other").Run(Distribute).Succeeds().Error.Should().Contain("await review in QC, total");
        box.Table("out/release.csv")
            .Where(row => row["category"] == "couple")
            .Should()
            .NotBeEmpty()
            .And.OnlyContain(row => row["quality"] == "E");
        box.Run("parameters @roster.csv --out @rates").Refuses("await review");
    }

    [Theory]
    [InlineData("NULL,1,QC,head,45,male,single,9,1,a", "household")]
    [InlineData("2,1,#REF!,head,45,male,single,9,1,a", "region")]
    [InlineData("2,1,QC,head,45,male,single,9,NA,a", "psu")]
    [InlineData("2,1,QC,head,45,male,single,9,1,#VALUE!", "tenure")]
    public void A_missing_value_or_an_error_is_no_key(string row, string column) =>
        box.Write("roster.csv", $"{Columns},psu,tenure\n1,1,QC,head,45,male,single,9,1,a\n{row}")
            .Run(Distribute + " --by tenure")
            .Refuses($"line 3, column {column}");

    [Fact]
    public void Missing_values_are_blanks_and_a_listed_region_stands()
    {
        box.Write("totals.csv", "region,families\nNA,10");
        box.Write("roster.csv", $"{Columns},tenure\n1,1,NA,head,45,female,single,9,n/a\n1,2,NA,child,5,male,NA,NA,n/a");
        box.Run(Distribute + " --by tenure").Succeeds();
        var tenure = box.Table("out/families.csv").First(row => row["characteristic"] == "tenure");
        (tenure["region"], tenure["category"], tenure.Number("families")).Should().Be(("NA", "unknown", 10));
    }

    [Theory]
    [InlineData("--replicate-scale", "4/80")]
    [InlineData("--single-cluster", "adjust")]
    public void An_idle_flag_is_named(string flag, string value) =>
        WriteReplicates("q").Run(Distribute, flag, value).Succeeds().Error.Should().ContainAll(flag, "no effect");

    [Theory]
    [InlineData("-1")]
    [InlineData("\"one\"")]
    public void A_bad_constant_weight_is_a_fault(string weight) =>
        WriteReplicates("q")
            .Write("layout.toml", $"[constants]\nweight = {weight}")
            .Run("parameters @roster.csv --layout @layout.toml --out @out")
            .Refuses("constants.weight");

    [Theory]
    [InlineData("region,families\nQC,1", "out of scale")]
    [InlineData("region,tenure,families\nQC,own,600\nQC,rent,400\nQC,any,1000", "sum of the rows beside it")]
    public void Doubtful_totals_are_named(string totals, string warning) =>
        WriteReplicates("q").Write("totals.csv", totals).Run(Distribute).Succeeds().Error.Should().Contain(warning);

    [Theory]
    [InlineData("Both sexes")]
    [InlineData("Total - Tenure")]
    [InlineData("Toutes les tailles")]
    public void A_total_in_another_column_is_counted_once(string total)
    {
        WriteReplicates("q").Write("totals.csv", $"region,kind,families\nQC,a,600\nQC,b,400\nQC,{total},1000");
        box.Run(Distribute).Succeeds();
        box.Table("out/families.csv")[0].Number("families").Should().Be(500);
    }

    [Fact]
    public void Margins_may_have_totals_and_may_not_overlap()
    {
        const string Margins = "region,characteristic,category,families\nQC,head_age,15-39,300\nQC,head_age,40+,700";
        WriteReplicates("q").Write("margins.csv", Margins + "\nQC,head_age,All ages,1000");
        box.Run(Distribute + " --calibrate @margins.csv").Succeeds();
        box.Table("out/families.csv")[0].Number("families").Should().BeApproximately(700, 1e-6);
        box.Replace("margins.csv", "15-39", "15-49").Run(Distribute + " --calibrate @margins.csv").Refuses("overlaps");
    }

    private Sandbox WriteReplicates(string prefix) =>
        box.Write(
            "roster.csv",
            $"""
            {Columns},{prefix}1,{prefix}2,{prefix}3,{prefix}4
            1,1,QC,head,45,male,married,100,120,80,120,80
            1,2,QC,spouse,43,female,married,100,120,80,120,80
            2,1,QC,head,45,male,married,100,100,100,100,100
            2,2,QC,spouse,43,female,married,100,100,100,100,100
            3,1,QC,head,35,female,divorced,100,80,120,80,120
            3,2,QC,child,8,male,single,100,80,120,80,120
            4,1,QC,head,35,female,divorced,100,100,100,100,100
            4,2,QC,child,8,male,single,100,100,100,100,100
            """
        );

    /// <summary>Two surveys, each of 20 couples and 20 lone mothers.</summary>
    private Sandbox WritePooled(string column)
    {
        string[] couple = ["1,QC,head,40,male,married", "2,QC,spouse,40,female,married"];
        string[] loneMother = ["1,QC,head,40,female,divorced", "2,QC,child,15,female,single"];
        var rows =
            from year in Enumerable.Range(2020, 2)
            from household in Enumerable.Range(1, 40)
            from person in household % 2 == 1 ? couple : loneMother
            select $"{household},{person},100,{year}";
        return box.Write("roster.csv", string.Join('\n', rows.Prepend($"{Columns},{column}")));
    }
}
