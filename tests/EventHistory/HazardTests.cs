using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Tests;

public sealed class HazardTests : IDisposable
{
    private const string FourPersons = "id,start,stop,event,x\n1,0,1,1,1\n2,0,2,1,0\n3,0,3,0,1\n4,1.5,4,0,0";

    private readonly Sandbox box = new();

    [Fact]
    public void A_cox_model_with_late_entry_is_as_worked_by_hand()
    {
        // With r the hazard ratio, the partial likelihood is r / (2r + 1) × 1 / (r + 2), which is greatest at r = 1.
        // Each time adds 2/9 of information.
        var term = Fit(FourPersons, "--covariates x").Single();

        term.Number("estimate").Should().BeApproximately(0, 1e-9);
        term.Number("standard_error").Should().BeApproximately(1.5, 1e-9);
        term.Number("upper").Should().BeApproximately(Math.Exp(1.959964 * 1.5), 1e-4);
        box.Table("o/baseline.csv")
            .Select(row => Math.Round(row.Number("cumulative_hazard"), 9))
            .Should()
            .Equal(0.333333333, 0.666666667);
    }

    [Fact]
    public void Many_copies_of_the_worked_case_keep_its_estimate_and_divide_its_variance()
    {
        // Enough episodes to be taken in two halves. Under Breslow's rule the copies multiply the log likelihood, give
        // or take a constant.
        const int Copies = 10_000;
        var rows =
            from row in FourPersons.Split('\n')[1..]
            from copy in Enumerable.Range(1, Copies)
            select $"{copy}-{row}";

        var term = Fit(string.Join('\n', rows.Prepend("id,start,stop,event,x")), "--covariates x --ties breslow")
            .Single();

        term.Number("estimate").Should().BeApproximately(0, 1e-9);
        term.Number("standard_error").Should().BeApproximately(1.5 / Math.Sqrt(Copies), 1e-11);
        box.Table("o/baseline.csv")
            .Select(row => Math.Round(row.Number("cumulative_hazard"), 9))
            .Should()
            .Equal(0.333333333, 0.666666667);
    }

    [Fact]
    public void The_index_of_times_counts_as_a_plain_search_does() =>
        Property.Holds(random =>
        {
            var unit = random.Pick(1e-320, 1e-9, 0.1, 1, 1e300);
            double[] times =
            [
                .. Enumerable
                    .Range(0, random.Next(40))
                    .Select(_ => unit * Math.Pow(random.Next(-20, 20), 3))
                    .Distinct()
                    .Order(),
            ];
            TimeIndex index = new(times);

            foreach (
                var time in times
                    .SelectMany(time => new[] { Math.BitDecrement(time), time, time + unit })
                    .Concat([double.MinValue, 0, double.MaxValue])
            )
            {
                index.CountUpTo(time).Should().Be(times.Count(other => other <= time));
            }
        });

    // Test data 1 of Therneau and Grambsch's appendix, whose solutions are known in closed form.
    [Theory]
    [InlineData("breslow", 1.475285)]
    [InlineData("efron", 1.676857)]
    public void Ties_follow_the_named_method_which_is_printed(string ties, double estimate)
    {
        Fit("id,stop,event,x\n1,1,1,1\n2,1,0,1\n3,6,1,1\n4,6,1,0\n5,8,0,0\n6,9,1,0", $"--covariates x --ties {ties}")
            .Single()
            .Number("estimate")
            .Should()
            .BeApproximately(estimate, 1e-6);

        box.Text("o/report.html").Should().ContainEquivalentOf($"ties by {ties}").And.Contain("converged");
    }

    [Fact]
    public void An_exponential_model_gives_events_over_exposure()
    {
        var terms = Fit(
            "id,start,stop,event,x\n1,0,1,1,yes\n2,0,2,1,no\n3,0,3,0,yes\n4,1.5,4,0,no",
            "--model exponential --covariates x --reference x=yes --lang fr"
        );

        terms
            .Select(term => (term["term"], Math.Round(term.Number("hazard_ratio"), 9)))
            .Should()
            .Equal(("x=no", Math.Round(4 / 4.5, 9)), ("intercept", 0.25));
        terms[0].Number("standard_error").Should().BeApproximately(Math.Sqrt(2), 1e-6);
        box.Text("o/report.html").Should().Contain("Modèle exponentiel").And.Contain("0,8889");
    }

