using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

public sealed class RecodeTests
{
    private const string Couple = "head 60 m married; spouse 58 f married; ";

    [Theory]
    [InlineData("head 80 f widowed", "[]")]
    [InlineData("head 38 f married; spouse 40 m married; child 9 f", "[2+1: 3]")]
    [InlineData("head 30 m single; partner 29 f single", "[1+2]")]
    [InlineData("head 85 f widowed; child 60 m single", "[1: 2]")]
    [InlineData("head 50 f single; sibling 52 m single", "[]")]
    [InlineData(Couple + "parent_in_law 85 f widowed", "[1+2]")]
    [InlineData(Couple + "child 35 m divorced", "[1+2]")]
    [InlineData(Couple + "grandchild 9 m", "[1+2]")]
    [InlineData(Couple + "foster_child 9 m", "[1+2]")]
    [InlineData(Couple + "child 30 f divorced; grandchild 5 m; child 20 m single", "[1+2: 5] [3: 4]")]
    [InlineData(Couple + "child 30 f married; child_in_law 32 m married; grandchild 5 m", "[1+2] [4+3: 5]")]
    [InlineData(Couple + "parent 84 f widowed; sibling 55 m single", "[1+2] [3: 4]")]
    [InlineData(Couple + "parent_in_law 84 m married; parent_in_law 82 f married", "[1+2] [3+4]")]
    [InlineData("head 40 m single; parent 70 f widowed; sibling 38 f single", "[2: 1 3]")]
    [InlineData("head 40 m divorced; parent 70 f widowed", "[]")]
    [InlineData("head 40 f single; child 10 m; parent 70 f widowed", "[1: 2]")]
    [InlineData("head 70 f widowed 1; head 30 m married 2; spouse 30 f married 2", "[2+3]")]
    public void Both_rule_sets_settle_the_three_groups_of_structures(string persons, string families)
    {
        foreach (var household in Enum.GetValues<RuleSet>().Select(rules => Households.Recode(persons, rules)))
            (household.Families(), household.Status).Should().Be((families, RecodeStatus.Auto));
    }

    [Theory]
    [InlineData(
        Couple + "child 30 f divorced; grandchild 5 m; sibling 66 f widowed",
        ReviewCause.SeveralFamiliesAndOthers,
        "[1+2] [3: 4]"
    )]
    [InlineData(Couple + "child 24 f single; grandchild 2 m", ReviewCause.GrandchildWithSingleChildren, "[1+2] [3: 4]")]
    [InlineData(
        Couple + "child 30 f married; child 33 f divorced; child_in_law 31 m married",
        ReviewCause.SeveralFamiliesAndOthers,
        "[1+2] [5+3]"
    )]
    [InlineData(Couple + "child 30 f single; child_in_law 31 m married", ReviewCause.MaritalStatusConflict, null)]
    [InlineData("head 40 m married; spouse 38 f single", ReviewCause.MaritalStatusConflict, "[1+2]")]
    [InlineData("head 40 m married; spouse 38 m married", ReviewCause.SexConflict, null)]
    public void What_the_1979_system_leaves_to_a_person_the_full_rules_mostly_solve(
        string persons,
        ReviewCause cause,
        string? solved
    )
    {
        var old = Households.Recode(persons, RuleSet.Paper1979);
        (old.Status, old.Reasons[0].Cause).Should().Be((RecodeStatus.Review, cause));

        var full = Households.Recode(persons);
        if (solved is not null)
            (full.Families(), full.Status).Should().Be((solved, RecodeStatus.Auto));
    }

