using FamilyEstimates.Distribution;

namespace FamilyEstimates.Tests;

/// <summary>The rosters here are synthetic.</summary>
public sealed class CompositeTests : IDisposable
{
    private const string Composite = "distribute @r.csv --totals @t.csv --estimator composite --out @o";
    private const string CensusHeader = "region,characteristic,category,families\n";

    private readonly Sandbox box = new Sandbox().Write("t.csv", "region,families\nA,1000\nB,1000");

    // The model's variance is 0.1 × (0.2 × 0.8)^1.5 = 0.0064, and that of a sample of 100 is 0.16 / 100 = 0.0016.
    [Fact]
    public void The_own_weight_is_the_models_part_of_the_two_variances() =>
        AreaModel.Weight(Math.Sqrt(0.1), 0.2, 1.0 / 100).Should().BeApproximately(0.8, 1e-12);

    // Two samples of 100 that say 10% and 30%. A drift of 0.02 makes the earlier three times as noisy, and an overlap
    // of one half leaves (1 + 0.5) / 2 of the variance.
    [Theory]
    [InlineData(0, 0, 0.2, 0.005)]
    [InlineData(0.02, 0, 0.15, 0.0075)]
    [InlineData(0, 0.5, 0.2, 0.0075)]
    [InlineData(0, 1, 0.1, 0.01)]
    public void An_earlier_survey_counts_by_what_it_adds(double drift, double overlap, double share, double noise)
    {
        var pooled = EarlierSurveys.Pool(new([0.1, 0.9], 0.01), new([0.3, 0.7], 0.01), drift, overlap);

        pooled.Shares[0].Should().BeApproximately(share, 1e-12);
        pooled.Noise.Should().BeApproximately(noise, 1e-12);
    }

    // A has no lone mother in 20 families and B has 8, so the nation has 20%.
    [Fact]
    public void A_category_absent_from_a_region_gets_the_borrowed_part_of_the_nations_share()
    {
        Roster(("A", 20, 0), ("B", 12, 8)).Run(Composite).Succeeds();

        var (absent, present) = (LoneMothers("A"), LoneMothers("B"));
        var weight = absent.Number("own_weight");
        weight.Should().BeInRange(0.01, 0.95);
        absent.Number("share").Should().BeApproximately((1 - weight) * 0.2, 1e-9);
        present.Number("share").Should().BeApproximately((weight * 0.4) + ((1 - weight) * 0.2), 1e-9);
        absent.Number("share_standard_error").Should().BePositive();
        (absent["modelled"], LoneMothers("total")["modelled"]).Should().Be(("true", "false"));
        box.Text("o/report.html").Should().Contain("are modelled");
        box.Text("o/release.csv").Should().NotContain("own_weight");
    }

    // The census has 10% and 30%, and the nation still has 20%. Samples that agree with it leave it as it is.
    [Fact]
    public void A_census_moves_the_synthetic_share()
    {
        var census =
            "A,family_type,couple,9000000\nA,family_type,female_lone_parent,1000000\n"
            + "B,family_type,couple,7000000\nB,family_type,female_lone_parent,3000000\nA,pets,cat,5";

        var outcome = Roster(("A", 18, 2), ("B", 14, 6))
            .Write("c.csv", CensusHeader + census)
            .Run(Composite + " --census @c.csv");

        LoneMothers("A").Number("share").Should().BeApproximately(0.1, 1e-5);
        (outcome.Out + outcome.Error).Should().Contain("pets");
    }

    [Theory]
    [InlineData("Z,size,2,10", "region")]
    [InlineData("A,size,2,", "families")]
    [InlineData("A,size,2,-1", "families")]
    [InlineData("A,family_type,trio,1", "category")]
    public void A_faulty_census_is_refused(string row, string column) =>
        Roster(("A", 3, 1), ("B", 3, 1))
            .Write("c.csv", CensusHeader + row)
            .Run(Composite + " --census @c.csv")
            .Refuses("c.csv", column);

    [Fact]
    public void Only_a_modelled_cell_escapes_the_thresholds_on_sample_size()
    {
        ReleasePolicy policy = new(5, 10, 0.166, 0.333, 5);
        SurveyCell cell = new(0.1, 100, 0.02, 2, 20);

        policy.Judge(cell).Should().Be(Quality.Confidential);
        policy.Judge(cell with { IsModelled = true }).Should().Be(Quality.Caution);
        policy.Judge(cell with { IsModelled = true, ShareStandardError = 0.04 }).Should().Be(Quality.Unreliable);
    }

    [Fact]
    public void Every_table_adds_up_and_has_no_impossible_category() =>
        Property.Holds(
            random =>
            {
                var isCalibrated = random.Next(2) == 0;
                var margins =
                    "A,family_type,couple,700\nA,family_type,female_lone_parent,300\n"
                    + "B,family_type,couple,900\nB,family_type,female_lone_parent,100";
                var regions = "AB".Select(name => ($"{name}", random.Next(1, 40), random.Next(1, 9))).ToArray();
                Roster(random, regions).Write("m.csv", CensusHeader + margins);
                box.Run(Composite + " --by family_type,children" + (isCalibrated ? " --calibrate @m.csv" : ""))
                    .Succeeds();

                foreach (var unit in (string[])["families", "economic_families", "households"])
                    AddsUp(box.Table($"o/{unit}.csv"), unit);
                box.Table("o/families.csv").Should().NotContain(row => row["category"] == "female_lone_parent*0");
                if (isCalibrated)
                    LoneMothers("A").Number("families").Should().BeApproximately(300, 1e-6);
            },
            times: 8
        );

