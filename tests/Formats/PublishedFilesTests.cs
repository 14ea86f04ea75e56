using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

/// <summary>The files in Published have the publishers' columns and codes, and made-up persons.</summary>
public sealed class PublishedFilesTests : IDisposable
{
    private const string Acs = "distribute @psam_p10.csv --layout acs --totals @totals.csv --out @o";
    private const string Enigh =
        "folioviv,foliohog,numren,parentesco,sexo,edad,edocony,id_pareja,nr_pareja,id_madre,nr_madre,id_padre,nr_padre,ubica_geo";

    private readonly Sandbox box = new();

    [Theory]
    [InlineData("acs", "psam_p10.csv", new[] { 3, 2, 2 })]
    [InlineData("acs", "ss13pde.csv", new[] { 3, 2, 2 })]
    [InlineData("epa", "EPA_2023T1.tab", new[] { 3, 2 })]
    [InlineData("epa", "EPA_2017T1.tab", new[] { 3, 2 })]
    public void A_published_file_gives_its_families(string layout, string file, int[] sizes)
    {
        Copy(layout).Run($"recode @{file} --layout {layout} --out @o").Succeeds();

        var members = box.Table("o/persons.csv").Where(row => row["census_family"] != "");
        members.CountBy(row => row["household"]).Select(family => family.Value).Should().Equal(sizes);
        box.Table("o/review.csv").Should().BeEmpty();
    }

    [Theory]
    [InlineData("acs", "psam_p10.csv", (92 + 50) / (92 + 50 + 60.0))]
    [InlineData("epa", "EPA_2023T1.tab", 300.50 / 400.75)]
    public void Couples_have_their_share_of_the_heads_weights(string layout, string file, double share)
    {
        Copy(layout).Run($"distribute @{file} --layout {layout} --totals @totals.csv --out @o").Succeeds();
        Couples().Should().BeApproximately(share, 1e-12);
    }

    [Fact]
    public void Household_weights_come_from_the_housing_file()
    {
        Copy("acs").Run(Acs + " --weight household").Refuses("WGTP", "--households");

        box.Append("psam_h10.csv", "H,2023HU0000009,5,00101,3,10,1000000,1019518,77,0,1")
            .Run(Acs + " --weight household --households @psam_h10.csv")
            .Succeeds()
            .Error.Should()
            .ContainAll("household with no persons: 1", "in group quarters: 2");
        Couples().Should().BeApproximately((90 + 52) / (90 + 52 + 58.0), 1e-12);
    }

    [Fact]
    public void Persons_in_group_quarters_are_listed_and_make_no_household()
    {
        var run = Copy("acs").Run("recode @psam_p10.csv --layout acs --out @o").Succeeds();

        var residents = box.Table("o/persons.csv").Where(row => row["rule"] == "group_quarters");
        residents
            .Select(row => (row["household"], row["census_family"], row["role"], row["status"]))
            .Should()
            .Equal(("2023GQ0000005", "", "none", "auto"), ("2023GQ0000006", "", "none", "auto"));
        box.Text("o/household_family.csv").Should().NotContain("GQ");
        run.Out.Should().MatchRegex(@"Households\W+4\b");
        run.Error.Should().Contain("in no household or family: 2.");
        box.Text("o/report.html").Should().Contain("in no household or family: 2.");
    }

    [Fact]
    public void A_household_that_is_partly_in_group_quarters_goes_to_review()
    {
        Copy("acs").Replace("psam_p10.csv", "31,5,34,1", "31,5,38,1");
        box.Run("recode @psam_p10.csv --layout acs --out @o")
            .Succeeds()
            .Warnings.Should()
            .Contain("1 of its 3 persons");
        box.Table("o/review.csv").Select(row => row["household"]).Should().Equal("2023HU0000004");
    }

    [Fact]
    public void A_missing_column_is_named_with_its_alternatives() =>
        Copy("acs")
            .Replace("psam_p10.csv", "RELSHIPP", "REL")
            .Run("recode @psam_p10.csv --layout acs --out @o")
            .Refuses("RELP or RELSHIPP");

    [Fact]
    public void Epa_links_are_read_where_the_file_has_them()
    {
        box.Write(
            "r.csv",
            """
            CICLO,NVIVI,NPERS,EDAD1,RELPP1,SEXO1,ECIV1,NCONY,NPADRE,NMADRE
            202,00001,01,45,1,1,2,02,00,00
            202,00001,02,40,2,6,2,01,00,00
            202,00001,03,10,3,6,,00,01,02
            """
        );

        Households(box["r.csv"], "epa").SelectMany(Links).Should().Equal("2,,", "1,,", ",2,1");
    }

