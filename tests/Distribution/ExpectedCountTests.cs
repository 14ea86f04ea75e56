using FamilyEstimates.Distribution;
using FamilyEstimates.Domain;
using FamilyEstimates.Formats;
using FamilyEstimates.LfsRecode;

namespace FamilyEstimates.Tests;

/// <summary>Synthetic households, whose readings and probabilities are set here and not by the rules.</summary>
public sealed class ExpectedCountTests
{
    private const string Couple = "head 40 m married; spouse 38 f married";
    private const string Mother = "head 40 f divorced; child 9 m";

    // A woman of 38 and a man of 40 are a couple, or no family. Placements of other households serve as the readings.
    private const string NoFamily = "head 40 m single; sibling 38 f single";

    [Fact]
    public void A_case_worked_by_hand()
    {
        // A couple of 300, a mother of 100, and 200 that is a couple at 3 in 4: couples are 450 / 550. The households
        // score 300 × 2/11, −100 × 9/11 and 150 × 2/11 over 550, and the variance is 3/2 of the sum of their squares.
        var survey = Release([
            Sure(Couple, 300),
            Sure(Mother, 100),
            Doubtful(Couple, 200, (Couple, 0.75), (NoFamily, 0.25)),
        ]);

        var couples = survey.Families[0].Source["R", "couple"];
        couples.Share.Should().BeApproximately(9.0 / 11, 1e-12);
        couples
            .ShareStandardError.Should()
            .BeApproximately(Math.Sqrt(1.5 * (360_000 + 810_000 + 90_000)) / 6050, 1e-12);
        couples.SampleSize.Should().Be(2);
        var households = survey.Households.Single(table => table.Source.Name == "census_families").Source;
        (households["R", "0"].Estimate, households["R", "1"].Estimate).Should().Be((50, 550));
    }

    [Fact]
    public void Faint_readings_are_no_cover_for_a_few_sure_families()
    {
        var faint = Doubtful(Mother, 100, (NoFamily, 0.95), (Mother, 0.05));

        var survey = Release([
            .. Enumerable.Repeat(Sure(Couple, 100), 60),
            Sure(Mother, 100),
            .. Enumerable.Repeat(faint, 40),
        ]);

        var types = survey.Families[0];
        types.Source["R", "female_lone_parent"].SampleSize.Should().Be(3);
        types.Cells[0][..^1].Should().OnlyContain(cell => cell.Quality == Quality.Confidential);
    }

    [Theory]
    [InlineData(0.1, 2)]
    [InlineData(0.005, 1)]
    public void A_fraction_of_one_household_is_confidential_and_a_tiny_one_makes_no_cell(double chance, int categories)
    {
        var doubtful = Doubtful(Mother, 100, (NoFamily, 1 - chance), (Mother, chance));

        var survey = Release([.. Enumerable.Repeat(Sure(Couple, 100), 60), doubtful]);

        survey.Withheld.Should().BeNull();
        survey.Families[0].Source.Categories.Should().HaveCount(categories);
        survey
            .Families[0]
            .Cells[0][..^1]
            .All(cell => cell.Quality == Quality.Confidential)
            .Should()
            .Be(categories == 2);
    }

    [Fact]
    public void A_relation_that_only_a_rival_reading_breaks_is_still_guarded()
    {
        // In best readings the families of 3 are the lone father's alone, and the couples are those of 2.
        const string Father = "head 40 m widowed; child 9 m; child 7 f";
        var rival = Doubtful(
            "head 40 m married; spouse 38 f married; child 9 m",
            100,
            ($"{Couple}; parent 70 f widowed", 0.98),
            ($"{Couple}; child 9 m", 0.02)
        );
        SurveySample sample = new(new() { Counting = Counting.Expected }, "roster", new(), allUnits: false);
        foreach (var household in (RecodedHousehold[])[Sure(Couple, 100), Sure(Father, 100), rival])
            sample.Add(household);
        var tables = FamilyDistribution.Tabulate(sample, new Dictionary<string, double> { ["R"] = 300 });
        ReleaseTable[] typeAndSize =
        [
            .. tables.Take(2).Select(table => new ReleaseTable(table, PolicySettings.Default)),
        ];

        LinkedTables linked = new([new(sample.Families, typeAndSize, HasOwnTotals: true)], sample.Kinds, region =>
            region
        );

        linked.Basis.Kinds.Should().HaveCount(2, "a couple with a child would free size from type");
    }

