using FamilyEstimates.Domain;
using FamilyEstimates.EventHistory;

namespace FamilyEstimates.Tests;

public sealed class CheckedEpisodeTests : IDisposable
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Episode[] Spells = [new("1", 0, 1, true), new("2", 0, 3, false)];
    private static readonly Observation Period = new("1", 15, 30, 20, []);
    private static readonly IntervalCounts Counts = new(15, 1, 2, 100);
    private static readonly LifeTableOptions Table = new([0, 5]);
    private static readonly HazardOptions Model = new(HazardModel.Piecewise, []);

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(Infinity)]
    [InlineData(-Infinity)]
    public void A_time_is_finite(double time)
    {
        Refuses("Start", () => new Episode("1", time, 1, true));
        Refuses("Stop", () => Spells[0] with { Stop = time });
        Refuses("Entry", () => new Observation("1", time, 30, null, []));
        Refuses("EventAt", () => Period with { EventAt = time });
        Refuses("At", () => new StateChange("1", time, "union", "married"));
        Refuses("Origin", () => new EpisodeOptions(time));
        Refuses("Origin", () => Table with { Origin = time });
        Refuses("Age", () => Counts with { Age = time });
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-Infinity)]
    public void An_end_is_a_time_or_never(double time)
    {
        Refuses("Exit", () => Period with { Exit = time });
        Refuses("Until", () => new EpisodeOptions(15) { Until = time });
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(Infinity)]
    public void Counts_exposures_durations_and_scales_are_finite_and_not_negative(double value)
    {
        Refuses("Events", () => new IntervalCounts(15, 1, value, 100));
        Refuses("Exposure", () => Counts with { Exposure = value });
        Refuses("Cuts", () => new TimeInState("union", [3, value]));
        Refuses("ReplicateScale", () => Model with { ReplicateScale = value });
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(Infinity)]
    public void What_may_be_unknown_is_still_checked_when_given(double value)
    {
        Refuses("AtRisk", () => Counts with { AtRisk = value });
        Refuses("Entries", () => Counts with { Entries = value });
        Refuses("Withdrawals", () => Counts with { Withdrawals = value });
        Refuses("Fraction", () => Counts with { Fraction = value });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(95)]
    [InlineData(-0.5)]
    [InlineData(double.NaN)]
    public void A_confidence_lies_strictly_between_zero_and_one(double level) =>
        Refuses("Confidence", () => Table with { Confidence = level });

    [Fact]
    public void Other_values_with_no_meaning_are_refused()
    {
        Refuses("Width", () => Counts with { Width = -1 });
        Refuses("Fraction", () => Counts with { Fraction = 50 });
        Refuses("Breaks", () => new LifeTableOptions([0, double.NaN]));
        Refuses("Breaks", () => Model with { Breaks = [0, double.NaN] });
        Refuses("Model", () => new HazardOptions((HazardModel)99, []));
        Refuses("Ties", () => Model with { Ties = (TieMethod)99 });
        Refuses("Open", () => Table with { Open = (OpenInterval)99 });
        Refuses("Id", () => new Episode(null!, 0, 1, true));
        Refuses("values", () => Covariate.Numeric("x", [1, Infinity]));
    }

    [Theory]
    [InlineData(-1, "found for id \"2\" -1;")]
    [InlineData(double.NaN, "no weight")]
    [InlineData(Infinity, "a weight of 0 or more")]
    public void A_bad_weight_is_refused_by_row(double weight, string message)
    {
        var make = () => new EpisodeSet(Spells, weights: [1, weight]);

        make.Should().Throw<InvalidInputException>().WithMessage($"*line 2, column weight*{message}*");
    }

    [Theory]
    [InlineData("-2")]
    [InlineData("Infinity")]
    [InlineData(null)]
    public void A_bad_weight_of_a_biography_is_refused(string? weight)
    {
        var episodes = BiographyEpisodes.Of([Period with { Values = [weight] }], ["w"], [], new(15));

        var error = Record.Exception(() => episodes.ToEpisodeSet("w"));

        (error is InvalidInputException or ArgumentException).Should().BeTrue();
    }

    [Theory]
    [InlineData(0, 5, 2)]
    [InlineData(0, 2, 2)]
    public void Breaks_must_increase(double first, double second, double third)
    {
        var fit = () => HazardModels.Fit(new(Spells), Model with { Breaks = [first, second, third] });
        var tabulate = () => LifeTable.Of(new(Spells), new([first, second, third]));

        fit.Should().Throw<InvalidInputException>().WithMessage("*increasing*");
        tabulate.Should().Throw<InvalidInputException>().WithMessage("*increasing*");
    }

    [Fact]
    public void An_open_last_interval_and_an_exit_left_to_the_event_are_accepted()
    {
        // One event in 1 + 3 years.
        var fit = HazardModels.Fit(new(Spells), Model with { Breaks = [0, Infinity] });
        var biography = BiographyEpisodes.Of([Period with { Exit = Infinity }], [], [], new(15));

        fit["age=0"].HazardRatio.Should().BeApproximately(0.25, 1e-12);
        biography.Episodes.Single().Episode.Should().Be(new Episode("1", 0, 5, true));
    }

    [Theory]
    [InlineData("life-table --breaks 0,5 --weight w", "start,stop,event,w", "NaN,Infinity,x,-1")]
    [InlineData("hazard --weight w", "start,stop,event,w", "NaN,1e999,x,-1")]
    [InlineData("hazard --model poisson", "age,events,exposure", "NaN,-1,1e999")]
    [InlineData("life-table", "age,events,exposure,at_risk,entries,withdrawals", "NaN,-1,1e999,-1,-2,x")]
    [InlineData("life-table --probability q", "age,events,exposure,fraction,q", "x,NaN,-1,50,61")]
    public void The_command_line_names_every_bad_cell_of_a_row(string command, string header, string row)
    {
        var outcome = box.Write("e.csv", $"{header}\n{row}").Run($"{command} @e.csv --out @o");

        outcome.Refuses([.. header.Split(',').Select(column => $"line 2, column {column}:")]);
    }

    [Fact]
    public void The_command_line_names_every_bad_time_of_a_biography()
    {
        box.Write("p.csv", "id,entry,exit,event_at\n1,x,1e999,Infinity");
        box.Write("c.csv", "id,at,variable,value\n1,x,u,a");

        var outcome = box.Run("episodes @p.csv @c.csv --origin 15 --out @o");

        outcome.Refuses("column entry:", "column exit:", "column event_at:", "column at:");
        outcome.Error.Should().NotContain("no rows");
    }

    [Fact]
    public void A_rate_that_overflows_is_not_written_to_a_rates_folder() =>
        box.Write("e.csv", "age,events,exposure\n15,1e15,1e-300")
            .Run("life-table @e.csv --rates @r --as mortality --status single --out @o")
            .Refuses("not finite at age 15");

    [Fact]
    public void Weights_of_any_size_make_a_table() =>
        Property.Holds(random =>
        {
            List<Episode> spells = [];
            for (var id = 0; id < 12; id++)
            {
                var start = random.Next(6);
                spells.Add(new($"{id}", start, start + random.Next(1, 6), random.Next(2) == 0));
            }

            var weights = spells.ConvertAll(_ => random.NextDouble() * random.Pick(1e-300, 1e-30, 1, 1e15));
            var table = LifeTable.Of(new(spells, weights: weights), new([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]));

            table.Groups.Single().Rows.Should().OnlyContain(row => row.Counts.AtRisk >= 0);
        });

    [Fact]
    public void A_failed_fit_is_explained_in_french_with_the_rows_left_out()
    {
        EpisodeSet episodes = new([.. Spells, new("3", 0, 2, false)], [Covariate.Numeric("x", [7, 7, double.NaN])]);

        var fit = () => HazardModels.Fit(episodes, new(HazardModel.Cox, ["x"]));

        var fault = fit.Should().Throw<InvalidInputException>().Which.Faults.Single();
        fault.In(Language.French).Should().ContainAll("le terme x n'est pas identifiable", "aucune valeur de x");
    }

    private static void Refuses(string property, Func<object> make) =>
        make.Should().Throw<ArgumentException>().WithParameterName(property);
}