    [Theory]
    [InlineData("Marié", true)]
    [InlineData("marié.", true)]
    [InlineData("remarié", false)]
    public void Two_spellings_of_a_level_bring_a_warning(string other, bool warns)
    {
        var outcome = box.Write("e.csv", $"stop,event,x\n1,1,marié\n2,1,{other}\n3,1,marié")
            .Run("hazard @e.csv --model exponential --covariates x --out @o")
            .Succeeds();

        outcome.Error.Contains("are taken for two levels", StringComparison.Ordinal).Should().Be(warns);
    }

    [Fact]
    public void A_table_of_exposures_is_fitted_without_its_total_rows()
    {
        var terms = Fit(
            "union,age,events,exposure\nall,15,9,300\nsingle,15,4,200\nmarried,15,5,100\n"
                + "single,16,0,50\nmarried,16,0,0",
            "--model poisson --covariates union --reference union=single"
        );

        terms
            .Select(term => (term["term"], Math.Round(term.Number("hazard_ratio"), 9)))
            .Should()
            .Equal(("union=married", 2.5), ("age=15", 0.02), ("age=16", 0));
        (terms[2]["estimate"], terms[2]["note"]).Should().Be(("", "not finite: no events, so the rate is 0"));
        box.Text("o/report.html")
            .Should()
            .ContainAll("1 row(s) not used: a total of other rows", "1 row(s) not used: no time at risk");
    }

    [Theory]
    [InlineData("cox", "a,b,c,c", "not finite for y=c, which has no events")]
    [InlineData("cox", "2,0,2,0", "the term y is not identified: it is collinear with x")]
    [InlineData("weibull", "2,0,2,0", "the term y is not identified: it is collinear with x")]
    [InlineData("cox", "7,7,7,7", "the term y is not identified")]
    [InlineData("gompertz", "7,7,7,7", "the term y is not identified")]
    [InlineData("cox", "1,1,0,0", "not finite for")]
    [InlineData("exponential", "0,0,1,1", "not finite for y")]
    public void A_fit_that_is_not_finite_or_not_identified_names_its_term(string model, string column, string message)
    {
        box.Write(
            "e.csv",
            string.Join('\n', FourPersons.Split('\n').Zip($"y,{column}".Split(','), (line, cell) => $"{line},{cell}"))
        );

        box.Run($"hazard @e.csv --model {model} --covariates x,y --out @o").Refuses(message);
    }

    [Theory]
    [InlineData(
        "1,1,1,1,0",
        "line 6, column event: found for id \"1\" an event at start = stop = 1; "
            + "expected some time at risk before it; it may belong to the spell on line 2"
    )]
    [InlineData("3,2,5,0,0", "line 6, column start: found for id \"3\" (2, 5], which overlaps (0, 3] on line 4")]
    [InlineData("5,3,2,0,0", "line 6, column stop")]
    [InlineData("5,0,2,2,0", "line 6, column event: found \"2\"")]
    public void Impossible_episodes_are_refused_by_id_and_row(string row, string message) =>
        box.Write("e.csv", $"{FourPersons}\n{row}").Run("hazard @e.csv --covariates x --out @o").Refuses(message);

    [Fact]
    public void Rows_with_a_missing_value_are_counted_and_not_read_as_zero()
    {
        Fit($"{FourPersons}\n5,0,9,1,\n6,0,9,0,NA", "--covariates x")
            .Single()
            .Number("standard_error")
            .Should()
            .BeApproximately(1.5, 1e-9);

        box.Text("o/report.html").Should().Contain("2 row(s) not used: no value of x");
    }

