using FamilyEstimates.Domain;
using FamilyEstimates.Review;

namespace FamilyEstimates.Tests;

/// <summary>What famest says to a user who follows the tutorial, on its made-up downloads.</summary>
public sealed class FirstStepsTests : IDisposable
{
    private readonly Sandbox box = new();

    public FirstStepsTests() => box.Run("init @d --example downloads").Succeeds();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("en", "30 rows, 2011.", "rows, 2011 to 2024.")]
    [InlineData("fr", "30 lignes, 2011.", "lignes, de 2011 à 2024.")]
    public void A_span_of_one_year_is_that_year(string language, string ofOneYear, string ofSeveral)
    {
        Import("census-2011", language).Out.Should().Contain(ofOneYear);
        Import("1710000501", language).Out.Should().Contain(ofSeveral);
    }

    [Fact]
    public void A_sentence_and_a_fault_word_one_year_too()
    {
        YearSpan.During(2011, 2011).InFrench().Should().Be("en 2011");
        YearSpan.During(2011, 2012).ToString().Should().Be("from 2011 to 2012");
        box.WriteAll("t", Studies.TwoProvinces).Run("estimate @t").Succeeds();

        box.Run("runs @t 2").Refuses("run 1, the only one stored");
        box.Write("t/divorces.csv", "year,region,dependent_children,count\n1976,QC,0,5")
            .Run("check @t")
            .Refuses("every region in 1976;");
    }

    [Fact]
    public void An_import_says_what_to_do_about_a_detail_that_is_lacking()
    {
        Import("1710000501")
            .Out.Should()
            .Contain("not broken down by sex. Nothing needs doing")
            .And.NotContain("splits");
        Import("1710000801-eng").Out.Should().Match("*deaths.csv is not broken down by*components*splits.csv*");
    }

    [Fact]
    public void A_population_with_no_ages_is_told_so_and_mended_as_the_import_says()
    {
        var lines = box.Text("d/made-up-1710000501.csv").Split('\n');
        box.Write(
            "all.csv",
            string.Join('\n', lines.Where((line, i) => i == 0 || line.Contains("All ages", StringComparison.Ordinal)))
        );
        Import("census-2021");

        box.Run("import @all.csv --as population --out @s")
            .Succeeds()
            .Out.Should()
            .Contain("by age, which a study needs");

        box.Run("import @d/made-up-1710000501.csv --force --out @s").Succeeds();
        box.Run("check @s").Succeeds();
    }

    [Fact]
    public void What_an_import_wrote_is_named_with_its_use_and_a_users_own_column_as_unused()
    {
        ImportAll();

        var said = box.Run("check @s").Succeeds().Error;

        said.Should().NotContainAny("not used", "does not use");
        said.Should()
            .Match("*source (a note of origin)*Kept in case*components*deaths.csv, international_migration.csv.*");
        box.Replace("s/events.csv", ",source", ",remark").Write("s/marriage_pairs.csv", "count\n1");
        box.Run("check @s")
            .Succeeds()
            .Error.Should()
            .ContainAll("not used: remark", "does not use: marriage_pairs.csv.");
    }

    [Fact]
    public void A_backtest_is_titled_with_the_years_tested_and_its_number_is_explained()
    {
        ImportAll();

        box.Run("backtest @s").Succeeds();

        box.Text("s/backtest/report.html").Should().Contain("<h1>Errors of closure, 2011 to 2021</h1>");
        box.Run("estimate @s").Succeeds().Error.Should().ContainAll("run 2", "backtests are numbered together");
        box.Run("compare @s 1 2").Refuses("run 1 is a backtest", "in this study means 2");
    }

    [Fact]
    public void Headship_asks_only_for_the_table_that_is_lacking()
    {
        ImportAll();

        box.Run("estimate @s --method headship")
            .Refuses("--method: found headship", "It needs family_heads.csv for 2021");

        box.Write("s/family_heads.csv", "year,region,age_group,count\n2021,QC,15+,6000");
        File.Delete(box["s/population.csv"]);
        box.Run("estimate @s --method headship").Refuses("It needs population.csv for 2021");
    }

    [Fact]
    public void Surveys_before_the_census_get_one_warning()
    {
        ImportAll();
        foreach (var year in new[] { 2016, 2018, 2019, 2020 })
            AddSurvey(year);

        var warnings = box.Run("estimate @s --method per_adult").Succeeds().Error.Split('\n');

        warnings
            .Should()
            .ContainSingle(line => line.Contains("not tabulated"))
            .Which.Should()
            .Contain("2016, 2018–2020");
    }

    [Fact]
    public void Combined_totals_are_said_to_draw_on_surveys_only_with_one_of_the_census_year()
    {
        ImportAll();
        AddSurvey(2024);
        Verdict().Should().NotContain("held fixed");

        AddSurvey(2021);
        Verdict().Should().Contain("totals draw on its surveys");

        string Verdict()
        {
            var queue = ReviewQueue.Open(box["s"]);
            return Language.English[queue.Doubt(queue.InOrder()).Verdict()];
        }
    }

    private Outcome Import(string download, string language = "en") =>
        box.Run($"import @d/made-up-{download}.csv --out @s --lang {language}").Succeeds();

    private void ImportAll()
    {
        foreach (var download in new[] { "census-2011", "census-2016", "census-2021", "1710000501", "1710000801-eng" })
            Import(download);
    }

    private void AddSurvey(int year) =>
        box.Write($"s/survey/{year}.csv", Studies.Synthetic["survey/2021.csv"].TrimEnd());
}