    [Theory]
    [InlineData("head 55 f widowed; child 30 f single; child 13 f; grandchild 6 m", "[1: 3] [2: 4]")]
    [InlineData("head 55 f widowed; child 30 m single; child 28 f divorced; grandchild 6 m", "[1: 2] [3: 4]")]
    [InlineData("head 70 f widowed; child_in_law 40 f widowed; grandchild 12 m; child 45 f single", "[1: 4] [2: 3]")]
    [InlineData("head 45 m single; sibling 40 f divorced; other_relative 10 m", "[2: 3]")]
    [InlineData("head 70 f widowed; unrelated 30 m married; unrelated 28 f married; unrelated 2 f", "[2+3: 4]")]
    [InlineData("head 22 f single; unrelated 23 m single; unrelated 22 f single", "[]")]
    [InlineData("head 35 m single; partner 33 f divorced; unrelated 8 f", "[1+2: 3]")]
    [InlineData(
        "head 40-44 m single; parent|parent_in_law 65+ f married; parent|parent_in_law 65+ m married",
        "[3+2: 1]"
    )]
    [InlineData(Couple + "parent|parent_in_law 65+ f widowed; parent|parent_in_law 65+ m widowed", "[1+2]")]
    [InlineData("head 30 m married; spouse 48 f married; child 26 f single", "[1+2: 3]")]
    [InlineData("head 30 m married; spouse 38 f married; stepchild 16 f", "[1+2: 3]")]
    [InlineData("head 45 m single; sibling 40 f separated|divorced; nephew_or_niece 10 m", "[2: 3]")]
    [InlineData("head 80 f widowed; grandchild 28 m married; grandchild 26 f married", "[2+3]")]
    [InlineData(Couple + "child 30 f married|common_law; child_in_law 32 m married|common_law", "[1+2] [4+3]")]
    [InlineData("head 60 m common_law; spouse 58 f common_law; child 25 f single; unrelated 26 m single", "[1+2: 3]")]
    public void The_full_rules_weigh_ages_statuses_and_merged_codes(string persons, string families)
    {
        var household = Households.Recode(persons);

        (household.Families(), household.Status).Should().Be((families, RecodeStatus.Auto));
    }

    [Fact]
    public void Two_daughters_who_could_each_be_the_mother_go_to_review_with_both_readings()
    {
        var household = Households.Recode("head 55 f widowed; child 28 f single; child 26 f single; grandchild 3 m");

        household.Reasons.Single().Cause.Should().Be(ReviewCause.CloseCall);
        household
            .Readings.Take(2)
            .Select(reading => RecodeFiles.Describe(household.Household, reading))
            .Should()
            .Equal("[1: 2] [3: 4]", "[1: 3] [2: 4]");
        household.Readings.Should().BeInDescendingOrder(reading => reading.Plausibility);
    }

    [Theory]
    [InlineData("head 35 f married; spouse 37 f married; child 4 m", "[2+1: 3]")]
    [InlineData("head 35 m single; partner 35 m single", "[1+2]")]
    [InlineData("head 25 f single; parent 55 f married; parent 54 f married", "[2+3: 1]")]
    [InlineData(Couple + "child 35 m divorced; grandchild 18 f single; foster_child 8 m", "[1+2] [3: 4]")]
    [InlineData(Couple + "child 35 m divorced", "[1+2: 3]")]
    [InlineData("head 70 f widowed; grandchild 9 m", "[1: 2]")]
    [InlineData("head 50 m divorced; parent 80 f widowed", "[2: 1]")]
    [InlineData("head 24 m single; grandparent 78 f widowed; sibling 20 f single", "[2: 1 3]")]
    [InlineData("head 24 m single; grandparent 78 f widowed; parent 50 f divorced", "[3: 1]")]
    public void The_2021_definition_comes_from_the_same_links(string persons, string families) =>
        Households.Recode(persons, definition: FamilyDefinition.Census2021).Families().Should().Be(families);

    [Fact]
    public void A_head_who_may_be_another_relatives_grandchild_is_a_case_under_2021_alone()
    {
        const string Persons = "head 24 m single; other_relative 78 f widowed";

        var of2021 = Households.Recode(Persons, definition: FamilyDefinition.Census2021);

        of2021.Status.Should().Be(RecodeStatus.Review);
        of2021.Readings.Select(reading => reading.CensusFamilies).Should().Equal(1, 0);
        Households.Recode(Persons).Status.Should().Be(RecodeStatus.Auto);
    }

