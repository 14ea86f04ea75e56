using ClosedXML.Excel;
using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Reports;

namespace FamilyEstimates.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const int HeaderRow = 3;

    private readonly Sandbox box = new();

    [Fact]
    public void A_sheet_holds_each_years_released_figures_as_numbers_and_nothing_of_the_hidden_ones()
    {
        box.WriteAll("s", Studies.Synthetic).Run("estimate @s").Succeeds();
        Dictionary<string, string> labels = new()
        {
            ["couple"] = "Couple",
            ["male_lone_parent"] = "Male lone parent",
            ["female_lone_parent"] = "Female lone parent",
            ["total"] = "Total",
        };
        var released = box.Table("s/out/release.csv")
            .Where(row => (row["unit"], row["characteristic"]) == ("families", "family_type"))
            .Select(row =>
                $"{labels.GetValueOrDefault(row["region"], row["region"])} {labels[row["category"]]} {row["year"]}: "
                + $"{row["published"]}{row["quality"]}"
            );

        using XLWorkbook book = new(box["s/out/estimates.xlsx"]);
        var sheet = book.Worksheet("3 Family type");
        var shown =
            from row in sheet.AutoFilter.Range.Rows().Skip(1)
            from cell in row.Cells().Skip(2)
            let year = sheet.Cell(HeaderRow, cell.Address.ColumnNumber).GetText()
            select $"{row.Cell(1).GetText()} {row.Cell(2).GetText()} {year}: {FigureAndMark(cell)}";

        shown.Order().Should().NotBeEmpty().And.Equal(released.Order());
        sheet.CellsUsed().Should().NotContain(cell => cell.GetString().Contains("clusters"));
    }

    [Theory]
    [InlineData("en", "Region")]
    [InlineData("fr", "Région")]
    public void Every_table_leads_with_the_latest_year_and_has_a_filter_frozen_headings_and_a_print_layout(
        string language,
        string region
    )
    {
        box.WriteAll("s", Studies.Synthetic).Run($"estimate @s --lang {language}").Succeeds();

        using XLWorkbook book = new(box["s/out/estimates.xlsx"]);
        var tables = book.Worksheets.Skip(1).SkipLast(1).ToList();
        tables.Should().HaveCountGreaterThan(3);
        foreach (var sheet in tables)
        {
            var headings = sheet.Row(HeaderRow).CellsUsed().Select(cell => cell.GetText()).ToList();
            headings[0].Should().Be(region);
            var years = headings.Skip(sheet.SheetView.SplitColumn).ToList();
            years.Should().NotBeEmpty().And.BeInDescendingOrder().And.OnlyContain(year => year.All(char.IsDigit));
            sheet.AutoFilter.Range.ColumnCount().Should().Be(headings.Count);
            sheet.SheetView.SplitRow.Should().Be(HeaderRow);
            var page = sheet.PageSetup;
            (page.FirstRowToRepeatAtTop, page.LastRowToRepeatAtTop, page.PagesWide).Should().Be((1, HeaderRow, 1));
            page.Footer.Right.GetText(XLHFOccurrence.OddPages).Should().ContainAll("&P", "&N");
        }
    }

    [Fact]
    public void The_account_opens_on_the_total_and_holds_each_regions_worked_figures()
    {
        box.WriteAll("s", Studies.TwoProvinces).Run("estimate @s").Succeeds();
        box.Run("estimate @s --out @again").Succeeds();

        using XLWorkbook book = new(box["s/out/estimates.xlsx"]);
        var rows = book.Worksheet("2 Components").AutoFilter.Range.Rows().Skip(1).ToList();
        rows.Should().OnlyContain(row => row.WorksheetRow().IsHidden == (row.Cell(1).GetText() != "Total"));
        rows.Where(row => row.Cell(2).GetText() == "Opening")
            .Select(row => (row.Cell(1).GetText(), row.Cell(3).GetDouble()))
            .Should()
            .Equal(("Total", 30_000), ("ON", 20_000), ("QC", 10_000));
        File.ReadAllBytes(box["again/estimates.xlsx"]).Should().Equal(File.ReadAllBytes(box["s/out/estimates.xlsx"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Modelled_figures_are_in_italics_with_a_note(bool isModelled)
    {
        using var book = Of(Survey(year: null, ["2", "3"], isModelled));

        var sheet = book.Worksheet("1 Size");
        var figures = sheet.Range("B4:D4").Cells().ToList();
        figures.Select(FigureAndMark).Should().Equal("500E", "500E", "1000");
        figures.Select(cell => cell.Style.Font.Italic).Should().Equal(isModelled, isModelled, false);
        sheet.CellsUsed().Any(cell => cell.GetString().Contains("are modelled")).Should().Be(isModelled);
    }

    [Fact]
    public void A_category_that_the_latest_year_lacks_keeps_its_place()
    {
        SurveyResult[] surveys = [Survey(2020, ["2", "3", "4"]), Survey(2021, ["2", "4"])];

        var sheet = SurveySheets.Of(surveys, Language.English).Single().Sheet;

        sheet.Header.Should().Equal("Region", "Size", "2021", "2020");
        var rows = sheet.Rows.Take(4).ToList();
        rows.Select(row => row[1]).Should().Equal("2", "3", "4", "Total");
        rows[1][2].Should().Be("..");
    }

    public void Dispose() => box.Dispose();

    private static XLWorkbook Of(SurveyResult survey) =>
        new(new MemoryStream(EstimatesWorkbook.Of(survey, Language.English)));

    /// <summary>One synthetic region, with 500 families of each size and a coefficient of variation of 20%.</summary>
    private static SurveyResult Survey(int? year, string[] sizes, bool isModelled = false)
    {
        var share = 1.0 / sizes.Length;
        SurveyCell cell = new(share, 500, share * 0.2, 40, 40 * sizes.Length) { IsModelled = isModelled };
        var row = Array.ConvertAll(sizes, _ => cell);
        SurveyTable table = new(["size"], [.. sizes.Select(size => new[] { size })], ["A", "total"], [row, row]);
        ReleasePolicy policy = new(5, 10, 0.166, 0.333, 5);
        return new(year, "synthetic.csv", new(), new(), policy)
        {
            Families = [new(table, policy)],
            EconomicFamilies = [],
            Households = [],
            WeightShareInReview = 0,
            Replicates = 0,
            Strata = 1,
            Clusters = 80,
            SingleClusterStrata = 0,
            IsCalibrated = false,
            WithTotals = ["families"],
        };
    }

    private static string FigureAndMark(IXLCell cell)
    {
        if (!cell.Value.IsNumber)
            return cell.GetText() is "x" or "F" ? cell.GetText() : $"text {cell.GetText()}";
        var mark = cell.Style.NumberFormat.Format.EndsWith("\" E\"", StringComparison.Ordinal) ? "E" : "";
        return $"{cell.GetDouble()}{mark}";
    }
}
