namespace FamilyEstimates.Tests;

public sealed class MergedStatusTests : IDisposable
{
    private readonly Sandbox box = new();

    public MergedStatusTests() =>
        box.Write(
                "r.csv",
                """
                household,person,region,relationship,age,sex,marital_status,weight
                1,1,A,head,40,female,4,30
                1,2,A,child,9,male,,30
                2,1,A,head,40,male,2,60
                2,2,A,spouse,40,female,2,60
                3,1,A,head,40,female,4,10
                """
            )
            .Write("l.toml", "[codes.marital_status]\n2 = 'married|common_law'\n4 = 'divorced|separated'")
            .Write("t.csv", "region,families\nA,900");

    [Fact]
    public void The_recode_keeps_a_merged_status()
    {
        box.Run("recode @r.csv --layout @l.toml --out @o").Succeeds().Warnings.Should().BeEmpty();

        box.Table("o/review.csv").Should().BeEmpty();
        box.Text("o/household_family.csv").Should().ContainAll("separated|divorced", "married|common_law");
    }

    [Theory]
    [InlineData("en", "Separated or divorced")]
    [InlineData("fr", "Séparé ou divorcé")]
    public void A_merged_status_is_a_category_with_a_label(string language, string label)
    {
        box.Run($"distribute @r.csv --layout @l.toml --totals @t.csv --lang {language} --out @o").Succeeds();

        box.Table("o/families.csv")
            .Where(row => row["characteristic"] == "head_marital_status" && row["region"] == "A")
            .Select(row => (row["category"], Math.Round(row.Number("families"), 6)))
            .Should()
            .Equal(("married|common_law", 600), ("separated|divorced", 300));
        System.Net.WebUtility.HtmlDecode(box.Text("o/report.html")).Should().Contain(label);
        using ClosedXML.Excel.XLWorkbook workbook = new(box["o/estimates.xlsx"]);
        workbook
            .Worksheets.SelectMany(sheet => sheet.CellsUsed())
            .Select(cell => cell.GetString())
            .Should()
            .Contain(label);
    }

    /// <summary>The wife's death would end a childless couple. Of the other women, 30 in 40 are lone parents.</summary>
    [Fact]
    public void Parameters_count_a_person_under_each_status_that_they_may_have()
    {
        var run = box.Run("parameters @r.csv --layout @l.toml --min-sample 1 --out @o").Succeeds();

        run.Warnings.Should().Contain("merged as separated|divorced");
        box.Table("o/death_dissolution.csv")
            .Where(row => row["sex"] == "female" && row["age_group"] == "35-44")
            .Select(row => (row["marital_status"], row.Number("probability")))
            .Should()
            .Equal(("married", 1), ("divorced", 0.75), ("common_law", 1));
    }

    public void Dispose() => box.Dispose();
}
