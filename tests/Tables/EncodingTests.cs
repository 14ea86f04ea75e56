using System.Text;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class EncodingTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("windows-1250", 1250, "Małopolskie", "Łódź")]
    [InlineData("windows-1250", 1250, "Středočeský", "Praha")]
    [InlineData("windows-1251", 1251, "Москва", "Тверь")]
    [InlineData("shift-jis", 932, "東京", "大阪")]
    [InlineData("gbk", 936, "北京", "上海")]
    [InlineData("macroman", 10000, "Montréal", "Laval")]
    [InlineData("cp850", 850, "Montréal", "Laval")]
    public void Another_code_page_is_refused_by_name_and_read_once_stated(
        string name,
        int page,
        string first,
        string second
    )
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
        box.Write("e.csv", encoding.GetBytes($"region,estimate,census\n{first},90,100\n{second},210,200\n"));

        box.Run("backtest --estimates @e.csv --out @o").Refuses("line 2", "--encoding", $"\"{first}\" in {name}");
        box.Run($"backtest --estimates @e.csv --out @o --encoding {name}").Succeeds();

        box.Table("o/closure.csv").Select(row => row["region"]).Should().Contain([first, second]);
    }

    [Theory]
    [InlineData(
        "Île-du-Prince-Édouard, créée à l’été, «\u00A0Œuvre\u00A0», 1\u00A0234, n°\u00A01, Québec¹, km², çà, ÂGE, GroupeÂge"
    )]
    [InlineData(
        "Größe, São, Açores, Cataluña, ¿Cuántos?, Sør-Trøndelag, Þórshöfn, Hämeenlinna, Forlì, 1ª, £5, 15–24, “côté”…"
    )]
    public void Western_words_pass_for_Windows_1252(string words) =>
        words.Split([' ', ',', '-']).Should().OnlyContain(word => WesternText.IsPlausible(word));

    [Fact]
    public void A_code_page_that_first_shows_deep_in_a_file_is_refused_at_its_line()
    {
        var rows = string.Concat(Enumerable.Repeat("5,1,a\n7,0,b\n", 200_000));
        box.Write("e.csv", CodePages.Named("1251")!.GetBytes($"stop,event,place\n{rows}3,1,Москва\n"))
            .Run("hazard @e.csv --covariates place --out @o")
            .Refuses("line 400002", "windows-1251");
    }

    [Fact]
    public void Another_code_page_does_no_harm_in_a_column_that_is_not_read()
    {
        box.Write("e.csv", CodePages.Named("1251")!.GetBytes("region,estimate,census,note\nA,90,100,Москва\n"));

        box.Run("backtest --estimates @e.csv --out @o").Succeeds();

        box.Table("o/closure.csv")[0].Number("difference").Should().Be(-10);
    }

    [Fact]
    public void A_study_states_its_encoding_and_may_have_Unicode_tables_too()
    {
        box.WriteAll(
                "s",
                Studies.TwoProvinces.Select(file => KeyValuePair.Create(file.Key, file.Value.Replace("QC", "Łódź")))
            )
            .Write("s/deaths.csv", CodePages.Named("cp1250")!.GetBytes(box.Text("s/deaths.csv")));

        box.Run("check @s").Refuses("deaths.csv", "windows-1250");
        box.Run("check @s --encoding utf-8").Refuses("not text in utf-8");
        box.Run("check @s --encoding windows-1250").Succeeds();
        box.Replace("s/study.toml", "definition", "encoding = \"windows-1250\"\ndefinition")
            .Run("estimate @s")
            .Succeeds();

        box.Account("Łódź").Number("deaths").Should().Be(-35);
    }

    [Theory]
    [InlineData(65001, "UTF-8")]
    [InlineData(1200, "UTF-16")]
    [InlineData(1252, "Windows-1252")]
    public void A_reader_knows_its_encoding(int page, string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        using var table = TableFile.Open(new("t.csv", encoding.GetBytes("region\nQuébec\n")), new(new()), "region");

        table.EncodingName.Should().Be(name);
    }

    /// <summary>The composed forms are those of Python's unicodedata.</summary>
    [Theory]
    [InlineData("Que\u0301bec", "Qu\u00E9bec")]
    [InlineData("Vie\u0302\u0323t", "Vi\u1EC7t")]
    [InlineData("\u1109\u1165\u110B\u116E\u11AF", "\uC11C\uC6B8")]
    [InlineData("\u304B\u3099", "\u304C")]
    [InlineData("\u212B", "\u00C5")]
    [InlineData("\u0958", "\u0915\u093C")]
    [InlineData("Q\u200BC", "QC")]
    [InlineData("１２．５", "12.5")]
    public void Texts_that_look_alike_have_one_form(string typed, string canonical) =>
        UnicodeText.Canonical(typed).Should().Be(canonical);

    [Fact]
    public void A_level_is_one_in_either_form_in_cells_and_flags()
    {
        box.Write("e.csv", "stop,event,x\n1,1,n\u00E9\n2,1,b\n３,1,ne\u0301\n4,1,b\n5,0,n\u00E9\n6,1,b")
            .Run("hazard @e.csv --model exponential --covariates x --reference x=ne\u0301 --out @o")
            .Succeeds();

        // Three events in 12 years against two in 9.
        box.Table("o/coefficients.csv")[0]
            .Number("estimate")
            .Should()
            .BeApproximately(Math.Log(3.0 / 12 / (2.0 / 9)), 1e-6);
    }

    public void Dispose() => box.Dispose();
}
