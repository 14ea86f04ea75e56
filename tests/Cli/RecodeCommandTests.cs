using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class RecodeCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void Parquet_and_a_lone_table_of_persons_hold_what_the_usual_files_do()
    {
        using Sandbox run = new();
        run.Run("init @s --example two-provinces").Succeeds();
        run.Run("recode @s/survey/1977.csv --out @csv").Succeeds();

        run.Run("recode @s/survey/1977.csv --out @o").Succeeds();
        run.Run("recode @s/survey/1977.csv --format parquet --out @o").Succeeds();

        foreach (var table in new[] { "persons", "household_family", "review" })
            Cells($"o/{table}.parquet").Should().Equal(Cells($"csv/{table}.csv"));
        run.Run("recode @s/survey/1977.csv --only persons --out @o").Succeeds();
        Directory.GetFiles(run["o"]).Select(Path.GetFileName).Should().BeEquivalentTo("persons.csv", "report.html");
        run.Text("o/persons.csv").Should().Be(run.Text("csv/persons.csv"));

        List<string> Cells(string file)
        {
            using var table = Tables.TableFile.Open(Tables.InputFile.At(run[file]), new(new()), "household");
            List<string> cells = [.. table.Header.Columns.Select(column => column.Name)];
            while (table.Next())
                cells.AddRange(table.Header.Columns.Select(table.Text));
            return cells;
        }
    }

    [Fact]
    public void Record_codes_count_households_and_both_kinds_of_family_once()
    {
        box.Write(
                "r.csv",
                """
                household,economic_family,person,region,relationship,age,sex,marital_status,weight,household_weight
                1,1,1,R,head,80,female,widowed,10,9
                2,1,1,R,head,50,female,single,10,9
                2,1,2,R,sibling,52,male,single,10,9
                3,1,1,R,head,60,female,married,11,9
                3,1,2,R,spouse,62,male,married,12,9
                3,1,3,R,child,30,female,divorced,13,9
                3,1,4,R,grandchild,5,male,,14,9
                3,2,5,R,head,25,male,common_law,15,9
                3,2,6,R,partner,24,female,common_law,16,9
                3,3,7,R,head,20,male,single,17,9
                3,3,8,R,sibling,19,male,single,18,9
                3,4,9,R,head,40,male,single,19,9
                """
            )
            .Run("recode @r.csv --out @o")
            .Succeeds();

        var records = box.Table("o/household_family.csv");
        records.Select(record => record["record_code"]).Should().Equal("1", "2", "3", "4", "5", "6");
        records[2]
            .Should()
            .Contain(
                new Dictionary<string, string>
                {
                    ["household_weight"] = "9",
                    ["household_persons"] = "9",
                    ["household_economic_families"] = "3",
                    ["household_census_families"] = "3",
                    ["household_unattached_ages"] = "40",
                    ["household_head_sex"] = "female",
                    ["economic_family_ages"] = "60 62 30 5",
                    ["head_age"] = "62",
                    ["head_weight"] = "12",
                    ["spouse_weight"] = "11",
                    ["children"] = "0",
                }
            );
        (
            records[3]["household_persons"],
            records[3]["economic_family_persons"],
            records[3]["family_type"],
            records[3]["children_ages"]
        )
            .Should()
            .Be(("", "", "female_lone_parent", "5"));
        (records[5]["economic_family_others"], records[5]["size"]).Should().Be(("2", ""));
    }

    [Fact]
    public void One_bad_household_never_stops_the_others()
    {
        var outcome = box.Write(
                "r.csv",
                Studies.RosterHeader
                    + """

                    1,1,R,head,40,male,married,1
                    1,2,R,spouse,forty,female,married,1
                    2,1,R,head,30,female,single,1
                    2,1,R,child,3,female,,1
                    3,1,R,head,30,female,single,1
                    3,2,R,child,3,female,,1
                    """
            )
            .Run("recode @r.csv --out @o")
            .Succeeds();

        outcome.Error.Should().Contain("line 3, column age: found \"forty\"");
        box.Table("o/review.csv")
            .Select(row => (row["household"], row["cause"]))
            .Should()
            .Equal(("1", "missing_value"), ("2", "repeated_person"));
        box.Table("o/persons.csv")
            .Select(row => row["status"])
            .Should()
            .Equal("review", "review", "review", "review", "auto", "auto");
    }

    [Fact]
    public void A_roster_in_another_surveys_codes_is_refused() =>
        box.Write("r.csv", Studies.RosterHeader + "\n1,1,R,1,40,1,2,1\n2,1,R,1,40,6,2,1")
            .Run("recode @r.csv --out @o")
            .Refuses("line 2, column sex", "layout");

    [Fact]
    public void Household_numbers_that_a_spreadsheet_rounded_are_refused() =>
        box.Write("r.csv", Studies.RosterHeader + "\n1.78E+11,1,R,head,40,male,single,1")
            .Run("recode @r.csv --out @o")
            .Refuses("line 2, column household", "spreadsheet");

    [Fact]
    public void Rows_in_any_order_give_the_same_rows()
    {
        var lines = Studies.Synthetic["survey/2016.csv"].TrimEnd().Split('\n');
        box.Write("a.csv", string.Join('\n', lines))
            .Write("b.csv", string.Join('\n', new Random(1).Shuffled(lines[1..]).Prepend(lines[0])))
            .Write("c.csv", string.Join('\n', [lines[0], .. lines[2..], lines[1]]));

        foreach (var name in "abc")
            box.Run($"recode @{name}.csv --out @{name}").Succeeds();

        foreach (var file in new[] { "persons.csv", "household_family.csv", "review.csv" })
        {
            box.Text($"a/{file}")
                .Split('\n')
                .Order()
                .Should()
                .Equal(box.Text($"b/{file}").Split('\n').Order())
                .And.Equal(box.Text($"c/{file}").Split('\n').Order());
        }
    }

    [Fact]
    public void Rows_too_many_for_memory_are_sorted_through_files()
    {
        var rows = new Random(1)
            .Shuffled(Enumerable.Range(1, 500))
            .Select(number => new SortedRow($"{number / 3}", number, [(byte)('0' + (number % 10))]));

        var (text, lines) = RowSorter.Sort(rows, runBytes: 2000);

        lines.Should().Equal(Enumerable.Range(1, 500).Select(number => (long)number));
        new StreamReader(text).ReadToEnd().Should().StartWith("1\n2\n3\n4\n").And.HaveLength(1000);
    }

    [Fact]
    public void A_layout_reads_fixed_widths_codes_and_a_household_number_in_two_parts()
    {
        box.Write("r.txt", "07 01 1 1 40 1 2 01050\n07 01 2 2 38 2 2 01050\n08 01 1 1 70 2 3 00925")
            .Write(
                "l.toml",
                """
                weight_decimals = 2
                columns = { household = ["area", "dwelling"] }
                constants = { region = "Here" }
                [positions]
                area = "1-2"
                dwelling = "4-5"
                person = "7"
                relationship = "9"
                age = "11-12"
                sex = "14"
                marital_status = "16"
                weight = "18-22"
                [codes]
                relationship = { 1 = "head", 2 = "spouse" }
                sex = { 1 = "male", 2 = "female" }
                marital_status = { 2 = "married", 3 = "widowed" }
                """
            )
            .Run("recode @r.txt --layout @l.toml --out @o")
            .Succeeds();

        box.Table("o/household_family.csv")
            .Select(row => (row["household"], row["region"], row["family_type"], row["household_head_weight"]))
            .Should()
            .Equal(("07-01", "Here", "couple", "10.5"), ("08-01", "Here", "", "9.25"));
    }

    [Theory]
    [InlineData("6,1,1,head\n6,2,2,head\n6,3,1,child\n6,4,2,child", 0, "manual")]
    [InlineData("6,1,1,head\n6,2,1,child\n6,3,1,child", 0, "review")]
    [InlineData("6,1,1,head\n6,2,1,head\n6,3,1,child\n6,4,,none", 1, "exactly one head")]
    [InlineData("6,1,1,head\n6,2,,none\n6,3,,none\n6,4,,none", 1, "cannot be a family alone")]
    [InlineData("6,1,1,child\n6,2,1,head\n6,3,,none\n6,4,,none", 1, "too old to be a child")]
    public void A_decisions_file_is_checked_and_replayed(string rows, int exit, string expected)
    {
        var outcome = box.WriteAll("s", Studies.TwoProvinces)
            .Write("d.csv", "household,person,census_family,role\n" + rows)
            .Run("recode @s/survey/1977.csv --decisions @d.csv --out @o");

        if (exit == 1)
        {
            outcome.Refuses("d.csv, line 2", expected);
        }
        else
        {
            box.Table("o/persons.csv")
                .Where(row => row["household"] == "6")
                .Should()
                .HaveCount(4)
                .And.OnlyContain(row => row["status"] == expected);
        }
    }

    public void Dispose() => box.Dispose();
}
