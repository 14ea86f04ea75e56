using static FamilyEstimates.Tests.MadeUpDownloads;

namespace FamilyEstimates.Tests;

public sealed class StudyImportTests : IDisposable
{
    private static readonly string[] Downloads = ["profile.csv", "17100005.csv", "components.csv", "17100022.csv"];

    private readonly Sandbox box = new Sandbox().WithDownloads();

    [Fact]
    public void Every_order_of_the_downloads_gives_the_same_study()
    {
        ImportAll("s", Downloads);

        foreach (var (i, order) in Orders(Downloads).Index())
        {
            ImportAll($"s{i}", order);
            box.Files($"s{i}").Should().Equal(box.Files("s"), string.Join(' ', order));
        }

        box.Text("s/population.csv").Should().NotContainAny(",YT,", ",Canada,");
        box.Text("s/events.csv").Should().NotContain(",YT,").And.Contain("2011,QC,out_migrants,54");
        box.Text("s/set_aside/population.csv").Should().Contain("2011,YT,0-14,10");
    }

    [Fact]
    public void An_import_speaks_French_on_request_and_writes_the_same_files()
    {
        ImportAll("en", ["profile.csv", "17100005.csv"]);

        var census = box.Run("import @profile.csv --out @fr --lang fr").Succeeds();
        var population = box.Run("import @17100005.csv --out @fr --lang fr").Succeeds();

        census.Out.Should().ContainAll("Statistique Canada, Profil du recensement de 2011", "Il manque encore");
        population.Out.Should().ContainAll("tableau 17-10-0005", "de lieux absents du recensement : YT");
        box.Files("fr").Should().Equal(box.Files("en"));
    }

    [Fact]
    public void A_repeated_import_changes_nothing()
    {
        ImportAll("s", Downloads.Reverse());
        var before = box.Files("s");

        ImportAll("s", Downloads);

        box.Files("s").Should().Equal(before);
    }

    [Fact]
    public void The_settings_follow_the_censuses_and_the_population()
    {
        box.Import("profile.csv").Succeeds().Out.Should().Contain("still needs a population");
        box.Import("17100005.csv", "--to 2012").Succeeds();
        box.Import("98100123.csv").Succeeds().Out.Should().Contain("still needs the population of 2021");
        box.Text("s/study.toml")
            .Should()
            .ContainAll(
                "census_year = 2011",
                "last_year = 2012",
                "method = \"combined\"",
                "reference_date = \"07-01\""
            );

        box.Import("17100005.csv").Succeeds().Out.Should().NotContain("1 June");

        box.Text("s/study.toml").Should().ContainAll("census_year = 2021", "last_year = 2022");
    }

    [Fact]
    public void Settings_that_a_user_has_edited_are_left_alone_and_their_date_is_respected()
    {
        box.Import("profile.csv").Succeeds();
        var edited = box.Replace("s/study.toml", "[survey]", "reference_date = \"10-01\"\n[survey]")
            .Text("s/study.toml");

        box.Import("17100005.csv").Succeeds().Out.Should().Contain("taken as those of 1 October");

        box.Text("s/study.toml").Should().Be(edited);
    }

    [Fact]
    public void Rows_set_aside_come_back_when_a_census_brings_their_region()
    {
        ImportAll("s", ["17100005.csv", "98100123.csv"]);
        var yukon = Wide.Replace("\"Ontario\"", "\"Yukon\"", StringComparison.Ordinal);

        box.Write("98100123.csv", yukon).Import("98100123.csv").Succeeds();

        box.Rows("population").Should().Contain("2021,YT,0-14,10");
    }

    [Fact]
    public void A_national_census_takes_the_nation_from_a_population_imported_before_it()
    {
        box.Write("98100123.csv", string.Join('\n', Wide.Split('\n')[..2]));

        ImportAll("s", ["17100005.csv", "98100123.csv"]);

        box.Rows("population").Should().HaveCount(8).And.Contain("2021,Canada,0-14,300");
    }