    [Theory]
    [InlineData(FamilyWeight.Head, false)]
    [InlineData(FamilyWeight.Spouse, true)]
    [InlineData(FamilyWeight.Household, false)]
    public void A_split_household_equals_one_household_for_each_reading_in_the_same_cluster(
        FamilyWeight weight,
        bool rakes
    )
    {
        var split = 0;
        Property.Holds(
            random =>
            {
                var households = Drawn(random);
                var apart = households.SelectMany(Apart).ToList();
                split += apart.Count - households.Count;
                DistributionOptions options = new() { Weight = weight };
                Raking? raking = rakes ? new([.. ByType(households)]) : null;

                var expected = Cells(Release(households, options with { Counting = Counting.Expected }, raking));
                var whole = Cells(Release(apart, options, raking));

                expected.Should().HaveSameCount(whole);
                foreach (var (one, other) in expected.Zip(whole))
                {
                    one.Estimate.Should().BeApproximately(other.Estimate, 1e-6);
                    one.ShareStandardError.Should().BeApproximately(other.ShareStandardError, 1e-7);
                }
            },
            times: 8
        );
        split.Should().BePositive();
    }

    [Fact]
    public void Shares_add_up_to_one_and_the_release_passes_its_audit() =>
        Property.Holds(
            random =>
            {
                var estimator = random.Pick(ShareEstimator.Direct, ShareEstimator.Composite);
                var survey = Release(Drawn(random), new() { Counting = Counting.Expected, Estimator = estimator });

                survey.Withheld.Should().BeNull();
                foreach (
                    var row in survey.Units.SelectMany(unit => unit.Tables).SelectMany(table => table.Source.Cells)
                )
                {
                    row.Sum(cell => cell.Share).Should().BeApproximately(1, 1e-9);
                }
            },
            times: 10
        );

    [Fact]
    public void With_no_rivals_the_two_counts_are_the_same() =>
        Property.Holds(
            random =>
            {
                var settled = Drawn(random).ConvertAll(one => one.As(new(one.Placements, 1)));

                Cells(Release(settled)).Should().Equal(Cells(Release(settled, new())));
            },
            times: 5
        );

    [Theory]
    [InlineData("weights", 100)]
    [InlineData("factors", 1)]
    public void The_flag_splits_replicates_as_it_does_weights(string values, int unit)
    {
        // The grandchild may be the daughter's or the son's. The first replicate doubles that household.
        string[] persons =
        [
            "head,60,male,widowed",
            "child,30,female,single",
            "child,30,male,single",
            "grandchild,5,male,single",
        ];
        var open = persons.Select((person, i) => $"1,{i + 1},R,{person},100,{2 * unit},{unit},{unit}");
        using var box = new Sandbox()
            .Write("t.csv", "region,families\nR,1000")
            .Write(
                "r.csv",
                $"""
                household,person,region,relationship,age,sex,marital_status,weight,replicate_1,replicate_2,replicate_3
                {string.Join('\n', open)}
                2,1,R,head,40,male,married,100,{unit},{unit},{unit}
                2,2,R,spouse,40,female,married,100,{unit},{unit},{unit}
                """
            );

        box.Run($"distribute @r.csv --totals @t.csv --count expected --replicate-values {values} --out @o").Succeeds();

        // The couple's share s is 1 / (1 + f) for f families in the open household, and 1 / (1 + 2f) in one replicate.
        var types = box.Table("o/families.csv")
            .FindAll(row => (row["region"], row["characteristic"]) == ("R", "family_type"));
        var share = types[0].Number("share");
        types.Should().HaveCount(3);
        types[0]
            .Number("share_standard_error")
            .Should()
            .BeApproximately((share - (share / (2 - share))) / Math.Sqrt(3), 1e-6);
        box.Text("o/report.html")
            .Should()
            .Contain("Counts are expected values")
            .And.NotContain("with their best guess");
    }

