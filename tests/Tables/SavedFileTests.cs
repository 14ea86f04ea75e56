using System.Text;
using ClosedXML.Excel;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

/// <summary>Made-up tables, as spreadsheets and statistical programs leave them.</summary>
public sealed class SavedFileTests : IDisposable
{
    private const string Cohort = "age,at_risk,events\n20,1000,100\n21,900,90\n22,810,81";

    private readonly Sandbox box = new Sandbox().WriteAll("s", Studies.TwoProvinces);

    [Theory]
    [InlineData(2, "age")]
    [InlineData(4, "events")]
    public void An_error_cell_is_named_and_is_no_blank(int position, string column) =>
        box.Write(
                "c.xlsx",
                SavedForms.Workbook(Cohort, sheet => sheet.Cell(5, position).Value = XLError.IncompatibleValue)
            )
            .Run("cohort @c.xlsx --out @o")
            .Refuses($"line 5, column {column}", "#VALUE!", "formula");

    [Fact]
    public void A_row_of_errors_is_no_comment() =>
        box.Write("c.csv", $"{Cohort}\n#REF!,#REF!,#REF!").Run("cohort @c.csv --out @o").Refuses("line 5", "#REF!");

    [Theory]
    [InlineData(XLWorksheetVisibility.Hidden)]
    [InlineData(XLWorksheetVisibility.VeryHidden)]
    public void The_visible_sheet_is_read_and_what_is_hidden_is_named(XLWorksheetVisibility hidden)
    {
        var book = SavedForms.Workbook("count\n500", draft =>
        {
            var final = draft.CopyTo("final");
            final.Cell(4, 2).Value = 900;
            final.Row(4).Hide();
            draft.Visibility = hidden;
            draft.Workbook.Worksheet(1).Visibility = hidden;
        });
        ReadOptions options = new(new());
        using var table = TableFile.Open(new("t.xlsx", book), options, "count");
        table.Next();

        (table.Sheet, table.Text(table.Required("count"))).Should().Be(("final", "900"));
        TableFile.Grid(new("t.xlsx", book), new(new()))[^1].Cells.Should().Contain("900");
        string.Join(' ', options.Findings.Doubts.Select(doubt => doubt.ToString()))
            .Should()
            .ContainAll("are not: Table", "from row 4");
    }

    [Fact]
    public void A_table_only_on_a_hidden_sheet_is_refused() =>
        box.Write("c.xlsx", SavedForms.Workbook(Cohort, sheet => sheet.Hide()))
            .Run("cohort @c.xlsx --out @o")
            .Refuses("hidden sheet (Table)");

    [Theory]
    [InlineData("Over 64")]
    [InlineData("about 20")]
    [InlineData("married 20")]
    public void Only_a_month_is_blamed_on_a_spreadsheet(string age) =>
        box.Write("c.csv", $"{Cohort}\n{age},729,1").Run("cohort @c.csv --out @o").Refuses("such as 34, 25-34, 65+");

    [Theory]
    [InlineData("\u00A0=\u202F")]
    [InlineData("\u200B =\u3000")]
    public void Settings_may_have_any_kind_of_space(string equals)
    {
        box.Replace("s/study.toml", " = ", equals).Run("estimate @s").Succeeds();

        box.Account("QC").Number("deaths").Should().Be(-35);
    }

    [Fact]
    public void A_curly_quote_is_named_and_brings_no_false_faults()
    {
        File.Delete(box["s/deaths.csv"]);

        box.Append("s/study.toml", "omit = [“deaths”]")
            .Run("estimate @s --method components")
            .Refuses("U+201C", "1 fault(s)");
    }

    [Theory]
    [InlineData("\"\",\"t\",\"died\"\n\"1\",5,1\n\"2\",8,0", 1)]
    [InlineData("\"t\" \"died\"\n\"a\" 5 1\n\"b\" 8 0", 1)]
    [InlineData("Patients\n\nt;died\n5,5;1\n8,5;0\nSource: one, two, three, four", 3)]
    [InlineData("t,died\n5,1,region\n8,0", 1)]
    public void A_header_that_lacks_a_column_is_quoted_from_its_own_line(string text, int line) =>
        box.Write("c.csv", text)
            .Run("backtest --estimates @c.csv --out @o")
            .Refuses($"line {line}, column census", "\"t, died\"");

