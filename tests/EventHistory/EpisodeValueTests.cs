using System.Globalization;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Tests;

public sealed class EpisodeValueTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("NA")]
    [InlineData("n/a")]
    [InlineData("n.d.")]
    [InlineData("NaN")]
    [InlineData("NULL")]
    [InlineData("#N/A")]
    public void A_missing_value_is_no_level_and_no_person(string mark)
    {
        var table = Children(mark);

        box.Hazard(table, "--covariates children").Succeeds().Out.Should().Contain("3 row(s) not used");
        box.Estimate("children").Should().BeApproximately(0.1177, 1e-4);
        box.Hazard(table, "--strata children").Succeeds().Out.Should().Contain("3 row(s) not used");
        box.LifeTable(table, "--breaks 0,99 --by children").Succeeds();
        box.Table("o/life_table.csv").Select(row => row["children"]).Should().Equal("0", "1", "2", "3");
        box.Hazard($"id,stop,event\n{mark},1,1", "").Refuses("column id");
        box.LifeTable($"g,age,events,exposure\n{mark},0,1,9", "--by g").Refuses("column g");
        box.Episodes($"id,exit\n{mark},30", "", "--origin 15").Refuses("column id");
    }

    [Theory]
    [InlineData("--covariates children")]
    [InlineData("--covariates children --factor children")]
    [InlineData("--strata children")]
    [InlineData("--cluster children")]
    public void A_spreadsheet_error_is_refused_in_a_model(string flags) =>
        box.Hazard(Children("#DIV/0!"), flags).Refuses("column children", "#DIV/0!");

    [Theory]
    [InlineData("(0.1);(0.2);(0.3)", true)]
    [InlineData("10%;20%;unknown", true)]
    [InlineData("70 kg;80 kg;90 kg", true)]
    [InlineData("$5;$6;$7", true)]
    [InlineData("15-19;20-24;25+", false)]
    [InlineData("1 single;2 married;3 widowed", false)]
    [InlineData("Q1;Q2;Q3", false)]
    public void A_covariate_of_numbers_with_marks_or_units_is_named_as_a_factor(string values, bool isNamed)
    {
        var levels = values.Split(';');
        var table = string.Join(
            '\n',
            Enumerable.Range(0, 12).Select(i => $"{i},{i + 1},1,{levels[i % 3]}").Prepend("id,stop,event,x")
        );

        var warnings = box.Hazard(table, "--covariates x").Succeeds().Warnings;

        warnings
            .Contains($"line 2, column x: values such as \"{levels[0]}\"", StringComparison.Ordinal)
            .Should()
            .Be(isNamed);
        box.Hazard(table, "--covariates x --factor x").Succeeds().Warnings.Should().NotContain("values such as");
    }

    [Fact]
    public void A_spreadsheet_error_is_refused_in_a_group_and_in_a_change()
    {
        box.LifeTable(Children("#REF!"), "--breaks 0,99 --by children").Refuses("#REF!");
        box.Episodes("id,exit\n1,30", "1,20,union,#REF!", "--origin 15").Refuses("#REF!");
    }

    [Theory]
    [InlineData("unknown")]
    [InlineData("x")]
    [InlineData("2+")]
    public void A_word_among_numbers_makes_a_factor_only_when_asked(string word)
    {
        var table = Children(word);

        box.Hazard(table, "--covariates children").Refuses($"\"{word}\"", "--factor children");
        box.Hazard(table, "--covariates children --factor children")
            .Succeeds()
            .Out.Should()
            .Contain($"children={word}");
        box.Hazard(table, "--covariates children --reference children=1").Succeeds().Warnings.Should().BeEmpty();
        box.LifeTable(table, "--breaks 0,99 --by children").Succeeds().Error.Should().Contain($"\"{word}\"");
    }

    [Fact]
    public void An_open_class_above_the_numbers_is_a_level_and_is_named()
    {
        var outcome = box.Hazard(Children("4+"), "--covariates children").Succeeds();

        outcome.Out.Should().Contain("children=4+");
        outcome.Error.Should().Contain("\"4+\" is not a number");
    }

    [Fact]
    public void A_misspelt_level_is_the_first_thing_that_a_failed_fit_names()
    {
        var table = EpisodeCases.Read("misspelt_level");

        var error = box.Hazard(table, "--covariates union").Refuses("are taken for two levels").Error;

        error
            .Split('\n')[0]
            .Should()
            .Contain("line 2, column union: found \"Married\", where other rows have \"married\"");
        box.Hazard(table.With("Married", "married"), "--covariates union").Succeeds();
    }

    [Theory]
    [InlineData(
        "id,birth_date,exit,event_at\n1,1980-03-01,2020,2005",
        "1,2004,u,m",
        "--origin 15 --until 45",
        "event_at"
    )]
    [InlineData("id,birth_date,exit,event_at\n1,1980-03-01,2020,2005", "", "--origin 0", "exit")]
    [InlineData("id,exit,event_at\n1,40,25", "1,2004,u,m", "--origin 15", "at")]
    public void A_calendar_year_is_refused_as_an_age(string persons, string changes, string flags, string column) =>
        box.Episodes(persons, changes, flags).Refuses($"column {column}:", "not a calendar year");

    [Theory]
    [InlineData("1,2020,2005", "1995", 10)]
    [InlineData("1,3000,2005\n2,400,", "0", 2005)]
    public void Time_may_still_count_in_calendar_years_or_in_days(string persons, string origin, double stop)
    {
        box.Episodes($"id,exit,event_at\n{persons}", "", $"--origin {origin}")
            .Succeeds()
            .Warnings.Should()
            .NotContain("p.csv");

        box.Table("o/episodes.csv")[0].Number("stop").Should().Be(stop);
    }

    [Fact]
    public void A_calendar_year_is_a_covariate_like_any_other()
    {
        // From survreg, turned into proportional hazards.
        box.Hazard(EpisodeCases.Read("calendar_year"), "--covariates year --model weibull").Succeeds();

        box.Estimate("year").Should().BeApproximately(0.4666272, 1e-6);
        box.Estimate("intercept").Should().BeApproximately(-944.58, 0.01);
        box.Estimate("log_shape").Should().BeApproximately(0.4674196, 1e-6);
    }

    [Theory]
    [InlineData("cox")]
    [InlineData("gompertz")]
    [InlineData("piecewise --breaks 0:12:4")]
    public void A_baseline_that_is_out_of_reach_at_zero_is_given_at_the_means(string model)
    {
        box.Hazard(EpisodeCases.Read("calendar_year"), $"--covariates year --model {model}")
            .Succeeds()
            .Error.Should()
            .Contain("at the means (year = 2017.");

        box.Table("o/baseline.csv")[^1].Number("cumulative_hazard").Should().BeInRange(0.1, 100);
    }

    [Theory]
    [InlineData(HazardModel.Cox)]
    [InlineData(HazardModel.Exponential)]
    [InlineData(HazardModel.Piecewise)]
    [InlineData(HazardModel.Weibull)]
    [InlineData(HazardModel.Gompertz)]
    public void No_effect_depends_on_the_origin_or_scale_of_a_covariate(HazardModel model) =>
        Property.Holds(
            random =>
            {
                var x = Enumerable.Range(0, 80).Select(_ => (double)random.Next(6)).ToList();
                var spells = x.Select(
                        (value, id) => new Episode($"{id}", 0, random.Next(1, 40) / (1 + value), random.Next(4) > 0)
                    )
                    .ToList();
                var origin = random.Pick(-2000, 2000, 1e7, 1e12);
                var unit = random.Pick(Math.ScaleB(1, -30), 1, 1024);

                Effect(origin, unit).Should().Equal(Effect(0, 1), (one, other) => Math.Abs(one - other) < 1e-7);

                double[] Effect(double from, double scale)
                {
                    EpisodeSet episodes = new(
                        spells,
                        [Covariate.Numeric("x", x.Select(value => (from + value) * scale))]
                    );
                    var term = HazardModels.Fit(episodes, new(model, ["x"]) { Breaks = [0, 5, 40] })["x"];
                    return [term.Estimate * scale, term.StandardError * scale, term.RobustStandardError * scale];
                }
            },
            times: 20
        );

    [Theory]
    [InlineData("cox")]
    [InlineData("piecewise --breaks 0,0.3,0.7,2")]
    public void The_last_bits_of_a_time_change_no_model(string model) =>
        Property.Holds(
            random =>
            {
                var rows = Enumerable
                    .Range(0, 60)
                    .Select(_ => (Tenths: random.Next(3, 12), Outcome: $"{random.Next(2)},{random.Next(2)}"))
                    .ToList();

                Effect(time => time + (random.Next(-3, 4) * 1e-14))
                    .Should()
                    .BeApproximately(Effect(time => time), 1e-9);

                double Effect(Func<double, double> blur)
                {
                    var lines = rows.Select(
                        (row, id) => $"{id},0,{Time(2)},0,0\n{id},{Time(2)},{Time(row.Tenths)},{row.Outcome}"
                    );
                    box.Hazard(
                            string.Join('\n', lines.Prepend("id,start,stop,event,x")),
                            $"--covariates x --model {model}"
                        )
                        .Succeeds();
                    return box.Estimate("x");

                    string Time(int tenths) => blur(tenths / 10.0).ToString(CultureInfo.InvariantCulture);
                }
            },
            times: 5
        );

    [Fact]
    public void Times_equal_but_for_their_last_bits_make_one_step_of_a_curve()
    {
        box.LifeTable("stop,event\n0.3,1\n0.30000000000000004,1\n0.29999999999999993,0\n1,0", "--breaks 0,1")
            .Succeeds();

        var step = box.Table("o/kaplan_meier.csv").Single();
        (step["age"], step["at_risk"], step["survival"]).Should().Be(("0.3", "4", "0.5"));
    }

    [Fact]
    public void A_very_short_spell_keeps_its_event()
    {
        box.LifeTable("start,stop,event\n5,5.00000001,1\n0,20,0", "--breaks 0,20").Succeeds();

        box.Table("o/life_table.csv").Single().Number("events").Should().Be(1);
    }

    [Fact]
    public void An_event_after_the_exit_only_by_rounding_is_observed()
    {
        box.Episodes("id,exit,event_at\n1,25.299999999999955,25.3\n2,40,", "", "--origin 15").Succeeds();

        box.Text("o/episodes.csv").Should().Contain("1,0,10.3,1");
    }

    private static string Children(string mark) => EpisodeCases.Read("children").With(",NA", $",{mark}");
}
