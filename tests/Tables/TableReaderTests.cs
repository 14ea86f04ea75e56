using System.Text;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class TableReaderTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    public static TheoryData<string> Forms => [.. SavedForms.All.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_study_saved_in_any_form_gives_the_clean_result(string form)
    {
        box.Write("s/divorces.csv", "year,region,count\n1976,QC,20\n1976,ON,44")
            .Write(
                "s/splits.csv",
                "input,dimension,category,share,low,high,source\n"
                    + "divorces,dependent_children,0,0.45,0.4,0.5,assumed\n"
                    + "divorces,dependent_children,1+,0.55,,,assumed"
            )
            .Run("estimate @s --out @clean")
            .Succeeds();
        foreach (var path in Directory.GetFiles(box["s"], "*.csv", SearchOption.AllDirectories))
        {
            var (ending, content) = SavedForms.All[form](File.ReadAllText(path));
            File.Delete(path);
            File.WriteAllBytes(path[..^4] + ending, content);
        }

        box.Run("estimate @s --out @saved").Succeeds();

        foreach (var file in new[] { "components.csv", "marriage_formation.csv", "families.csv", "interval.csv" })
            box.Text($"saved/{file}").Should().Be(box.Text($"clean/{file}"));
    }

    [Theory]
    [InlineData("Québec", "Ontario")]
    [InlineData("Que.", "ont")]
    [InlineData("24", "35")]
    public void A_province_is_known_by_name_abbreviation_or_code(string quebec, string ontario)
    {
        box.Replace("s/deaths.csv", "QC", quebec)
            .Replace("s/deaths.csv", "ON", ontario)
            .Replace("s/survey/1977.csv", "QC", quebec)
            .Run("estimate @s")
            .Succeeds();

        (box.Account("QC").Number("deaths"), box.Account("ON").Number("deaths")).Should().Be((-35, -62));
    }

    [Theory]
    [InlineData("1,234", "5,678,901", 1234)]
    [InlineData("1,234", "0.5", 1234)]
    [InlineData("1,234", "12,5", 1.234)]
    [InlineData("1.234", "1.234.567", 1234)]
    [InlineData("1.234", "7.25", 1.234)]
    [InlineData("0,234", "7", 0.234)]
    [InlineData("1 234,5", "7", 1234.5)]
    [InlineData("1,2E+03", "7", 1200)]
    [InlineData("1,234", "7", double.NaN)]
    [InlineData("1.234", "7", double.NaN)]
    [InlineData("12 34", "7", double.NaN)]
    [InlineData("1,23,4", "7", double.NaN)]
    public void The_other_numbers_of_a_column_settle_one_that_reads_both_ways(
        string cell,
        string other,
        double expected
    )
    {
        using var table = TableFile.Open(
            new("t.csv", Encoding.UTF8.GetBytes($"id;count\n1;{cell}\n2;{other}\n")),
            new(new()),
            "id",
            "count"
        );
        table.Next();

        table.Number(table.Required("count"), NumberKind.Count).Should().Be(expected);
    }

    [Fact]
    public void The_quick_reader_of_plain_numbers_is_exact_or_declines() =>
        Property.Holds(
            random =>
            {
                var whole = Digits(random.Next(1, 12));
                var part = Digits(random.Next(9));
                var text = $"{random.Pick("", "-")}{whole}{(part == "" ? "" : ".")}{part}";

                var isRead = NumberReader.TryPlain(Encoding.UTF8.GetBytes(text), out var value, out _);

                isRead.Should().Be(whole.Length + part.Length <= 15);
                if (isRead)
                    value.Should().Be(double.Parse(text, null));
                NumberReader
                    .TryPlain(
                        Encoding.UTF8.GetBytes(random.Pick("", "-", ".", "-.", $"{text}-", $"--{text}", $"{text}..")),
                        out _,
                        out _
                    )
                    .Should()
                    .BeFalse();

                string Digits(int count) => random.GetString("0123456789", count);
            },
            times: 500
        );

    [Fact]
    public void A_true_ambiguity_is_named_and_a_setting_resolves_it()
    {
        box.Replace("s/census_families.csv", "10000", "\"10,000\"")
            .Run("estimate @s")
            .Refuses("line 2, column families", "\"10,000\"", "ambiguous", "decimal_mark");

        box.Replace("s/study.toml", "definition", "decimal_mark = \"point\"\ndefinition").Run("estimate @s").Succeeds();

        box.Account("QC").Number("opening").Should().Be(10_000);
    }

    [Theory]
    [InlineData("Oct-14")]
    [InlineData("05-sept")]
    [InlineData("2026-05-09")]
    [InlineData("46151")]
    public void An_age_group_turned_into_a_date_is_named_as_such(string date) =>
        box.Replace("s/deaths.csv", "0-14", date).Run("estimate @s").Refuses("line 7, column age_group", "into a date");

    [Fact]
    public void A_date_cell_of_a_workbook_is_named_by_its_row()
    {
        box.Write(
                "s/deaths.xlsx",
                SavedForms.Workbook(box.Text("s/deaths.csv"), sheet =>
                    sheet.Cell(9, 5).Value = new DateTime(2026, 10, 14)
                )
            )
            .Run("estimate @s")
            .Refuses("one file for each table");
        File.Delete(box["s/deaths.csv"]);

        box.Run("estimate @s").Refuses("deaths.xlsx, line 9, column age_group", "into a date");
    }

    [Theory]
    [InlineData(
        "1976,ON,0",
        "Ontario and the west\n1976,ON,0",
        "line 5: found \"Ontario and the west\" among the rows"
    )]
    [InlineData("1976,QC,1,5", "1976,\"QC,1,5", "a quote that is not closed")]
    [InlineData("1976,ON,2+,14", "1976", "line 7, column count")]
    [InlineData(",count", ",count,Count", "2 columns of this name")]
    public void No_row_is_dropped_unseen(string old, string with, string message) =>
        box.Replace("s/divorces.csv", old, with).Run("estimate @s").Refuses(message);

    [Fact]
    public void Each_limit_has_a_clear_refusal()
    {
        var person = "1,1,R,head,40,male,single,1\n";
        box.Write("r.csv", Studies.RosterHeader + "\n" + new string('x', 2 << 20))
            .Run("recode @r.csv --out @o")
            .Refuses("line 2", "more than 1 MiB");
        box.Write("r.csv", Studies.RosterHeader + new string(',', 10_001))
            .Run("recode @r.csv --out @o")
            .Refuses("too many columns");
        box.Write("r.csv", Studies.RosterHeader + "\n" + string.Concat(Enumerable.Repeat(person, 1001)))
            .Run("recode @r.csv --out @o")
            .Refuses("line 1002", "at most 1,000 persons");
        box.Write(
                "r.csv",
                string.Join(
                    '\n',
                    Enumerable
                        .Range(1, 2001)
                        .Select(id => $"{id},1,R,head,40,male,single,1")
                        .Prepend(Studies.RosterHeader)
                )
            )
            .Write("t.csv", "region,families\nR,1")
            .Run("distribute @r.csv --totals @t.csv --by household --out @o")
            .Refuses("more than 2,000 different values");
        var padding = SavedForms.Gzip(Encoding.UTF8.GetBytes(new string(' ', 1 << 19) + "\n"));
        box.Write(
                "r.gz",
                [
                    .. SavedForms.Gzip(Encoding.UTF8.GetBytes($"{Studies.RosterHeader}\n{person}")),
                    .. Enumerable.Repeat(padding, 600).SelectMany(part => part),
                ]
            )
            .Run("recode @r.gz --out @o")
            .Refuses("once unzipped");
        box.Write("r.gz", SavedForms.Gzip(Encoding.UTF8.GetBytes(Studies.TwoProvinces["survey/1977.csv"]))[..^30])
            .Run("recode @r.gz --out @o")
            .Refuses("cut-off");
    }

    [Fact]
    public void Check_gives_every_fault_and_doubt_and_writes_nothing()
    {
        box.Run("check @s").Succeeds().Out.Should().Contain("sound");
        box.Replace("s/marriages.csv", "single,80", "single,90")
            .Replace("s/death_dissolution.csv", "0.8", "80")
            .Replace("s/deaths.csv", "ON,female,0-14", "Ontaro,female,0-14")
            .Append("s/study.toml", "[survey]\nwieght = \"head\"")
            .Write("s/split.csv", "input")
            .Write(
                "s/divorces.csv",
                "calendar_year,region,dependent_children,count\n1976,QC,0,90\n1977,QC,0,900\n1976,ON,0,0\n1977,ON,0,20"
            );

        box.Run("check @s")
            .Refuses(
                "110 brides and 100 grooms",
                "looks like a percentage",
                "did you mean \"ON\"?",
                "did you mean \"survey.weight\"?",
                "jumps from 90 to 900 in 1977",
                "zero for ON in 1976",
                "Was splits.csv meant?"
            );

        Directory.GetFileSystemEntries(box["s"]).Select(Path.GetFileName).Should().NotContain(["out", "famest.db"]);
    }

    [Fact]
    public void A_table_under_a_longer_name_is_not_passed_over_in_silence() =>
        box.Write("s/death_dissolution_1976.csv", "sex")
            .Run("check @s")
            .Succeeds()
            .Error.Should()
            .Contain("death_dissolution_1976.csv is not read. Was death_dissolution.csv meant?");

    [Fact]
    public void A_province_outside_the_study_is_named_once_and_not_taken_for_a_slip() =>
        box.Append("s/divorces.csv", "1976,BC,0,5\n1976,BC,1,5\n1976,BC,2+,5")
            .Run("check @s")
            .Refuses("\"BC\"; expected a region of the census: QC, ON", "1 fault(s)");

    public void Dispose() => box.Dispose();
}
