using ClosedXML.Excel;
using FamilyEstimates.Formats;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

public sealed class ReviewSheetTests : ReviewFixture
{
    private const string OneFamily =
        "household,person,census_family,role,note\n6,1,A,head,{0}\n6,2,A,child,\n6,3,A,child,\n6,4,,none,";

    [Fact]
    public void An_export_that_nobody_filled_in_decides_nothing()
    {
        Box.Run("review export @s @d.csv").Succeeds();

        Box.Run("review import @s @d.csv").Succeeds().Out.Should().StartWith("0 decision(s)");
        Box.Table("d.csv").Should().HaveCount(4).And.OnlyContain(row => row["role"] == "");
    }

    [Fact]
    public void A_readings_number_is_enough_and_is_not_overwritten_before_it_is_imported()
    {
        Box.Run("review export @s @d.csv").Succeeds();
        Box.Replace("d.csv", "3 = [1: 2 3],,", "3 = [1: 2 3],3,");

        Box.Run("review export @s @d.csv").Refuses("imported first");
        Box.Run("review import @s @d.csv --reviewer A").Succeeds();

        LoneMothers().Should().BeApproximately(0.2, 1e-12);
        History().Single().Reviewer.Should().Be("A");
        Box.Run("review export @s @d.csv").Succeeds();
    }

    [Theory]
    [InlineData("1 = [1: 2 3] | 2 = [1: 2] [3: 4]", 1, "head child child none")]
    [InlineData("1 = [1: 2 3] | 2 = [1: 3] [2: 4]", 2, "head head child child")]
    [InlineData("1 = [] | 2 = [] | 3 = [] | 4 = [] | 5 = [] | 6 = [1: 2] [3: 4]", 6, "head child head child")]
    public void A_number_means_what_its_own_sheet_listed(string readings, int number, string roles)
    {
        Box.Write("d.csv", Answer(readings, number)).Run("review import @s @d.csv").Succeeds();

        var persons = History().Single().Decision!.Persons;
        string.Join(' ', persons.Select(person => person.Role)).Should().BeEquivalentTo(roles);
    }

    [Theory]
    [InlineData("1 = [1: 2 9]", "reading 1 of household \"6\"", "[1: 2 9]")]
    [InlineData("1 = [1: 2] [2: 4]", "reading 1 of household \"6\"", "export again")]
    [InlineData("1 = [1: 2] 3", "reading 1 of household \"6\"", "export again")]
    [InlineData("1 = [4: 1]", "line 2", "\"6\"")]
    public void A_number_whose_grouping_is_not_known_or_not_sound_is_refused(string readings, string found, string why)
    {
        Box.Write("d.csv", Answer(readings, 1)).Run("review import @s @d.csv").Refuses(found, why);

        History().Should().BeEmpty();
    }

    [Fact]
    public void A_number_with_no_list_is_todays_and_a_warning_gives_its_grouping()
    {
        var import = Box.Write("d.csv", Answer("", 1)).Run("review import @s @d.csv").Succeeds();

        import.Warnings.Should().Contain("line 2").And.Contain("[1: 2] [3: 4]");
        History().Should().ContainSingle();
    }

    [Fact]
    public void Two_numbers_for_one_household_are_refused()
    {
        Box.Write("d.csv", Answer("", 1).Replace("6,3,,,,", "6,3,,,,2"))
            .Run("review import @s @d.csv")
            .Refuses("line 4", "line 2");

        History().Should().BeEmpty();
    }

    [Fact]
    public void A_workbook_has_lists_of_the_readings_and_of_the_roles()
    {
        Box.Run("review export @s @d.xlsx").Succeeds();

        using XLWorkbook book = new(Box["d.xlsx"]);
        var sheet = book.Worksheet(1);
        (sheet.Cell("N1").GetText(), sheet.Cell("P1").GetText()).Should().Be(("reading", "role"));
        var numbers = sheet.Cell("M2").GetText().Split(" | ").Select(reading => reading.Split(' ')[0]);
        sheet
            .DataValidations.Select(list => $"{list.Ranges.Single().RangeAddress} {list.Value}")
            .Should()
            .BeEquivalentTo($"N2:N2 \"{string.Join(',', numbers)}\"", "P2:P5 \"none,head,spouse,child\"");
    }