    [SharedFact]
    public void Samples_of_a_real_survey_gain_on_the_direct_estimator()
    {
        var lines = File.ReadAllLines(Repository.Shared("surveys/enigh-2010/roster.csv"));
        var households = lines.Skip(1).GroupBy(line => line[..line.IndexOf(',', StringComparison.Ordinal)]).ToList();
        var states = lines
            .Skip(1)
            .Select(line => line.Split(','))
            .Where(row => row[3] == "head")
            .ToLookup(row => row[2], row => long.Parse(row[7], null));
        box.Write(
            "t.csv",
            "region,families\n" + string.Join('\n', states.Select(state => $"{state.Key},{state.Sum()}"))
        );
        var truth = Cells(households, "direct").ToDictionary(Key, row => row.Number("share"));
        var samples = Enumerable.Range(1, 3).Select(seed => new Random(seed).Shuffled(households)[..2000]).ToList();

        var direct = samples.SelectMany(sample => Cells(sample, "direct")).ToList();
        var composite = samples.SelectMany(sample => Cells(sample, "composite")).ToList();

        (composite.Average(Error) / direct.Average(Error)).Should().BeLessThan(0.55);
        composite.Average(row => Holds(row) ? 1 : 0).Should().BeGreaterThan(0.9);
        composite.Average(row => row["published"] == "" ? 1 : 0).Should().BeLessThan(0.1);

        static string Key(Row row) => $"{row["region"]} {row["characteristic"]} {row["category"]}";

        double Error(Row row) => Math.Abs(row.Number("share") - truth[Key(row)]);

        bool Holds(Row row) =>
            row.Number("share_lower") <= truth[Key(row)] && truth[Key(row)] <= row.Number("share_upper");

        List<Row> Cells(IEnumerable<IEnumerable<string>> sample, string estimator)
        {
            box.Write("r.csv", string.Join('\n', sample.SelectMany(persons => persons).Prepend(lines[0])));
            box.Run($"distribute @r.csv --totals @t.csv --estimator {estimator} --out @o").Succeeds();
            return box.Table("o/families.csv")
                .FindAll(row =>
                    row["region"] != "total"
                    && row["characteristic"] is "family_type" or "size" or "children" or "head_age"
                );
        }
    }

    public void Dispose() => box.Dispose();

    private static void AddsUp(List<Row> rows, string unit)
    {
        foreach (var table in rows.GroupBy(row => (row["region"], row["characteristic"])))
            table.Sum(row => row.Number("share")).Should().BeApproximately(1, 1e-9);
        foreach (var cell in rows.GroupBy(row => (row["characteristic"], row["category"])))
            cell.SkipLast(1).Sum(row => row.Number(unit)).Should().BeApproximately(cell.Last().Number(unit), 1e-6);
        var crossed = rows.FindAll(row => row["characteristic"] == "family_type*children");
        foreach (var margin in rows.Where(row => row["characteristic"] is "family_type" or "children"))
        {
            var axis = margin["characteristic"] == "family_type" ? 0 : 1;
            var parts = crossed.Where(row =>
                row["region"] == margin["region"] && row["category"].Split('*')[axis] == margin["category"]
            );
            parts.Sum(row => row.Number(unit)).Should().BeApproximately(margin.Number(unit), 1e-6);
        }
    }

    private Row LoneMothers(string region) =>
        box.Table("o/families.csv").Single(row => row["region"] == region && row["category"] == "female_lone_parent");

    private Sandbox Roster(params (string Name, int Couples, int LoneMothers)[] regions) => Roster(null, regions);

    /// <summary>Without a source of chance, all families weigh 50 and have one child and a head of 40.</summary>
    private Sandbox Roster(Random? random, (string Name, int Couples, int LoneMothers)[] regions)
    {
        List<string> lines = [Studies.RosterHeader];
        foreach (var (region, couples, loneMothers) in regions)
        {
            for (var family = 0; family < couples + loneMothers; family++)
            {
                var (age, weight) = (random?.Next(25, 60) ?? 40, random?.Next(10, 90) ?? 50);
                List<string> persons =
                    family < couples
                        ? [$"head,{age},male,married", $"spouse,{age},female,married"]
                        : [$"head,{age},female,divorced"];
                persons.AddRange(
                    Enumerable.Repeat("child,5,male,single", random?.Next(family < couples ? 0 : 1, 4) ?? 1)
                );
                lines.AddRange(
                    persons.Select((person, place) => $"{region}{family},{place + 1},{region},{person},{weight}")
                );
            }
        }

        return box.Write("r.csv", string.Join('\n', lines));
    }
}