    [Fact]
    public void A_conflict_is_refused_and_writes_nothing_until_it_is_forced()
    {
        box.Write("s/events.csv", "Année;Province;event;count;remark\n2011;Québec;births;999;")
            .Append("s/events.csv", "2011;QC;widowings;7,5;mine");
        var before = box.Files("s");

        box.Import("components.csv").Refuses("events.csv, line 2", "Québec in 2011, births", "999", "1,100", "--force");
        box.Files("s").Should().Equal(before);

        box.Import("components.csv", "--force").Succeeds();
        box.Rows("events").Should().Contain(["2011,QC,births,1100,", "2011,QC,widowings,7.5,mine"]);
        box.Text("s/events.csv").Should().NotContain("999");
        box.Files("s").Values.Should().Contain(before["events.csv"]);
    }

    [Fact]
    public void A_users_rows_stay_even_where_the_census_lacks_their_region()
    {
        box.Write("s/events.csv", "year,region,event,count\n2011,Atlantis,births,5");
        box.Import("components.csv").Succeeds();

        box.Import("profile.csv").Succeeds().Error.Should().Contain("Atlantis");

        box.Rows("events").Should().Contain("2011,Atlantis,births,5");
    }

    [Fact]
    public void A_users_study_keeps_its_regions_and_counts_moves_from_beyond_them()
    {
        box.Write("s/study.toml", "census_year = 2011\nlast_year = 2012")
            .Write("s/census_families.csv", "year,region,families\n2011,Québec,300");

        box.Import("17100022.csv").Refuses("no cell of what was asked for");
        box.Append("s/census_families.csv", "2011,Ontario,2000").Import("17100022.csv").Succeeds();

        box.Rows("events").Should().HaveCount(4).And.Contain("2011,Québec,in_migrants,22");
    }

    [Theory]
    [InlineData("events.csv", "year,region,event,count\nsoon,QC,births,5", "line 2, column year")]
    [InlineData("events.tsv", "year\tregion\tevent\tcount", "save it under that name")]
    public void A_table_that_cannot_be_added_to_is_refused(string name, string text, string fault) =>
        box.Write($"s/{name}", text).Import("components.csv").Refuses(name, fault);

    [SharedFact]
    public void The_real_downloads_make_a_study_from_2011_to_2021()
    {
        string[] real =
        [
            "17100022.csv",
            "as_displayed_1710000801-eng.csv",
            "1710000501_databaseLoadingData.csv",
            "98-316-XWE2011001-101_CSV.zip",
        ];
        foreach (var name in real)
            box.Run("import --out @s", Repository.Shared($"statcan-downloads/{name}")).Succeeds();

        box.Text("s/study.toml").Should().ContainAll("census_year = 2011", "last_year = 2021", "\"07-01\"");
        var families = box.Table("s/census_families.csv").ToLookup(row => row["region"], row => row.Number("families"));
        families.Should().HaveCount(13);
        families["QC"].Sum().Should().Be(2_203_630);
        families["AB"].Sum().Should().Be(999_530);
        box.Rows("census_households").Should().Contain("2011,ON,4887510");
        box.Rows("events").Should().Contain("2020,QC,net_non_permanent_residents,-13647");
        foreach (var table in new[] { "population", "events" })
        {
            var regions = box.Table($"s/{table}.csv").Select(row => row["region"]).Distinct();
            regions.Should().BeEquivalentTo(families.Select(region => region.Key));
        }

        var moves = Sandbox.ReadCsv(Repository.Shared("statcan-downloads/17100022.csv"));
        var leaving = moves.Where(row =>
            row.Values.First() == "1980/1981" && row["GEO"] == "Quebec, province of origin"
        );
        box.Rows("events").Should().Contain($"1980,QC,out_migrants,{leaving.Sum(row => row.Number("VALUE"))}");
    }

    public void Dispose() => box.Dispose();

    private static IEnumerable<string[]> Orders(string[] names) =>
        names.Length == 1
            ? [names]
            : names.SelectMany(first => Orders([.. names.Except([first])]).Select(rest => (string[])[first, .. rest]));

    private void ImportAll(string study, IEnumerable<string> downloads)
    {
        foreach (var name in downloads)
            box.Run($"import @{name} --out @{study}").Succeeds();
    }
}