    [Theory]
    [InlineData("csv", Hostile)]
    [InlineData("xlsx", Hostile)]
    [InlineData("csv", "'=already guarded")]
    [InlineData("xlsx", "'=already guarded")]
    [InlineData("csv", " two\nlines ")]
    [InlineData("xlsx", " two\nlines ")]
    public async Task A_note_survives_export_and_import_unchanged(string format, string note)
    {
        await using (var server = await Serve())
            await ReviewServerTests.Decide(ReviewServerTests.Client(server.Url), 0, 2, note);

        Box.Run($"review export @s @d.{format}").Succeeds();

        Box.Run($"review import @s @d.{format}")
            .Succeeds()
            .Out.Should()
            .StartWith("0 decision(s) stored, and 1 were there already");
        DecisionsFile.Read(InputFile.At(Box[$"d.{format}"]), new(new())).Single().Note.Should().Be(note);
        if (format == "csv")
            Box.Table("d.csv")[0]["note"].Should().NotStartWith("=");
    }

    [Fact]
    public void A_decision_whose_household_has_changed_goes_back_to_the_queue()
    {
        Box.Write("d.csv", OneFamily).Run("review import @s @d.csv").Succeeds();
        Box.Replace("s/survey/1977.csv", "single,200,", "single,201,")
            .Run("estimate @s")
            .Succeeds()
            .Out.Should()
            .Contain("review in 1977: 0.00%", "weights are no part of a decision");

        Box.Replace("s/survey/1977.csv", "child,21,female", "child,23,female")
            .Run("estimate @s")
            .Succeeds()
            .Error.Should()
            .Contain("back in review");

        Box.Run("review export @s @e.csv").Succeeds();
        (Box.Table("e.csv")[0]["status"], Box.Table("e.csv")[0]["cause"]).Should().Be(("review", "decision_outdated"));
    }

    [Fact]
    public void A_stale_export_cannot_overwrite_a_later_decision()
    {
        Box.Run("review export @s @old.csv").Succeeds();
        Box.Write("d.csv", OneFamily).Run("review import @s @d.csv").Succeeds();

        Box.Replace("old.csv", "3 = [1: 2 3],,", "3 = [1: 2 3],1,")
            .Run("review import @s @old.csv")
            .Refuses("old.csv, line 2", "decided or reopened after this file was exported (by");

        History().Should().ContainSingle();
    }

    [Fact]
    public void A_person_left_blank_in_a_decided_household_is_named() =>
        Box.Write("d.csv", OneFamily.Replace("none", "", StringComparison.Ordinal))
            .Run("review import @s @d.csv")
            .Succeeds()
            .Error.Should()
            .Contain("line 5: person 4 of household 6 has no role");

    [Fact]
    public void A_wrong_word_for_a_role_is_one_fault() =>
        Box.Write("d.csv", OneFamily.Replace("head", "mother", StringComparison.Ordinal))
            .Run("review import @s @d.csv")
            .Refuses("line 2, column role", "1 fault(s)");

    [Fact]
    public void One_fault_stores_none_of_a_files_decisions()
    {
        Box.Write("d.csv", OneFamily + "\n1,1,1,head,\n1,2,1,head,\n1,3,1,child,\n77,1,,none,")
            .Run("review import @s @d.csv")
            .Refuses("line 6", "exactly one head", "line 9", "\"77\"");

        History().Should().BeEmpty();
    }

    private static string Answer(string readings, int number) =>
        $"household,person,census_family,role,readings,reading\n6,1,,,{readings},{number}\n6,2,,,,\n6,3,,,,\n6,4,,,,";
}
