using static FamilyEstimates.Tests.MadeUpDownloads;

namespace FamilyEstimates.Tests;

public sealed class EventImportTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithDownloads();

    [Fact]
    public void Components_of_growth_count_nobody_twice_and_a_gap_is_no_zero()
    {
        var outcome = box.Import("components.csv").Succeeds();

        box.Rows("events")
            .Where(row => row.StartsWith("2011,QC", StringComparison.Ordinal))
            .Should()
            .Equal(
                "2011,QC,births,1100",
                "2011,QC,deaths,800",
                "2011,QC,immigrants,400",
                "2011,QC,net_emigration,30",
                "2011,QC,net_internal_migration,-32",
                "2011,QC,net_non_permanent_residents,-15"
            );
        box.Text("s/events.csv").Should().NotContain("2012,QC,births");
        outcome.Out.Should().ContainAll("does not use: Returning emigrants", "of emigrants", "births in 2012");
    }

    [Fact]
    public void Moves_give_arrivals_and_departures_which_take_the_place_of_their_balance()
    {
        box.Import("components.csv").Succeeds();
        box.Import("17100022.csv").Succeeds();

        box.Rows("events")
            .Should()
            .Contain(["2011,QC,in_migrants,22", "2011,QC,out_migrants,54", "2012,QC,net_internal_migration,-40"])
            .And.NotContain("2011,QC,net_internal_migration,-32");
    }

    [Fact]
    public void Moves_from_one_origin_give_no_region_its_arrivals()
    {
        box.Write("m.csv", string.Join('\n', Moves.Split('\n')[..3])).Import("m.csv").Succeeds();

        box.Rows("events").Should().Equal("2011,QC,out_migrants,54");
    }

    [Theory]
    [InlineData("Men+|All ages|60;Women+|All ages|40", "100")]
    [InlineData("Both sexes|All ages|100;Men+|All ages|..;Women+|All ages|..", "100")]
    [InlineData("Both sexes|-1 year|1;Both sexes|0 to 64 years|29;Both sexes|65 years and older|70", "100")]
    [InlineData("Both sexes|0 to 64 years|30;Both sexes|65 years and older|70;Both sexes|90 years and older|9", "100")]
    [InlineData("Men+|All ages|60", null)]
    [InlineData("Both sexes|0 to 64 years|x;Both sexes|65 years and older|70", null)]
    public void A_total_is_published_or_made_of_parts_that_cover_everyone(string cells, string? total)
    {
        var rows = cells.Split(';').Select(cell => $"2011/2012|Quebec|{cell}");
        box.Write("17100006.csv", Long("Gender|Age group", rows));

        box.Import("17100006.csv").Succeeds();

        if (total is null)
            File.Exists(box["s/events.csv"]).Should().BeFalse();
        else
            box.Rows("events").Should().Equal($"2011,QC,deaths,{total}");
    }

    [Theory]
    [InlineData("Indicator", "Number of marriages", "marriages", 200)]
    [InlineData("Indicator", "Number of persons who married", "marriages", 100)]
    [InlineData("Sex or gender|Indicator", "Both sexes|Number of divorces", "divorces", 100)]
    public void Spouses_count_as_half_a_marriage_or_divorce(string dimensions, string members, string name, int count)
    {
        box.Write("d.csv", Long(dimensions, $"2011|Quebec|{members}|200")).Import("d.csv", $"--as {name}").Succeeds();

        box.Text("s/events.csv")
            .Should()
            .StartWith($"calendar_year,region,event,count,source\n2011,QC,{name},{count},");
    }

    [Fact]
    public void Calendar_years_and_years_from_July_share_a_file_with_a_column_each()
    {
        box.Write("d.csv", Long("Indicator", "2011|Quebec|Number of divorces|200")).Import("d.csv").Succeeds();
        box.Import("components.csv").Succeeds();

        box.Text("s/events.csv").Should().StartWith("year,calendar_year,region,event,count");
        box.Rows("events").Should().Contain([",2011,QC,divorces,200", "2011,,QC,deaths,800"]);
    }

    [Fact]
    public void Two_tables_that_count_the_same_deaths_can_both_be_imported()
    {
        var deaths = Long("Gender", "2011/2012|Quebec|Men+|450", "2011/2012|Quebec|Women+|350");
        box.Write("17100006.csv", deaths).Import("17100006.csv").Succeeds();

        box.Import("components.csv").Succeeds().Out.Should().Contain("deaths.csv is kept as it is");

        box.Rows("deaths").Should().Equal("2011,QC,male,450", "2011,QC,female,350");
        box.Rows("events").Should().ContainSingle(row => row == "2011,QC,deaths,800");
    }

    [Fact]
    public void Quarters_add_nothing_to_yearly_events()
    {
        box.Write("q.csv", Long("Estimates", "2011-07|Quebec|Births|20"))
            .Import("q.csv")
            .Succeeds()
            .Out.Should()
            .Contain("annual table");

        File.Exists(box["s/events.csv"]).Should().BeFalse();
    }

    public void Dispose() => box.Dispose();
}
