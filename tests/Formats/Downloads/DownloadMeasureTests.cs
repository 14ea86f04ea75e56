using static FamilyEstimates.Tests.MadeUpDownloads;

namespace FamilyEstimates.Tests;

/// <summary>Units, frequencies, grades and idle flags. The figures are made up.</summary>
public sealed class DownloadMeasureTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("Indicator", "2011-12|Canada|Number of deaths|21000", "2011-12")]
    [InlineData("Indicator", "2000-01|Canada|Nombre de décès|21000", "2000-01")]
    [InlineData("Month of death", "2011|Canada|Month of death, December|21000", "December")]
    [InlineData("Trimestre", "2011|Canada|Premier trimestre|21000", "Premier trimestre")]
    [InlineData("Sex|UOM", "2011|Canada|Both sexes|Rate per 1,000 population|7.1", "Rate per 1,000")]
    [InlineData("Sexe|UOM", "2011|Canada|Hommes|Pourcentage|51", "Pourcentage")]
    [InlineData("Indicator", "2011|Canada|Taux de mortalité|7.1", "Taux de mortalité")]
    [InlineData("Indicator", "2011|Canada|Births|7", "no cell of what was asked for")]
    public void What_is_no_yearly_count_is_refused_by_name(string dimensions, string cell, string name) =>
        box.Write("d.csv", Long(dimensions, cell)).Import("d.csv", "--as deaths").Refuses(name);

    [Fact]
    public void The_frequency_of_a_displayed_table_is_read()
    {
        const string Quarterly = """
            "Deaths by period"
            "Frequency: Quarterly"

            "Geography","Quebec"
            "Estimates","2011"
            ,"Persons"
            "Deaths","15,000"
            """;

        box.Write("d.csv", Quarterly).Import("d.csv").Refuses("Quarterly");
    }

    [Theory]
    [InlineData("Persons in thousands", "units")]
    [InlineData("Persons in thousands", "thousands")]
    [InlineData("Personnes (x 1 000)", "unités")]
    public void A_scale_in_the_unit_is_applied_once(string unit, string scalar)
    {
        box.Write("d.csv", Long("Indicator|UOM|SCALAR_FACTOR", $"2011|Quebec|Deaths|{unit}|{scalar}|1.5"));

        box.Import("d.csv").Succeeds();

        box.Rows("deaths").Should().Equal("2011,QC,1500");
    }

    [Theory]
    [InlineData("Sex or gender", "Both sexes|200;Males|100;Females|100")]
    [InlineData("Sexe ou genre", "Les deux sexes|200")]
    [InlineData("Age at divorce", "Total – Age|200;30 to 34 years|95;35 to 39 years|105")]
    [InlineData("Sex", "Females|100")]
    [InlineData("Gender composition of the couple", "Total – Gender composition|100")]
    public void A_divorce_takes_one_family_away(string dimension, string cells)
    {
        var rows =
            from year in "2017 2018".Split()
            from cell in cells.Split(';')
            select $"{year}|Canada|Divorces|{cell}";
        box.Write("d.csv", Long($"Indicator|{dimension}", rows));
        WriteStudyOfDivorces();

        box.Import("d.csv").Succeeds();
        box.Run("estimate @s").Succeeds();

        box.Table("s/out/components.csv")[0].Number("divorces").Should().BeApproximately(-100, 1e-9);
    }

    [Theory]
    [InlineData(2018, true)]
    [InlineData(2020, false)]
    public void A_grade_follows_its_figure_to_the_estimates_that_rest_on_it(int year, bool isUsed)
    {
        var rows = Enumerable.Range(2017, 4).Select(when => $"{when}|Canada|Divorces|{(when == year ? "E" : "A")}|90");
        box.Write("d.csv", Long("Indicator|STATUS", rows));
        WriteStudyOfDivorces();

        box.Import("d.csv").Succeeds().Error.Should().Contain($"use with caution: Canada in {year}");
        var warnings = box.Run("estimate @s").Succeeds().Warnings;

        box.Rows("divorces").Should().Contain(["2017,Canada,90,A", $"{year},Canada,90,E"]);
        box.Rows("events").Should().Contain($"{year},Canada,divorces,90,E");
        warnings.Contains("divorces.csv: the estimates rest on 1", StringComparison.Ordinal).Should().Be(isUsed);
    }

    [Theory]
    [InlineData("--from 2000", "--from 2000 has no effect")]
    [InlineData("--to 2020", "--to 2020 has no effect")]
    [InlineData("--as deaths", "--as deaths has no effect")]
    [InlineData("--where Indicator=Deaths", "Indicator=Deaths\" has no effect")]
    [InlineData("--from 2012", null)]
    public void A_flag_with_no_effect_is_named(string flag, string? warning)
    {
        box.Write("d.csv", Long("Indicator", "2011|Quebec|Deaths|5", "2012|Quebec|Deaths|6"));

        var warnings = box.Import("d.csv", flag).Succeeds().Warnings;

        if (warning is null)
            warnings.Should().BeEmpty();
        else
            warnings.Should().Contain(warning);
    }

    public void Dispose() => box.Dispose();

    private void WriteStudyOfDivorces() =>
        box.Write("s/census_families.csv", "year,region,families\n2017,Canada,10000")
            .Write(
                "s/splits.csv",
                """
                input,dimension,category,share,source
                divorces,dependent_children,0,1,made up
                divorces,dependent_children,1,0,made up
                divorces,dependent_children,2+,0,made up
                """
            )
            .Write(
                "s/study.toml",
                """
                census_year = 2017
                last_year = 2018
                omit = ["marriages", "deaths", "international_migration", "interprovincial"]
                """
            );
}