    [Fact]
    public void A_relative_who_is_present_with_no_number_is_not_known()
    {
        box.Write("r.csv", Enigh + "\n1,0,1,101,1,48,2,1,,1,-1.0,2,,01001");
        Households(box["r.csv"], "enigh").SelectMany(Links).Should().Equal("?,?,");
    }

    [Theory]
    [InlineData("01001")]
    [InlineData("1001")]
    [InlineData("1001.0")]
    [InlineData("10010001")]
    public void A_state_is_cut_from_a_code_that_may_have_lost_its_zero(string code)
    {
        box.Write("r.csv", $"{Enigh}\n1,0,1,102,1,48,6,,,2,,2,,{code}");
        Households(box["r.csv"], "enigh").Single().Region.Should().Be("01");
    }

    [Fact]
    public void A_code_of_another_length_is_not_cut() =>
        box.Write("r.csv", $"{Enigh}\n1,0,1,102,1,48,6,,,2,,2,,Colima")
            .Run("recode @r.csv --layout enigh --out @o")
            .Refuses("line 2, column ubica_geo", "5 or 9 characters");

    [Theory]
    [InlineData("[codes.marital_status]\n4 = 'separated|divorsed'", "codes.marital_status.4")]
    [InlineData("[alternatives.new]\ncodes.sex.1 = 'man or woman'\ncolumns.sex = 'S'", "codes.sex.1")]
    [InlineData("[constants]\nage = 'old'", "constants.age")]
    [InlineData("[characters]\nregion = '2-1'", "characters.region")]
    [InlineData("\noptional = ['wieght']", "optional")]
    public void A_meaningless_setting_is_the_fault_of_the_layout(string layout, string key) =>
        Copy("acs")
            .Write("l.toml", layout)
            .Run("recode @psam_p10.csv --layout @l.toml --out @o")
            .Refuses("l.toml, line 2", key)
            .Error.Should()
            .NotContain("psam_p10.csv");

    [SharedFact]
    public void Enigh_as_published_has_the_persons_and_links_of_its_roster()
    {
        const Relationships Finer = Relationships.Grandparent | Relationships.NephewOrNiece;
        var published = Households(Repository.Shared("surveys/enigh-2010/published_codes.csv"), "enigh");
        var prepared = Households(Repository.Shared("surveys/enigh-2010/roster.csv"), null);
        var links = File.ReadLines(Repository.Shared("surveys/enigh-2010/links.csv")).Skip(1);

        published.SelectMany(Links).Should().Equal(links.Select(line => line.Split(',', 3)[2]));
        published.SelectMany(Facts).Should().Equal(prepared.SelectMany(Facts));

        static IEnumerable<string> Facts(Household household) =>
            household.Persons.Select(person =>
                $"{household.Id} {household.Region} {Coarse(person.Relationship)} {person.Age} {person.Sex} {person.MaritalStatus} {person.Weight}"
            );

        static Relationships Coarse(Relationships code) =>
            code switch
            {
                Relationships.Stepchild => Relationships.Child,
                _ when Finer.HasFlag(code) => Relationships.OtherRelative,
                _ => code,
            };
    }

    public void Dispose() => box.Dispose();

    private static List<Household> Households(string path, string? layout)
    {
        var found = layout is null ? RosterLayout.Standard : RosterLayout.Find(layout, null);
        Roster roster = new(InputFile.At(path), found, new(new()));
        var households = roster.Read(
            new() { UsesLinks = true },
            batch => batch.ToList(),
            batches => batches.SelectMany(batch => batch).ToList()
        );
        roster.Findings.ThrowIfFaulty();
        return households;
    }

    private static IEnumerable<string> Links(Household household) =>
        household.Persons.Select(person =>
            $"{Cell(person.Links!.Partner)},{Cell(person.Links.Mother)},{Cell(person.Links.Father)}"
        );

    private static string? Cell(ReportedLink link) => link.IsKnown ? link.Person?.TrimStart('0') : "?";

    private Sandbox Copy(string layout)
    {
        foreach (var path in Directory.GetFiles(Path.Combine(Repository.Root, "tests", "Formats", "Published", layout)))
            File.Copy(path, box[Path.GetFileName(path)]);
        return box;
    }

    private double Couples() => box.Table("o/families.csv").First(row => row["category"] == "couple").Number("share");
}