    [Fact]
    public void A_study_keeps_its_count_among_the_settings_of_a_run()
    {
        using var box = new Sandbox().WriteAll("s", Studies.TwoProvinces);
        box.Run("estimate @s").Succeeds();
        box.Write("s/study.toml", $"survey.count = \"expected\"\n{box.Text("s/study.toml")}");
        box.Run("estimate @s").Succeeds();

        box.Text("s/out/report.html").Should().Contain("Counts are expected values");
        box.Run("compare @s 1 2").Succeeds().Out.Should().Contain("survey.count");
    }

    private static RecodedHousehold Sure(string persons, double weight) => Doubtful(persons, weight, (persons, 1));

    private static RecodedHousehold Doubtful(
        string persons,
        double weight,
        params (string Like, double Chance)[] readings
    )
    {
        Reading[] all = [.. readings.Select(one => new Reading(Households.Recode(one.Like).Placements, one.Chance))];
        return new(Households.Of(persons).Weighted(() => weight), all[0].Placements, RecodeStatus.Auto)
        {
            Possibilities = all,
        };
    }

    /// <summary>Households in two regions, each its own cluster, of which some are a family at only some chance.</summary>
    private static List<RecodedHousehold> Drawn(Random random) =>
        [
            .. Enumerable
                .Range(0, 60)
                .Select(number =>
                {
                    var persons = number % 4 < 2 ? Couple : Mother;
                    var chance = random.Pick(0.5, 0.5, 0.8, 1);
                    var drawn =
                        chance < 1 ? Doubtful(persons, 1, (persons, chance), (NoFamily, 1 - chance)) : Sure(persons, 1);
                    var household = drawn.Household.Weighted(() => random.Next(50, 150)) with
                    {
                        Region = number % 2 == 0 ? "R" : "S",
                        Weight = random.Next(50, 150),
                        Cluster = $"{number}",
                    };
                    return new RecodedHousehold(household, drawn.Placements, drawn.Status)
                    {
                        Possibilities = drawn.Possibilities,
                    };
                }),
        ];

    private static IEnumerable<RecodedHousehold> Apart(RecodedHousehold split) =>
        from reading in split.Possibilities
        let persons = split.Household.Persons.Select(person =>
            person with
            {
                Weight = person.Weight * reading.Plausibility,
            }
        )
        let lighter = split.Household with
        {
            Persons = [.. persons],
            Weight = split.Household.Weight * reading.Plausibility,
        }
        select new RecodedHousehold(lighter, reading.Placements, split.Status);

    private static IEnumerable<MarginTotal> ByType(List<RecodedHousehold> households) =>
        households
            .Select(one => one.Household.Region)
            .Distinct()
            .SelectMany<string, MarginTotal>(region =>
                [new(region, FamilyType.Couple, null, 700), new(region, FamilyType.FemaleLoneParent, null, 300)]
            );

    private static List<SurveyCell> Cells(SurveyResult survey) =>
        [
            .. survey
                .Units.SelectMany(unit => unit.Tables)
                .SelectMany(table => table.Source.Cells)
                .SelectMany(row => row),
        ];

    private static SurveyResult Release(
        List<RecodedHousehold> households,
        DistributionOptions? options = null,
        Raking? raking = null
    )
    {
        options ??= new() { Counting = Counting.Expected };
        SurveySample sample = new(options, "roster", new(), allUnits: true, raking?.Measures() ?? []);
        households.ForEach(sample.Add);
        var totals = households
            .Select(one => one.Household.Region)
            .Distinct()
            .ToDictionary(region => region, _ => 1000.0);
        Dictionary<CountedUnit, IReadOnlyDictionary<string, double>> byUnit = new() { [CountedUnit.Families] = totals };
        return SurveyResult
            .Unprotected(null, sample, new(), byUnit, region => region, PolicySettings.Default, raking)
            .Result();
    }
}
