using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

public sealed class ReportedLinkTests
{
    private const string Daughters = "head 55 f widowed; child 28 f single; child 26 f single; grandchild 3 m";
    private const string Family = "head 40 m married; spouse 38 f married; child 9 f";

    [Theory]
    [InlineData(Daughters, "- - -; - 1 -; - 1 -; - 2 -", "[1: 3] [2: 4]")]
    [InlineData(Daughters, "- - -; - 1 -; - 1 -; - 3 -", "[1: 2] [3: 4]")]
    [InlineData(Daughters, "- - -; - 1 -; - 1 -; - - -", "[1: 2 3]")]
    [InlineData(Daughters, "0 0 0; 0 01 0; 0 1.0 0; 0 02 0", "[1: 3] [2: 4]")]
    [InlineData(Family, "2 - -; 1 - -; - 2 -", "[1+2: 3]")]
    [InlineData("head 70 f widowed; unrelated 22 m single; unrelated 23 f single", "- - -; 3 - -; ? - -", "[2+3]")]
    [InlineData("head 70 f widowed; unrelated 30 m married; unrelated 28 f married", "- - -; - - -; - - -", "[]")]
    [InlineData("head 50 f widowed; stepchild 15 m", "- - -; - - -", "[1: 2]")]
    public void Families_follow_the_links_with_no_review(string persons, string links, string families)
    {
        var household = Recode(persons, links);

        (household.Families(), household.Status).Should().Be((families, RecodeStatus.Auto));
    }

    [Fact]
    public void Whole_links_leave_no_doubt() =>
        Recode(Daughters, "- - -; - 1 -; - 1 -; - 2 -").Probability.Should().Be(1);

    [Fact]
    public void The_rules_fill_only_what_is_not_known()
    {
        const string Persons = "head 60 f widowed; child 30 f divorced; child 32 m divorced; grandchild 4 m";

        Recode(Persons, "- - -; - 1 -; - 1 -; - ? ?").Families().Should().Be("[2: 4]");
        var motherIsAway = Recode(Persons, "- - -; - 1 -; - 1 -; - - ?");
        Readings(motherIsAway).Should().BeEquivalentTo("[3: 4]", "[]");
    }

    [Fact]
    public void A_childs_two_parents_are_a_couple_where_partners_are_not_reported() =>
        Recode(
                "head 70 f widowed; unrelated 22 m single; unrelated 23 f single; unrelated 1 f",
                "? - -; ? - -; ? - -; ? 3 2"
            )
            .Families()
            .Should()
            .Be("[2+3: 4]");

    [Theory]
    [InlineData(Family, "2 - -; 1 - -; - 7 1", "no one else", "[1+2: 3]")]
    [InlineData(Family, "2 - -; 1 - -; - 3 1", "no one else", "[1+2: 3]")]
    [InlineData(Family, "2 - -; - - -; - 2 1", "does not name them back", "[1+2: 3]")]
    [InlineData(Family, "- - -; - - -; - 2 -", "links say otherwise", "[2: 3]")]
    [InlineData(Family, "2 - -; 1 - -; - - -", "links name none", "[1+2]")]
    [InlineData("head 40 m widowed; child 9 f", "- - -; - 1 -", "other sex", "[1: 2]")]
    [InlineData("head 40 f widowed; child 9 f", "- 2 -; - 1 -", "too old", "[1: 2]")]
    [InlineData("head 60 f widowed; grandchild 19 f single", "- - -; - 1 -", "coded grandchild", "[1: 2]")]
    [InlineData(
        "head 60 f widowed; child 30 m married; child 28 f married",
        "- - -; 3 1 -; 2 1 -",
        "rule out",
        "[2+3]"
    )]
    [InlineData(
        "head 60 f widowed; child 30 f divorced; unrelated 32 m divorced; grandchild 5 m",
        "- - -; - 1 -; - - -; - 2 3",
        "not a couple",
        "[2: 4]"
    )]
    public void A_link_that_contradicts_the_others_or_the_roster_is_a_case(
        string persons,
        string links,
        string words,
        string bestGuess
    )
    {
        var household = Recode(persons, links);

        (household.Status, household.Families()).Should().Be((RecodeStatus.Review, bestGuess));
        household.Reasons[0].Cause.Should().Be(ReviewCause.LinkConflict);
        household.Reasons[0].Detail.ToString().Should().Contain(words);
    }

    [Fact]
    public void The_reading_by_the_codes_is_offered_beside_that_by_the_links() =>
        Readings(Recode(Family, "- - -; - - -; - 2 -")).Should().Equal("[2: 3]", "[1+2: 3]");

    [Fact]
    public void Any_links_give_sound_families_and_the_shortcut_agrees_with_the_rules() =>
        Property.Holds(
            random =>
            {
                var household = Households.Random(random);
                var cells = household.Persons.Select(person => AnyLinks(random, household, person));
                household = household.Linked(string.Join(';', cells));
                Recoder recoder = new(new(random.Pick(Enum.GetValues<FamilyDefinition>())));

                var quick = recoder.Recode(household);
                var slow = recoder.Examine(household);

                quick.Placements.Should().Equal(slow.Placements);
                quick.Status.Should().Be(slow.Status);
                foreach (var reading in slow.Possibilities)
                    Consistency.OfStructure(household.Persons, reading.Placements).Should().BeEmpty();
            },
            times: 3000
        );

    /// <summary>Mostly what the codes of a simple household say.</summary>
    private static string AnyLinks(Random random, Household household, Person person)
    {
        var hasCouple = household.Persons is [_, { IsHeadsPartner: true }, ..];
        string[] likely = (person.Id, hasCouple) switch
        {
            ("1", true) => ["2", "-", "-"],
            ("2", true) => ["1", "-", "-"],
            _ when person.IsHeadsChild => ["-", hasCouple ? "2" : "-", "1"],
            _ => ["-", "-", "-"],
        };
        return string.Join(
            ' ',
            likely.Select(cell => random.Next(8) > 0 ? cell : random.Pick("-", "?", "1", "2", "3", "4"))
        );
    }

    private static RecodedHousehold Recode(string persons, string links) =>
        new Recoder(new()).Recode(Households.Of(persons).Linked(links));

    private static IEnumerable<string> Readings(RecodedHousehold household) =>
        household.Readings.Select(reading => RecodeFiles.Describe(household.Household, reading));
}