    [Fact]
    public void The_range_of_families_in_a_household_of_fifty_spans_its_doubtful_ones()
    {
        // Twelve pairs of married lodgers of like age may be couples, and 24 women may be the mothers of a lodging child.
        var lodgers = Enumerable.Range(0, 24).Select(i => $"unrelated {25 + i} {(i % 2 == 0 ? "m" : "f")} married");
        var others = Enumerable.Range(0, 25).Select(i => i % 2 == 0 ? $"unrelated {30 + i} f single" : "unrelated 9 m");

        var household = Households.Recode($"head 50 m single; {string.Join(';', lodgers.Concat(others))}");

        var (fewest, most) = household.FamilyRange;
        fewest.Should().BeLessThan(household.CensusFamilies.Count);
        most.Should().BeGreaterThan(household.CensusFamilies.Count).And.BeLessThanOrEqualTo(24);
        household.Probability.Should().BeLessThan(0.01);
    }

    [Fact]
    public void The_readings_of_any_household_share_out_the_evidence_and_lie_in_its_range() =>
        Property.Holds(
            random =>
            {
                var recoded = AnyRecoder(random).Examine(Households.Random(random));

                recoded.Possibilities.Sum(reading => reading.Plausibility).Should().BeApproximately(1, 1e-9);
                recoded.Probability.Should().BeInRange(0, recoded.Possibilities[0].Plausibility);
                foreach (var reading in recoded.Possibilities)
                    reading.CensusFamilies.Should().BeInRange(recoded.FamilyRange.Fewest, recoded.FamilyRange.Most);
            },
            times: 1000
        );

    [Fact]
    public void Two_mothers_are_one_family_under_2021_without_review() =>
        Households
            .Recode("head 35 f married; spouse 37 f married; child 4 m", definition: FamilyDefinition.Census2021)
            .Status.Should()
            .Be(RecodeStatus.Auto);

    [Theory]
    [InlineData("other_relative 48 m married; spouse 48 f married; child 15 f", 1, "[1+2: 3]")]
    [InlineData("partner 30 m single; child 3 f; unrelated 28 f single", 3, "[1+3: 2]")]
    [InlineData("other_relative 66 m married; other_relative 43 m married; spouse 41 f married", 2, "[2+3]")]
    [InlineData("other_relative 48 m widowed; spouse 48 f married; child 15 f", 2, "[2: 3]")]
    [InlineData("other_relative 48 f married; spouse 48 f married; child 15 f", 2, "[2: 3]")]
    [InlineData("sibling 48 m married; spouse 48 f married; child 15 f", 2, "[2: 3]")]
    [InlineData("spouse 40 f married; other_relative 55 m married; other_relative 53 f married", 1, "[2+3]")]
    public void With_no_head_the_spouses_likely_partner_is_offered_first(string persons, int head, string bestGuess)
    {
        var household = Households.Recode(persons);

        household.Status.Should().Be(RecodeStatus.Review);
        $"{household.Reasons[0].Fix}".Should().Contain($"person {head} to head");
        household.Families().Should().Be(bestGuess);
    }

    [Theory]
    [InlineData("2 - -; 1 - -", "[1+2]")]
    [InlineData("- - -; - - -", "[]")]
    public void With_no_head_a_reported_partner_counts_for_more_than_ages(string links, string bestGuess)
    {
        var household = Households.Of("other_relative 48 m married; spouse 46 f married").Linked(links);

        new Recoder(new()).Recode(household).Families().Should().Be(bestGuess);
    }

    [Fact]
    public void With_no_head_the_spouse_stays_a_rival_and_is_the_only_head_of_the_1979_rules()
    {
        const string persons = "other_relative 48 m married; spouse 48 f married; child 15 f";

        Households.Recode(persons).Readings.Should().Contain(reading => reading.Placements[0].Role == FamilyRole.None);
        Households.Recode(persons, RuleSet.Paper1979).Families().Should().Be("[2: 3]");
    }

    [Fact]
    public void A_foster_child_is_in_the_economic_family_and_in_no_census_family() =>
        Households
            .Recode(Couple + "foster_child 9 m; unrelated 30 m single")
            .Placements.Skip(2)
            .Should()
            .Equal(
                new Placement(1, 0, FamilyRole.None, "foster_child"),
                new Placement(0, 0, FamilyRole.None, "no_partner_or_child")
            );

