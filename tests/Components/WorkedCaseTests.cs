namespace FamilyEstimates.Tests;

/// <summary>The two-province study, whose arithmetic is set out in docs/components.md.</summary>
public sealed class WorkedCaseTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    [Theory]
    [InlineData("QC", 79.5, -9, -35, 12, -4, 20, -48, 10_015.5)]
    [InlineData("ON", 152.9, -20, -62, 30, -7, 48, -20, 20_121.9)]
    [InlineData("total", 232.4, -29, -97, 42, -11, 68, -68, 30_137.4)]
    public void Every_flow_is_as_worked_by_hand(string region, params object[] expected)
    {
        box.Run("estimate @s").Succeeds();

        string[] columns =
        [
            "marriages",
            "divorces",
            "deaths",
            "immigration",
            "emigration",
            "interprovincial_in",
            "interprovincial_out",
            "closing",
        ];
        columns
            .Select(box.Account(region).Number)
            .Should()
            .Equal(expected, (actual, worked) => Math.Abs(actual - Convert.ToDouble(worked, null)) < 1e-9);
    }

    [Theory]
    [InlineData("QC", "female", "all", "single", 0.05, 0.0425)]
    [InlineData("QC", "female", "all", "widowed_or_divorced", 0.5, 0.155)]
    [InlineData("QC", "male", "35+", "single", 0.04, 0.08)]
    [InlineData("QC", "male", "all", "widowed_or_divorced", 0.2, 0.32)]
    [InlineData("ON", "female", "all", "widowed_or_divorced", 0.6, 0.105)]
    public void The_annex_gives_its_four_cases_for_each_province(
        string region,
        string sex,
        string ages,
        string status,
        double own,
        double spouse
    )
    {
        box.Run("estimate @s").Succeeds();

        var row = box.Table("s/out/marriage_formation.csv")
            .Single(row =>
                (row["region"], row["sex"], row["age_group"], row["marital_status"]) == (region, sex, ages, status)
            );
        row.Number("probability").Should().BeApproximately(1 - own - spouse, 1e-12);
        row.Number("both_heads").Should().BeApproximately(own * spouse, 1e-12);
        row.Number("only_self_head").Should().BeApproximately(own * (1 - spouse), 1e-12);
        row.Number("only_spouse_head").Should().BeApproximately((1 - own) * spouse, 1e-12);
        row.Number("neither_head").Should().BeApproximately((1 - own) * (1 - spouse), 1e-12);
    }

    [Fact]
    public void The_annex_output_serves_as_given_probabilities()
    {
        box.Run("estimate @s").Succeeds();
        File.Copy(box["s/out/marriage_formation.csv"], box["s/marriage_formation.csv"]);

        box.Run("estimate @s").Succeeds().Error.Should().Contain("the annex and its pairs table are not used");

        box.Account("ON").Number("marriages").Should().BeApproximately(152.9, 1e-9);
    }

    [Fact]
    public void A_later_year_keeps_the_first_years_probabilities()
    {
        box.Replace(
                "s/study.toml",
                "last_year = 1977",
                "last_year = 1978\nomit = [\"divorces\", \"deaths\", \"international\", \"interprovincial\"]"
            )
            .Append(
                "s/marriages.csv",
                """
                1977,QC,female,15-34,single,100
                1977,QC,male,35+,single,100
                1977,ON,female,35+,widowed,0
                1977,ON,male,35+,single,0
                """
            );

        box.Run("estimate @s").Succeeds().Error.Should().Contain("marriages is zero for ON in 1977");

        box.Account("QC", 1977).Number("marriages").Should().BeApproximately(((100 * 0.9075) + (100 * 0.88)) / 2, 1e-9);
        box.Text("s/out/report.html")
            .Should()
            .Contain("Omitted from this estimate: divorces, deaths, immigration, emigration, interprovincial moves");
    }

    [Fact]
    public void A_calendar_year_gives_seven_twelfths_and_the_next_five()
    {
        box.Write(
            "s/divorces.csv",
            "calendar_year,region,dependent_children,count\n1976,QC,0,12\n1977,QC,0,24\n1976,ON,0,36\n1977,ON,0,12"
        );

        box.Run("estimate @s").Succeeds();

        box.Account("QC").Number("divorces").Should().BeApproximately(-17, 1e-12);
        box.Account("ON").Number("divorces").Should().BeApproximately(-26, 1e-12);
    }

    [Fact]
    public void Splits_supply_the_columns_that_a_table_lacks()
    {
        box.Write("s/divorces.csv", "year,count\n1976,100")
            .Write(
                "s/splits.csv",
                """
                input,dimension,category,share,source
                divorces,dependent_children,0,0.4,assumed
                divorces,dependent_children,1+,0.6,assumed
                divorces,region,QC,0.25,assumed
                divorces,region,ON,0.75,assumed
                """
            );

        box.Run("estimate @s").Succeeds();

        (box.Account("QC").Number("divorces"), box.Account("ON").Number("divorces")).Should().Be((-10, -30));
    }

    [Theory]
    [InlineData("male,70,married", "male,70-74,married,0.5", 0.5)]
    [InlineData("male,70,married", "female,70-74,married,0.5", 0.8)]
    [InlineData("male,65+,separated", "male,all,single,0.5", 0.8)]
    [InlineData("male,65+,separated", "all,65+,separated,0.25", 0.25)]
    [InlineData("male,65+,married", "all,65+,separated,0.25", 0.8)]
    [InlineData("male,65+,divorced", "all,all,all,0.9", 0.1)]
    [InlineData("male,65+,common_law", "all,all,all,0.9", 0.9)]
    [InlineData("male,0-14,married", "all,all,all,0.9", 0)]
    [InlineData("male,65+,single", "all,all,all,0.9", 0)]
    public void A_death_takes_the_most_specific_row_that_contains_it(
        string deceased,
        string extraRow,
        double probability
    )
    {
        box.Replace("s/deaths.csv", "QC,male,65+,married", $"QC,{deceased}")
            .Append("s/death_dissolution.csv", extraRow);

        box.Run("estimate @s").Succeeds();

        box.Account("QC").Number("deaths").Should().BeApproximately(-(40 * probability) - 3, 1e-12);
    }

    [Theory]
    [InlineData("1976,QC,all,all,all,80")]
    [InlineData("Total,,,,,175")]
    [InlineData("1976,QC,male,All ages,all,50\n1976,QC,all,all,all,80")]
    [InlineData("1976,Canada,male,65+,married,110\n1976,Canada,all,all,all,175")]
    public void Totals_beside_their_parts_are_not_counted_again(string totals)
    {
        box.Append("s/deaths.csv", totals).Run("estimate @s").Succeeds();

        box.Account("total").Number("deaths").Should().BeApproximately(-97, 1e-12);
    }

    [Fact]
    public void Rows_that_another_column_tells_apart_add_up()
    {
        box.Write(
            "s/divorces.csv",
            """
            year,region,dependent_children,count,court
            1976,QC,0,4,north
            1976,QC,0,5,south
            1976,QC,0,9,total
            1976,ON,0,20,north
            """
        );

        box.Run("estimate @s").Succeeds();

        box.Account("QC").Number("divorces").Should().Be(-9);
    }

    public void Dispose() => box.Dispose();
}
