using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using FamilyEstimates.Reports;

namespace FamilyEstimates.Tests;

/// <summary>The files that we write, as two other libraries read them.</summary>
public sealed class WorkbookFormatTests
{
    [Fact]
    public void A_studys_workbook_is_valid_and_its_contents_lead_to_each_sheet()
    {
        using Sandbox box = new();
        box.WriteAll("s", Studies.Synthetic).Run("estimate @s --lang fr").Succeeds();
        var file = File.ReadAllBytes(box["s/out/estimates.xlsx"]);

        Errors(file).Should().BeEmpty();
        using XLWorkbook book = new(new MemoryStream(file));
        var targets = book.Worksheet(1).Hyperlinks.Select(link => link.InternalAddress.Replace("'", ""));
        targets.Should().Equal(book.Worksheets.Skip(1).Select(sheet => $"{sheet.Name}!A1"));
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("<b> & \"c\"")]
    [InlineData(" spaces ")]
    [InlineData("two\nlines")]
    [InlineData("bell\u0007")]
    [InlineData("_x0041_")]
    [InlineData("家族 👪")]
    public void Any_text_is_read_back_as_the_same_text(string text)
    {
        object?[] row = [text];
        var file = Workbook.Of(new Sheet(text, null, ["text"], [row]));

        Errors(file).Should().BeEmpty();
        using XLWorkbook book = new(new MemoryStream(file));
        var cell = book.Worksheet(1).Cell("A2");
        (cell.GetText(), cell.HasFormula).Should().Be((text, false));
    }

    [Fact]
    public void A_wide_table_runs_past_column_Z_and_repeats_its_labels_on_each_page()
    {
        var header = Enumerable.Range(1, 30).Select(column => $"c{column}").ToList();
        object?[] row = ["A", .. Enumerable.Range(2, 28).Cast<object>(), new Formatted(double.NaN)];
        Sheet wide = new("wide", "Title", header, [row])
        {
            HasFilter = true,
            Notes = ["A note"],
            DropDowns = [new("c28", _ => "1,28")],
        };

        var file = Workbook.Of(wide);

        Errors(file).Should().BeEmpty();
        using XLWorkbook book = new(new MemoryStream(file));
        var sheet = book.Worksheet(1);
        (sheet.Cell("Z4").GetDouble(), sheet.Cell("AA4").GetDouble()).Should().Be((26, 27));
        sheet.Cell("AD4").GetText().Should().Be("..");
        sheet.MergedRanges.Single().RangeAddress.ToString().Should().Be("A6:AD6");
        sheet.DataValidations.Single().Ranges.Single().RangeAddress.ToString().Should().Be("AB4:AB4");
        var page = sheet.PageSetup;
        (page.PagesWide, page.LastColumnToRepeatAtLeft, page.LastRowToRepeatAtTop).Should().Be((2, 1, 3));
    }

    [Fact]
    public void A_table_with_no_rows_is_valid() =>
        Errors(Workbook.Of(new Sheet("empty", null, ["role"], []) { DropDowns = [new("role", _ => "a,b")] }))
            .Should()
            .BeEmpty();

    private static List<string> Errors(byte[] file)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(file), isEditable: false);
        return
        [
            .. new OpenXmlValidator().Validate(document).Select(error => $"{error.Path?.XPath}: {error.Description}"),
        ];
    }
}