    [Theory]
    [InlineData(HazardModel.Cox)]
    [InlineData(HazardModel.Exponential)]
    [InlineData(HazardModel.Piecewise)]
    [InlineData(HazardModel.Weibull)]
    [InlineData(HazardModel.Gompertz)]
    public void Splitting_episodes_their_order_and_the_unit_and_origin_of_time_change_no_effect(HazardModel model) =>
        Property.Holds(
            random =>
            {
                var rows = Enumerable.Range(0, 150).Select(id => Draw(id, random)).ToList();
                var split = rows.SelectMany(row => Split(row, share: random.Next(1, 4) / 4.0));

                // The Weibull hazard has its own zero of time, so only its unit is free.
                var origin = model == HazardModel.Weibull ? 0 : 1970;
                var expected = Effects(rows, time => time);
                Effects([.. random.Shuffled(split)], time => time).Should().Equal(expected, Close);
                Effects(rows, time => origin + (12 * time)).Should().Equal(expected, Close);

                static bool Close(double one, double other) => Math.Abs(one - other) < 1e-6;

                List<double> Effects(List<Spell> data, Func<double, double> clock)
                {
                    EpisodeSet episodes = new(
                        data.ConvertAll(row =>
                            row.Episode with
                            {
                                Start = clock(row.Episode.Start),
                                Stop = clock(row.Episode.Stop),
                            }
                        ),
                        [
                            Covariate.Numeric("x", data.Select(row => row.X)),
                            Covariate.Factor("group", data.Select(row => row.Group)),
                        ],
                        data.ConvertAll(row => row.Weight)
                    );
                    var x = HazardModels.Fit(
                        episodes,
                        new(model, ["x"]) { Strata = ["group"], Breaks = [clock(1), clock(8), clock(16)] }
                    )["x"];
                    return [x.Estimate, x.StandardError, x.RobustStandardError];
                }
            },
            times: 20
        );

    [Fact]
    public void A_weighted_table_and_the_stratified_poisson_and_piecewise_models_give_the_same_rates()
    {
        Random random = new(1);
        var episodes = Enumerable
            .Range(1, 400)
            .Select(id =>
                (
                    Id: id,
                    Union: random.Next(1, 40) / 4.0,
                    Exit: 10 + (random.Next(1, 30) / 4.0),
                    Weight: random.Next(50, 500)
                )
            )
            .Select(woman =>
                $"{woman.Id},0,{woman.Union},0,alone,{woman.Weight}\n"
                + $"{woman.Id},{woman.Union},{woman.Exit},{random.Next(2)},married,{woman.Weight}\n"
                + $"{woman.Id + 400},0,{woman.Exit - 6},1,alone,{woman.Weight}"
            );
        box.Write("e.csv", string.Join('\n', episodes.Prepend("id,start,stop,event,union,w")))
            .Run("life-table @e.csv --breaks 4:16:3 --by union --weight w --out @t")
            .Succeeds();

        var rates = box.Table("t/life_table.csv")
            .Where(row => row["rate"] != "")
            .ToDictionary(row => $"union={row["union"]}:age={row["age"]}", row => row.Number("rate"));
        foreach (var model in new[] { "poisson", "piecewise" })
        {
            box.Run($"hazard @e.csv --model {model} --breaks 4:16:3 --strata union --weight w --out @o").Succeeds();
            box.Table("o/coefficients.csv")
                .Should()
                .HaveCount(rates.Count)
                .And.OnlyContain(term => Math.Abs(term.Number("hazard_ratio") - rates[term["term"]]) < 1e-12);
        }
    }

    public void Dispose() => box.Dispose();

    private static Spell Draw(int id, Random random)
    {
        var start = random.Next(4);
        var x = random.NextDouble();
        var group = random.Pick("a", "b");
        var weight = 1 + random.NextDouble();
        Episode episode = new($"{id}", start, start + random.Next(1, 17), Event: random.Next(3) > 0);
        return new(episode, x, group, weight);
    }

    private static Spell[] Split(Spell spell, double share)
    {
        var whole = spell.Episode;
        var cut = whole.Start + (share * (whole.Stop - whole.Start));
        var before = whole with { Stop = cut, Event = false };
        var after = whole with { Start = cut };
        return [spell with { Episode = before }, spell with { Episode = after }];
    }

    private List<Row> Fit(string episodes, string flags)
    {
        box.Write("e.csv", episodes).Run($"hazard @e.csv --out @o {flags}").Succeeds();
        return box.Table("o/coefficients.csv");
    }

    private sealed record Spell(Episode Episode, double X, string Group, double Weight);
}
