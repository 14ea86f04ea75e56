namespace FamilyEstimates.Tests;

/// <summary>What commands say of the rows, columns and flags that they were given. All tables are synthetic.</summary>
public sealed class InputAccountTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_terminal_and_the_report_say_how_a_file_was_read()
    {
        box.Write(
            "c.csv",
            "Closure\nprovince;estimate;census;remark\nNorth;10,5;10;secret\nSouth;19,5;20;\n\nTotal;30;30;"
        );

        var log = box.Run("backtest --estimates @c.csv --out @o").Succeeds().Error;
        box.Run("backtest --estimates @c.csv --out @f --lang fr").Succeeds();

        log.Should()
            .StartWith(
                "Read c.csv (UTF-8, decimal comma). Rows: 5 read, 2 used, 3 left out (blank: 1; title: 1; total beside its parts: 1)."
                    + " Columns: province (region), estimate, census. Columns not used: remark."
            );
        box.Text("o/report.html")
            .Should()
            .ContainAll("How the input was read", "decimal comma", "not used: remark")
            .And.NotContainAny("secret", box.Root);
        box.Text("f/report.html").Should().ContainAll("virgule décimale", "total à côté de ses parties");
    }

    [Fact]
    public void Rows_that_were_added_up_are_left_out_together()
    {
        Study()
            .Write(
                "s/divorces.csv",
                """
                year,region,dependent_children,court,count
                1976,QC,0,a,10
                1976,QC,0,b,10
                1976,QC,0,total,20
                1976,ON,0,a,30
                1980,QC,0,a,10
                1980,QC,0,b,10
                1981,QC,0,a,..
                1981,ON,0,a,30
                """
            );

        box.Run("check @s")
            .Succeeds()
            .Error.Should()
            .Contain(
                "Rows: 8 read, 3 used, 5 left out (missing value: 1; outside the period: 2; total beside its parts: 1; year with a missing value: 1)."
            );
    }

    [Theory]
    [InlineData("famly_type", "couple", "couple", "\"famly_type\" is not read as family_type")]
    [InlineData("type", "couple", "couple", "\"type\" is not read as family_type")]
    [InlineData("province", "QC", "ON", "\"province\" is not used, since \"region\" is read as region")]
    [InlineData("poids", "2", "3", "\"poids\" is not used, so the rows are not weighted by it")]
    public void A_column_that_looks_meaningful_gets_one_warning(
        string column,
        string first,
        string second,
        string warning
    )
    {
        Study()
            .Write(
                "s/census_families.csv",
                $"year,region,families,{column}\n1976,QC,10000,{first}\n1976,ON,20000,{second}"
            );

        Warnings("estimate @s").Should().ContainSingle(line => line.Contains(column)).Which.Should().Contain(warning);
    }

    [Theory]
    [InlineData(1976, 0)]
    [InlineData(1981, 1)]
    public void An_unread_year_gets_a_warning_only_if_it_varies(int second, int warnings)
    {
        box.Write("c.csv", $"year,region,estimate,census\n1976,North,11,10\n{second},South,19,20");

        Warnings("backtest --estimates @c.csv --out @o").Should().HaveCount(warnings);
    }

    [Theory]
    [InlineData("events.csv", "year,region,event,count")]
    [InlineData("indicators.csv", "year,region,indicator,value")]
    [InlineData("census_households.csv", "year,region,households\n\nSource: none")]
    public void A_table_with_no_rows_gets_a_warning(string file, string header)
    {
        Study().Write($"s/{file}", header);

        Warnings("estimate @s").Should().Contain($"warning: {file} has a header and nothing under it.");
    }

    [Theory]
    [InlineData("1976,QC,tax,\n1976,ON,tax,NA\n")]
    [InlineData("")]
    public void An_indicator_that_is_missing_in_the_first_year_is_named(string rows)
    {
        Study().Write("s/indicators.csv", $"year,region,indicator,value\n{rows}1977,QC,tax,5\n1977,ON,tax,6");

        Warnings("check @s").Should().Contain("warning: indicators.csv has no tax for ON, QC in 1976.");
    }

    [Theory]
    [InlineData("estimate @combined --correction", "--correction")]
    [InlineData("backtest @combined --correction", "--correction")]
    [InlineData("backtest --estimates @closure.csv --method per_adult --out @o", "--method")]
    [InlineData("backtest --estimates @closure.csv --correction --out @o", "--correction")]
    [InlineData("review export @combined @cases.csv --out @o", "--out")]
    [InlineData("review export @combined --year 1990", "--year")]
    [InlineData("review --port 8000 export @combined", "--port")]
    [InlineData("cohort @cohorts/cohort_widower_remarriage.csv --until 110 --out @o", "--until")]
    [InlineData("project @rates --to 2005 --women-only --child-age-groups 0,1 --out @o", "--child-age-groups")]
    public void A_flag_with_no_effect_gets_a_warning(string command, string flag)
    {
        box.WithCombinedStudy().WithClosure().WithRates().WithExample("cohorts");

        Warnings(command)
            .Should()
            .ContainSingle(line => line.StartsWith("warning: --"))
            .Which.Should()
            .StartWith($"warning: {flag} ");
    }

    [Fact]
    public void A_table_by_survey_gets_a_warning_only_with_no_survey()
    {
        Study();
        Warnings("estimate @s --by size,family_type").Should().NotContain(line => line.Contains("no effect"));
        Directory.Delete(box["s/survey"], recursive: true);

        Warnings("estimate @s --by size,family_type")
            .Should()
            .Contain("warning: --by (survey.by) has no effect: no survey is tabulated.");
    }

    private Sandbox Study() => box.WriteAll("s", Studies.TwoProvinces);

    private string[] Warnings(string command) =>
        [
            .. box.Run(command)
                .Succeeds()
                .Error.ReplaceLineEndings("\n")
                .Split('\n')
                .Where(line => line.StartsWith("warning", StringComparison.Ordinal)),
        ];
}