    [Theory]
    [InlineData("spouse 40 f married; child 9 m", ReviewCause.NoHead, "relationship of person 1 to head", "[1: 2]")]
    [InlineData("child 12 f; child 9 m", ReviewCause.NoHead, "Add the head's row", "[]")]
    [InlineData(
        "head 40 m married; head 39 f married; child 9 m",
        ReviewCause.TwoHeads,
        "person 2 to spouse",
        "[1+2: 3]"
    )]
    [InlineData(
        "head 50 m married; spouse 20 f single; spouse 48 f married",
        ReviewCause.TwoSpouses,
        "person 2 to child",
        "[1+3: 2]"
    )]
    [InlineData("head 30 f divorced; child 55 m single", ReviewCause.AgeConflict, "age of person 2", "[1: 2]")]
    [InlineData("head 50 f divorced; parent 20 m single", ReviewCause.AgeConflict, "person 2 to child", "[1: 2]")]
    [InlineData(
        "head 40 f divorced; child 7 m married",
        ReviewCause.MaritalStatusConflict,
        "person 2 to single",
        "[1: 2]"
    )]
    [InlineData(
        "head 40 m married; spouse 39 f widowed",
        ReviewCause.MaritalStatusConflict,
        "person 2 to married",
        "[1+2]"
    )]
    [InlineData("head 40 m married; spouse 39 m married", ReviewCause.SexConflict, "sex of person 1 or 2", "[1+2]")]
    [InlineData("head 40 m married; spouse ? f married", ReviewCause.MissingValue, "age for person 2", "[1+2]")]
    public void An_error_in_the_roster_is_named_with_its_smallest_fix(
        string persons,
        ReviewCause cause,
        string fix,
        string bestGuess
    )
    {
        var household = Households.Recode(persons);

        (household.Status, household.Reasons[0].Cause, household.Families())
            .Should()
            .Be((RecodeStatus.Review, cause, bestGuess));
        household.Reasons[0].Fix!.ToString().Should().Contain(fix);
    }

    [Fact]
    public void A_dwelling_of_200_unrelated_persons_is_searched_within_bounds()
    {
        var lodgers = Enumerable
            .Range(0, 199)
            .Select(i =>
                $"unrelated {18 + (i * 7 % 60)} {(i % 2 == 0 ? "m" : "f")} {(i % 3 == 0 ? "single" : "married")}"
            );

        var household = Households.Recode($"head 50 m single; {string.Join(';', lodgers)}");

        (household.Status, household.Placements.Count).Should().Be((RecodeStatus.Review, 200));
        household.Readings.Should().HaveCountLessThanOrEqualTo(12);
    }

    [Fact]
    public void Every_reading_of_any_household_puts_each_person_in_at_most_one_sound_family() =>
        Property.Holds(
            random =>
            {
                var household = Households.Random(random);

                var recoded = AnyRecoder(random).Examine(household);

                var members = recoded.CensusFamilies.SelectMany(family =>
                    family.Children.Append(family.Head).Append(family.Spouse)
                );
                members.OfType<Person>().Should().OnlyHaveUniqueItems();
                foreach (var reading in recoded.Readings)
                    ShouldHaveSoundFamilies(reading);
            },
            times: 3000
        );

    [Fact]
    public void The_shortcut_for_simple_households_agrees_with_the_rules() =>
        Property.Holds(
            random =>
            {
                var household = Households.Random(random);
                var recoder = AnyRecoder(random);

                var quick = recoder.Recode(household);
                var slow = recoder.Examine(household);

                quick.Placements.Should().Equal(slow.Placements);
                quick.Status.Should().Be(slow.Status);
            },
            times: 3000
        );

    private static Recoder AnyRecoder(Random random) =>
        new(new(random.Pick(Enum.GetValues<FamilyDefinition>()), random.Pick(Enum.GetValues<RuleSet>())));

    private static void ShouldHaveSoundFamilies(Reading reading)
    {
        var inFamilies = reading.Placements.Where(placement => placement.CensusFamily > 0);
        foreach (var family in inFamilies.GroupBy(placement => placement.CensusFamily))
        {
            family.Should().HaveCountGreaterThan(1);
            family.Should().ContainSingle(member => member.Role == FamilyRole.Head);
            family.Should().NotContain(member => member.Role == FamilyRole.None);
            family
                .Select(member => member.EconomicFamily)
                .Distinct()
                .Should()
                .ContainSingle()
                .Which.Should()
                .BePositive();
        }
    }
}
