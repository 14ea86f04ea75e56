namespace FamilyEstimates.Tests;

public sealed class BadStudyTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    [Theory]
    [InlineData(
        "deaths.csv",
        "married,40",
        "married,forty",
        "deaths.csv, line 2, column count: found \"forty\"; expected a count of 0 or more."
    )]
    [InlineData("deaths.csv", "married,40", "married,-40", "deaths.csv, line 2, column count: found \"-40\"")]
    [InlineData("deaths.csv", "married,40", "married,", "deaths.csv, line 2, column count: found an empty cell")]
    [InlineData("deaths.csv", "married,40", "married,NaN", "deaths.csv, line 2, column count: found \"NaN\"")]
    [InlineData("deaths.csv", "married,40", "married,1e999", "deaths.csv, line 2, column count")]
    [InlineData("deaths.csv", "married,40", "married,x", "suppressed for confidentiality, which is not a zero")]
    [InlineData("deaths.csv", "married,40", "married,40,5", "line 2, column 7: found \"5\" under no header")]
    [InlineData(
        "deaths.csv",
        "QC,male,65+",
        "QC,male,60-69",
        "line 2, column age_group: found \"60-69\", which straddles rows of death_dissolution.csv (15-64, 65+)"
    )]
    [InlineData(
        "deaths.csv",
        "QC,male,65+",
        "Quebek,male,65+",
        "column region: found \"Quebek\"; expected a region of the census (did you mean \"QC\"?)"
    )]
    [InlineData("deaths.csv", "65+,widowed", "65+,widowd", "column marital_status: found \"widowd\"")]
    [InlineData("deaths.csv", "QC,female,65+,widowed", "QC,male,65+,married", "line 3: found a duplicate of line 2")]
    [InlineData("deaths.csv", "QC,female,65+,widowed", "QC,male,60-69,married", "overlaps")]
    [InlineData(
        "deaths.csv",
        "QC,male,15-64,single,10",
        "QC,all,all,all,100",
        "line 4, column count: found a total of 100 whose parts add up to 70"
    )]
    [InlineData("deaths.csv", ",count", ",cuont", "deaths.csv, line 1, column count")]
    [InlineData("divorces.csv", "1976,ON", "1975,ON", "divorces.csv, column year: found no divorces for 1976 in ON")]
    [InlineData(
        "divorces.csv",
        "1976,ON,0,20\n",
        "",
        "no divorces of couples with 0 dependent children for 1976 in ON"
    )]
    [InlineData("divorces.csv", "year,", "calendar_year,", "no divorces for 1977 in ON, QC")]
    [InlineData("marriages.csv", "1976,ON,male", "1977,ON,male", "no marriages of grooms for 1976 in ON")]
    [InlineData(
        "international_migration.csv",
        "1976,ON,emigration,female,married,7",
        "",
        "no emigration for 1976 in ON"
    )]
    [InlineData(
        "death_dissolution.csv",
        "0.8",
        "80",
        "line 3, column probability: found \"80\"; expected a probability from 0 to 1; this looks like a percentage"
    )]
    [InlineData(
        "death_dissolution.csv",
        "all,15-64,married",
        "male,all,married",
        "lines 2 and 3 of death_dissolution.csv fit equally well"
    )]
    [InlineData("allowance_accounts.csv", "QC,6250", "QC,0", "no accounts for QC")]
    [InlineData("allowance_transfers.csv", "1976,", "1975,", "no transfers for 1976")]
    [InlineData(
        "census_families.csv",
        "QC,10000",
        "QC,10\n1976,Canada,30000",
        "a total of 30000 whose parts add up to 20010"
    )]
    [InlineData("census_families.csv", "1976,", "1971,", "no families for 1976")]
    [InlineData(
        "study.toml",
        "last_year",
        "last_yeer",
        "study.toml, line 3, column last_yeer: found the unknown setting \"last_yeer\"; "
            + "expected a known one (did you mean \"last_year\"?)"
    )]
    [InlineData(
        "study.toml",
        "\"1976\"",
        "\"1981\"",
        "study.toml, line 4, column definition: found \"1981\"; expected \"1976\" or \"2021\"."
    )]
    [InlineData("study.toml", "= 1977", "= 1970", "column last_year: found 1970")]
    [InlineData("study.toml", "= 1977", "= = 1977", "study.toml, line 3")]
    [InlineData("survey/1977.csv", ",ON,", ",QC,", "no sampled family in ON")]
    [InlineData(
        "survey/1977.csv",
        "married,300",
        "married,",
        "survey/1977.csv, line 2, column weight: found no weight"
    )]
    [InlineData("survey/1977.csv", "3,1,QC", "3,1,MB", "survey/1977.csv, line 7, column region: found \"MB\"")]
    public void A_fault_is_named_by_file_line_and_column(string file, string old, string with, string message)
    {
        box.Replace($"s/{file}", old, with).Run("estimate @s").Refuses(message);

        Directory.Exists(box["s/out"]).Should().BeFalse();
        File.Exists(box["s/famest.db"]).Should().BeFalse();
    }

    [Fact]
    public void All_faults_come_together_and_leave_earlier_work_untouched()
    {
        box.Run("estimate @s").Succeeds();
        var before = Snapshot();
        box.Replace("s/deaths.csv", "married,40", "married,?")
            .Replace("s/divorces.csv", "1976,ON", "1975,ON")
            .Replace("s/survey/1977.csv", "married,300", "married,heavy");
        File.Delete(box["s/allowance_accounts.csv"]);

        box.Run("estimate @s")
            .Refuses(
                "deaths.csv, line 2",
                "no divorces for 1976 in ON",
                "survey/1977.csv, line 2",
                "allowance_accounts.csv: found no such file"
            );

        Snapshot().Should().BeEquivalentTo(before);
    }

    [Fact]
    public void A_table_that_lacks_a_column_needs_shares_that_add_up()
    {
        box.Write("s/divorces.csv", "year,region,count\n1976,QC,20\n1976,ON,44")
            .Run("estimate @s")
            .Refuses("column dependent_children", "splits.csv");

        box.Write(
                "s/splits.csv",
                "input,dimension,category,share,source\n"
                    + "divorces,dependent_children,0,0.4,assumed\ndivorces,dependent_children,1+,0.5,assumed"
            )
            .Run("estimate @s")
            .Refuses("splits.csv, line 2, column share", "0.9");
    }

    [Fact]
    public void A_bad_weight_is_one_fault() =>
        box.Replace("s/survey/1977.csv", "married,300", "married,-20")
            .Run("estimate @s")
            .Refuses("\"-20\"")
            .Error.Should()
            .NotContain("no weight");

    [Fact]
    public void A_household_has_one_household_weight() =>
        box.Write(
                "r.csv",
                $"{Studies.RosterHeader},household_weight\n"
                    + "1,1,QC,head,40,male,married,5,5\n1,2,QC,spouse,40,female,married,5,50"
            )
            .Write("t.csv", "region,families\nQC,10")
            .Run("distribute @r.csv --totals @t.csv --weight household --out @o")
            .Refuses("line 3, column household_weight", "first row of household 1");

    [Fact]
    public void Outputs_never_land_among_the_inputs() =>
        box.Run("estimate @s --out @s").Refuses("another folder for --out");

    [Theory]
    [InlineData("")]
    [InlineData("estimat @s")]
    [InlineData("estimate")]
    [InlineData("estimate @s --lang de")]
    [InlineData("estimate --fast")]
    [InlineData("distribute @s/survey/1977.csv")]
    [InlineData("recode @s/survey/1977.csv --definition 1981")]
    [InlineData("init @t --example nowhere")]
    public void Bad_usage_is_exit_2(string command) => box.Run(command).Exit.Should().Be(2);

    public void Dispose() => box.Dispose();

    private Dictionary<string, byte[]> Snapshot() =>
        Directory.GetFiles(box["s/out"]).Append(box["s/famest.db"]).ToDictionary(path => path, File.ReadAllBytes);
}
