using System.Text.RegularExpressions;
using System.Xml.Linq;
using ClosedXML.Excel;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class PublicationTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("=1+1")]
    [InlineData("'@SUM(A1)")]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("x'); DROP TABLE runs; --")]
    [InlineData("../a^{b}&c")]
    public void A_regions_name_stays_text_everywhere(string name)
    {
        var typed = SpreadsheetText.Guard(name);
        box.WriteAll(
                "s",
                Studies.TwoProvinces.ToDictionary(
                    file => file.Key,
                    file => file.Value.Replace("QC", typed, StringComparison.Ordinal)
                )
            )
            .Append("s/census_families.csv", $"1977,{typed},10000\n1977,ON,20000");

        box.Run("estimate @s").Succeeds();
        box.Run("backtest @s").Succeeds();

        using XLWorkbook book = new(box["s/out/estimates.xlsx"]);
        var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        cells
            .Should()
            .NotContain(cell => cell.HasFormula)
            .And.Contain(cell => cell.Value.IsText && cell.Value.GetText() == name);
        box.Table("s/out/components.csv")
            .Select(row => row["region"])
            .Should()
            .Contain(typed)
            .And.NotContain(region => region.StartsWith('='));
        foreach (var html in new[] { box.Text("s/out/report.html"), box.Text("s/backtest/report.html") })
        {
            System.Net.WebUtility.HtmlDecode(html).Should().Contain(name);
            html.Should().NotContain("<script");
            Regex
                .Matches(html, "<svg.*?</svg>", RegexOptions.Singleline)
                .Select(chart => XElement.Parse(chart.Value).Attribute("aria-label")!.Value)
                .Should()
                .NotBeEmpty()
                .And.OnlyContain(words => words.Any(char.IsDigit));
        }

        box.Run("runs @s").Succeeds().Out.Should().ContainAll("estimate", "backtest");
    }

    [Fact]
    public void French_changes_words_and_number_formats_but_not_the_csv_files()
    {
        box.Run("init @s --example canada-1971-1976").Succeeds();

        box.Run("estimate @s --out @en").Succeeds();
        box.Run("estimate @s --lang fr --out @fr").Succeeds();

        box.Text("fr/report.html")
            .Should()
            .ContainAll("lang=\"fr\"", "5\u00A0708\u00A0630", "+13,2\u00A0%", "Hypothèses")
            .And.NotContainAny("5,708,630", "Assumptions");
        box.Text("fr/components.csv").Should().Be(box.Text("en/components.csv"));
        using XLWorkbook book = new(box["fr/estimates.xlsx"]);
        book.Worksheet(1).Name.Should().Be("Sommaire");
    }

    public void Dispose() => box.Dispose();
}
