using System.IO.Compression;
using System.Text;
using static FamilyEstimates.Tests.MadeUpDownloads;

namespace FamilyEstimates.Tests;

public sealed class CensusImportTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithDownloads();

    [Fact]
    public void The_types_of_a_profile_add_up_to_a_published_total_despite_random_rounding()
    {
        box.Import("profile.csv").Succeeds().Out.Should().Contain("QC +10");

        box.Rows("census_families")
            .Should()
            .Equal(
                "2011,ON,couple,1700",
                "2011,ON,male_lone_parent,50",
                "2011,ON,female_lone_parent,250",
                "2011,QC,couple,250",
                "2011,QC,male_lone_parent,10",
                "2011,QC,female_lone_parent,40"
            );
        box.Rows("census_households").Should().Equal("2011,ON,2800", "2011,QC,450");
    }

    [Theory]
    [InlineData("Male parent,,0,x")]
    [InlineData("Male parent,,500,")]
    public void Types_that_are_withheld_or_far_from_their_total_give_way_to_it(string cell)
    {
        box.Replace("profile.csv", "Male parent,,10,", cell).Import("profile.csv").Succeeds();

        box.Rows("census_families").Should().HaveCount(4).And.Contain("2011,QC,all,300");
    }

    [Fact]
    public void A_damaged_figure_of_a_profile_is_named() =>
        box.Replace("profile.csv", "Male parent,,10,", "Male parent,,1O,")
            .Import("profile.csv")
            .Refuses("line 10, column Total", "1O");

    [Fact]
    public void The_profile_of_2016_gives_provinces_and_not_the_cities_of_the_same_name()
    {
        var header = Quoted(
            "CENSUS_YEAR|GEO_CODE (POR)|GEO_LEVEL|GEO_NAME|ALT_GEO_CODE|DIM: Profile of Areas (2247)|"
                + "Member ID: Profile of Areas (2247)|Dim: Sex (3): Member ID: [1]: Total - Sex|"
                + "Dim: Sex (3): Member ID: [2]: Male"
        );
        box.Write(
            "p.csv",
            header
                + """

                2016,"24","1","Quebec","24","Population, 2016",1,900,...
                2016,"24","1","Quebec","24","Private households by household size",51,450,...
                2016,"24","1","Quebec","24","Total number of census families in private households - 100% data",74,300,...
                2016,"24","1","Quebec","24","Total couple families",75,250,...
                2016,"24","1","Quebec","24","Female parent",79,40,...
                2016,"24","1","Quebec","24","Male parent",80,10,...
                2016,"2423","2","Québec","2423","Private households by household size",51,45,...
                """
        );

        box.Import("p.csv").Succeeds();

        box.Rows("census_households").Should().Equal("2016,QC,450");
        box.Rows("census_families")
            .Should()
            .Equal("2016,QC,couple,250", "2016,QC,male_lone_parent,10", "2016,QC,female_lone_parent,40");
    }

    [Fact]
    public void The_zipped_profile_of_2021_gives_economic_families_from_the_full_count()
    {
        const string Economic = "Total - Income statistics for economic families in private households";
        box.Write(
            "data.csv",
            $"""
            CENSUS_YEAR,ALT_GEO_CODE,GEO_NAME,CHARACTERISTIC_ID,CHARACTERISTIC_NAME,C1_COUNT_TOTAL,SYMBOL,C2_COUNT_MEN+,SYMBOL
            2021,"24","Quebec",1,"Population, 2021",900,"",,"..."
            2021,"24","Quebec",50,"Total - Private households by household size - 100% data",450,"",,"..."
            2021,"24","Quebec",78,"Total number of census families in private households - 100% data",300,"",,"..."
            2021,"24","Quebec",79,"  Total couple families",250,"",,"..."
            2021,"24","Quebec",87,"    in which the parent is a woman+",40,"",,"..."
            2021,"24","Quebec",88,"    in which the parent is a man+",10,"",,"..."
            2021,"24","Quebec",290,"{Economic} - 25% sample data",280,"",,"..."
            2021,"24","Quebec",297,"{Economic} - 100% data",290,"",,"..."
            """
        );
        using (var zip = ZipFile.Open(box["p.zip"], ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(box["data.csv"], "98-401-X2021001_English_CSV_data.csv");
            zip.CreateEntryFromFile(box["17100005.csv"], "98-401-X2021001_Geo_starting_row.CSV");
        }

        box.Import("p.zip").Succeeds();

        box.Rows("census_families").Should().HaveCount(3).And.Contain("2021,QC,female_lone_parent,40");
        box.Rows("census_households").Should().Equal("2021,QC,450");
        box.Table("s/census_economic_families.csv").Single().Number("economic_families").Should().Be(290);
    }

    [Fact]
    public void The_French_profile_of_2021_is_read_by_the_numbers_of_its_rows()
    {
        box.Write(
            "p.csv",
            Encoding.Latin1.GetBytes(
                """
                IDUGD,CODE_GÉO_ALT,NOM_GÉO,ID_CARACTÉRISTIQUE,NOM_CARACTÉRISTIQUE,C1_CHIFFRE_TOTAL,SYMBOLE
                a,24,Québec,1,"Population, 2021",900,
                a,24,Québec,50,Total - Ménages privés selon la taille du ménage - Données intégrales (100 %),450,
                a,24,Québec,78,Familles,300,
                a,24,Québec,79,Couples,250,
                a,24,Québec,87,Mères,40,
                a,24,Québec,88,Pères,10,
                """
            )
        );

        box.Import("p.csv").Succeeds();

        box.Rows("census_families").Should().HaveCount(3).And.Contain("2021,QC,male_lone_parent,10");
        box.Rows("census_households").Should().Equal("2021,QC,450");
    }

    [Theory]
    [InlineData("", "families")]
    [InlineData("--as census_families", "families")]
    [InlineData("--as census_economic_families", "economic_families")]
    public void A_wide_census_table_counts_each_family_once(string flags, string unit)
    {
        box.Import("98100123.csv", flags).Succeeds();

        box.Text($"s/census_{unit}.csv").Should().StartWith($"year,region,{unit},");
        box.Rows($"census_{unit}").Should().Equal("2021,ON,20000", "2021,QC,10000");
    }

    [Fact]
    public void A_wide_table_of_two_censuses_gives_both_at_the_total_of_its_other_dimensions()
    {
        box.Write(
            "h.csv",
            """
            REF_DATE,GEO,DGUID,Household size (3),Coordinate,Census year (2):2021[1],Symbol,Census year (2):2016[2],Symbol
            2021,Quebec,2021A000224,Total - Household size,1,500,,450,
            2021,Quebec,2021A000224,1 person,1,200,,150,
            2021,Quebec,2021A000224,Average household size,1,2.2,,2.3,
            2021,Québec,2021S0503421,Total - Household size,1,50,,45,
            2021,Yukon,2021A000260,Total - Household size,1,,x,20,
            """
        );

        box.Import("h.csv").Succeeds().Out.Should().Contain("--as");
        var outcome = box.Import("h.csv", "--as census_households").Succeeds();

        box.Rows("census_households").Should().Equal("2016,QC,450", "2016,YT,20", "2021,QC,500");
        outcome.Error.Should().ContainAll("left out: Québec", "YT in 2021");
    }

    [Fact]
    public void A_second_census_joins_the_first()
    {
        box.Import("98100123.csv").Succeeds();
        box.Import("profile.csv").Succeeds();

        box.Rows("census_families").Should().HaveCount(8).And.Contain(["2011,QC,couple,250", "2021,QC,all,10000"]);
    }

    [Fact]
    public void A_census_that_lacks_a_region_of_another_is_told()
    {
        box.Import("profile.csv").Succeeds();

        box.Write("98100123.csv", Wide[..Wide.LastIndexOf('\n')])
            .Import("98100123.csv")
            .Succeeds()
            .Out.Should()
            .Contain("still needs the census of 2021 for ON");
    }

    public void Dispose() => box.Dispose();
}