    [Theory]
    [InlineData("\"\",\"stop\",\"event\"\n\"1\",5,TRUE\n\"2\",15,FALSE")]
    [InlineData("\"stop\" \"event\"\n\"3\" 5 TRUE\n\"a b\" 15 FALSE")]
    [InlineData("\"stop\",\"event\"\n\"7\",5,1\n\"9\",15,0")]
    [InlineData("stop\tevent\n1\t5\t1\n2\t15\t0")]
    [InlineData(",stop,event\n0,5.0,1.0\n1,15.0,0.0")]
    public void Row_names_are_passed_over(string text)
    {
        box.Write("e.csv", text).Run("hazard @e.csv --model exponential --out @o").Succeeds();

        box.Table("o/coefficients.csv")[0].Number("estimate").Should().BeApproximately(Math.Log(1.0 / 20), 1e-6);
    }

    [Fact]
    public void A_decimal_comma_on_every_row_does_not_pass_for_row_names() =>
        box.Write("e.csv", "id,event,stop\n1,1,1,5\n2,0,1,5").Run("hazard @e.csv --out @o").Refuses("under no header");

    [Theory]
    [InlineData("NA")]
    [InlineData("n/a")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    [InlineData("#REF!")]
    public void A_missing_value_is_no_region(string mark) =>
        box.Write("e.csv", $"region,estimate,census\nQuebec,90,100\n{mark},210,200")
            .Run("backtest --estimates @e.csv --out @o")
            .Refuses("line 3, column region", mark);

    [Fact]
    public void NA_among_codes_is_a_region()
    {
        box.Write("e.csv", "region,estimate,census\nMD,90,100\nNA,210,200\nND,5,5")
            .Run("backtest --estimates @e.csv --out @o")
            .Succeeds();

        box.Table("o/closure.csv").Select(row => row["region"]).Should().Contain(["NA", "ND"]);
    }

    [Fact]
    public void A_missing_value_is_no_category_and_no_zero()
    {
        box.Replace("s/deaths.csv", "female", ".f").Run("check @s").Refuses("column sex", "missing value");
        box.Write("c.csv", Cohort.Replace(",90\n", ",NA\n"))
            .Run("cohort @c.csv --out @o")
            .Refuses("line 3, column events", "NA");
    }

    [Fact]
    public void A_study_is_read_with_NA_for_optional_numbers_decimal_codes_and_a_file_open_for_writing()
    {
        box.Write(
                "s/splits.csv",
                "input,dimension,category,share,low,high,source\ndivorces,dependent_children,0,1,NA,NA,assumed"
            )
            .Replace("s/deaths.csv", "QC", "24.0")
            .Write("s/~$deaths.xlsx", "lock");
        using FileStream held = new(box["s/deaths.csv"], FileMode.Open, FileAccess.ReadWrite, FileShare.Read);

        box.Run("estimate @s").Succeeds();

        box.Account("QC").Number("deaths").Should().Be(-35);
    }

    [Theory]
    [InlineData("sav", "$FL2@(#)", "SAVE TRANSLATE")]
    [InlineData("dta", "<stata_dta><header>", "export delimited")]
    [InlineData("dta", "r\u0002\u0001\0", "export delimited")]
    [InlineData("sas7bdat", "\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081\u0060", "proc export")]
    [InlineData("rds", "X\n\0\0\0\u0003", "readRDS(\"deaths.rds\")")]
    [InlineData("rds", "BZh91AY&SY", "readRDS(\"deaths.rds\")")]
    [InlineData("RData", "\u00FD7zXZ\0", "load(\"deaths.RData\")")]
    public void Another_programs_file_in_place_of_a_table_gets_the_line_that_exports_it(
        string ending,
        string start,
        string line
    )
    {
        box.Write($"s/deaths.{ending}", Encoding.Latin1.GetBytes(start)).Run("check @s").Succeeds();
        File.Delete(box["s/deaths.csv"]);

        box.Run("check @s").Refuses(line, "deaths.csv");
    }

    public void Dispose() => box.Dispose();
}
